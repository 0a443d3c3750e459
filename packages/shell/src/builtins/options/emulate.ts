import type { BuiltinIO } from '@zshkit/core';
import {
  changeOption,
  emulate,
  type Emulation,
  emulationDefaults,
  emulationNamed,
  findOption,
  LOCAL_SETTINGS,
  optionForLetter,
  type OptionName,
  type OptionSetting,
} from '@zshkit/core/internal';
import { evaluate } from '../../compile/code';
import type { FoldingBuiltin } from '../../compile/lookup';
import { type Shell, shellOf, type Step } from '../../shell';
import { byLowerCaseName } from './listing';

/** The words after the emulation's name. */
interface Flags {
  readonly changes: Partial<Record<OptionName, boolean>>;
  hasCode: boolean;
}

function listDefaults(io: BuiltinIO, emulation: Emulation): number {
  const local = io.options.has('L') ? LOCAL_SETTINGS : {};
  const settings = Object.entries({ ...emulationDefaults(emulation, io.options.has('R')), ...local });
  settings.sort(([a], [b]) => byLowerCaseName(a, b));
  for (const [name, on] of settings) io.write(`${on ? '' : 'no'}${name.toLowerCase()}\n`);
  return 0;
}

/** Sets the options of one word. Returns what went wrong, if anything did. */
function readFlags({ runtime }: Shell, word: string, args: string[], flags: Flags): string | undefined {
  const change = ({ name, value }: OptionSetting, written: string): string | undefined => {
    flags.changes[name] = value === word.startsWith('-');
    const allowed = name !== 'emacs' && name !== 'vi' && changeOption(runtime, name, flags.changes[name]);
    return allowed ? undefined : `can't change option: ${written}`;
  };
  for (let at = 1; at < word.length; at++) {
    const letter = word.charAt(at);
    if (letter === '-') return `bad option string: '${word}'`;
    if (letter === 'o') {
      const name = word.slice(at + 1) || args.shift();
      if (name === undefined) return 'string expected after -o';
      const setting = findOption(name);
      return setting ? change(setting, name) : `no such option: ${name}`;
    }
    flags.hasCode ||= letter === 'c';
    const setting = optionForLetter(runtime, letter);
    const fault = setting ? change(setting, `-${letter}`) : `bad option: -${letter}`;
    if (letter !== 'c' && fault !== undefined) return fault;
  }
  return undefined;
}

function readAllFlags(shell: Shell, args: string[], flags: Flags): string | undefined {
  while (/^[-+]/.test(args[0] ?? '')) {
    const word = args.shift() ?? '';
    if (word.length === 1 || word === '--') break;
    const fault = readFlags(shell, word, args, flags);
    if (fault !== undefined) return fault;
  }
  const extra = args[Number(flags.hasCode)];
  if (extra !== undefined) return `unknown argument ${extra}`;
  return flags.hasCode && args.length === 0 ? 'string expected after -c' : undefined;
}

function emulateWithFlags(io: BuiltinIO, emulation: Emulation, args: string[]): number {
  const shell = shellOf(io.zsh);
  const { runtime, sticky, disabledPatterns } = shell;
  const before = { options: runtime.options, emulation: runtime.emulation };
  const patterns = disabledPatterns.value;
  const [reset, local] = [io.options.has('R'), io.options.has('L')];
  const flags: Flags = { changes: {}, hasCode: false };
  enter(shell, emulation, reset, local);
  const fault =
    readAllFlags(shell, args, flags) ?? (local && flags.hasCode ? 'option -L incompatible with -c' : '');
  if (fault === '' && !flags.hasCode) return 0;
  const { changes } = flags;
  shell.sticky = {
    emulation,
    reset,
    changes,
    key: JSON.stringify([emulation, reset, Object.entries(changes).sort()]),
  };
  try {
    return fault === '' ? evaluate(shell, args[0] ?? '') : io.fail(fault);
  } finally {
    Object.assign(runtime, before);
    disabledPatterns.value = patterns;
    shell.sticky = sticky;
  }
}

function enter(shell: Shell, emulation: Emulation, reset: boolean, local: boolean): void {
  const { runtime, disabledPatterns, running, frame } = shell;
  emulate(runtime, emulation, reset, local);
  if (disabledPatterns.value.length > 0) disabledPatterns.value = [];
  if (reset && frame?.kind === 'function' && (running?.traced || running?.tracedAlone))
    runtime.setOption('xtrace', true);
}

function run(io: BuiltinIO, args: string[]): number {
  const shell = shellOf(io.zsh);
  const { options } = io;
  const name = args.shift();
  if (name === undefined) {
    if (options.has('L') || options.has('R')) return io.fail('not enough arguments');
    io.write(`${shell.runtime.emulation}\n`);
    return 0;
  }
  const emulation = emulationNamed(name);
  if (options.has('l'))
    return args.length > 0 ? io.fail('too many arguments for -l') : listDefaults(io, emulation);
  if (args.length > 0) return emulateWithFlags(io, emulation, args);
  enter(shell, emulation, options.has('R'), options.has('L'));
  return 0;
}

function fold(shell: Shell, args: readonly string[]): Step | undefined {
  const [, flags = '', name] = /^((?:-[LR]+ )*)(\w+)$/.exec(args.join(' ')) ?? [];
  if (name === undefined) return undefined;
  const [emulation, reset, local] = [emulationNamed(name), flags.includes('R'), flags.includes('L')];
  return () => {
    enter(shell, emulation, reset, local);
    return 0;
  };
}

export const emulateBuiltin: FoldingBuiltin = { options: 'lLR', run, fold };
