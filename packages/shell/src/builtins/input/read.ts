import {
  assignNamed,
  type BuiltinIO,
  compileAssign,
  evaluateArithmetic,
  ifsOf,
  type Runtime,
  setScalar,
  splitCharacters,
  toDouble,
} from '@zshkit/core/internal';
import type { FoldingBuiltin } from '../../compile/lookup';
import type { Channel } from '../../io/channel';
import { FROM_COPROCESS } from '../../io/descriptors';
import { errnoOf } from '../../io/errno';
import { openChannel } from '../../io/files';
import { signalsOf } from '../../process';
import { type Shell, shellOf, type Step } from '../../shell';
import { bufferStack } from '../output/buffer-stack';
import { Fields } from './fields';
import { type Intake, isReady, readCharacters, readRecord } from './records';

const PLAIN_NAME = /^[A-Za-z_]\w*$/;
const NUMBER = /^\d+$/;
/** The status of `read -q` when no answer comes. */
const NO_ANSWER = 2;
const NOTHING: Intake = { text: '', whole: false };

function assign(runtime: Runtime, name: string, value: string): void {
  if (PLAIN_NAME.test(name) && !runtime.params.hooks) setScalar(runtime, name, value);
  else assignNamed(runtime, name, value);
}

function allFields(runtime: Runtime, fields: Fields): string[] {
  const words: string[] = [];
  while (!fields.exhausted) runtime.budget.checkElements(words.push(fields.next()));
  return words;
}

function store({ runtime }: Shell, io: BuiltinIO, names: readonly string[], { text, whole }: Intake): number {
  const { options } = io;
  const fields = new Fields(text, ifsOf(runtime), options.has('r'));
  const assigns = !options.has('e');
  const echoes = !assigns || options.has('E');
  if (options.has('A')) {
    const words = allFields(runtime, fields);
    if (echoes) io.write(`${words.join('\n')}\n`);
    if (assigns) assignNamed(runtime, names[0] ?? 'reply', words);
    return whole ? 0 : 1;
  }
  const last = Math.max(0, names.length - 1);
  for (let at = 0; at <= last; at++) {
    const value = at < last ? fields.next() : fields.rest();
    if (echoes) io.write(`${value}\n`);
    if (assigns) assign(runtime, names[at] ?? 'REPLY', value);
  }
  return whole ? 0 : 1;
}

/** `-k` and `-q` */
function readKeys({ runtime }: Shell, io: BuiltinIO, name: string, channel: Channel): number {
  const { options } = io;
  const asks = options.has('q');
  const { text, whole } = readCharacters(runtime, channel, asks ? 1 : Number(options.argument('k') ?? 1));
  const answer = /^[yY]$/.test(text) ? 'y' : 'n';
  const value = asks ? answer : text;
  if (options.has('e') || options.has('E')) io.write(value);
  if (!options.has('e')) assign(runtime, name, value);
  if (!whole) return asks ? NO_ANSWER : 1;
  return asks && answer === 'n' ? 1 : 0;
}

function delimiterOf(runtime: Runtime, given: string | undefined): string {
  if (given === undefined) return '\n';
  return splitCharacters(runtime, given)[0] ?? '\0';
}

const wantsKeys = ({ options }: BuiltinIO): boolean => options.has('k') || options.has('q');

function readFrom(shell: Shell, io: BuiltinIO, names: readonly string[], channel: Channel): number {
  const { runtime } = shell;
  const { options } = io;
  if (options.has('t')) {
    const seconds = toDouble(evaluateArithmetic(runtime, options.argument('t') ?? '0'));
    if (!isReady(channel, seconds)) return options.has('q') ? NO_ANSWER : 1;
  }
  if (wantsKeys(io)) return readKeys(shell, io, names[0] ?? 'REPLY', channel);
  const delimiter = delimiterOf(runtime, options.argument('d'));
  return store(shell, io, names, readRecord(runtime, channel, delimiter, options.has('r')));
}

/** A terminal gives up whole lines and shows what is typed, unless it is told otherwise. */
function readInMode(shell: Shell, io: BuiltinIO, names: readonly string[], channel: Channel): number {
  const mode = { echo: !io.options.has('s'), lines: !wantsKeys(io) && !io.options.has('d') };
  if ((mode.echo && mode.lines) || !channel.terminal) return readFrom(shell, io, names, channel);
  const { held } = shell.io;
  const restore = channel.stream?.setTerminalMode?.(mode);
  if (restore) signalsOf(shell).holdGuarded(restore);
  try {
    return readFrom(shell, io, names, channel);
  } finally {
    shell.io.release(held);
  }
}

function openTerminal(shell: Shell): Channel | undefined {
  shell.io.trial?.before('wait');
  try {
    return openChannel(shell, '/dev/tty', { read: true, write: true }).retain();
  } catch (error) {
    errnoOf(error);
    return undefined;
  }
}

function readFromTerminal(shell: Shell, io: BuiltinIO, names: readonly string[], prompt: string): number {
  const terminal = openTerminal(shell);
  if (!terminal) {
    shell.io.write(2, "not interactive and can't open terminal\n");
    return 1;
  }
  try {
    shell.io.writeLate(terminal, prompt);
    return readInMode(shell, io, names, terminal);
  } finally {
    terminal.release();
  }
}

function readFromStack(shell: Shell, io: BuiltinIO, names: readonly string[]): number {
  const stack = shell.runtime.state(bufferStack);
  const text = stack.value.at(-1);
  stack.value = stack.value.slice(0, -1);
  return store(shell, io, names, { text: text ?? '', whole: text !== undefined });
}

/** Takes `?prompt` off the first name. */
function takePrompt(names: string[]): string {
  const [first = ''] = names;
  const mark = first.indexOf('?');
  if (mark < 0) return '';
  if (mark === 0) names.shift();
  else names[0] = first.slice(0, mark);
  return first.slice(mark + 1);
}

function readFromDescriptor(shell: Shell, io: BuiltinIO, names: readonly string[], prompt: string): number {
  const { options } = io;
  const given = options.argument('u');
  const coprocess = given === 'p' || options.has('p');
  if (!coprocess && given !== undefined && !NUMBER.test(given))
    return io.fail(`number expected after -u: ${given}`);
  const channel = shell.io.input(coprocess ? FROM_COPROCESS : Number(given ?? 0));
  if (!channel && coprocess) return io.fail('-p: no coprocess');
  if (!channel) return store(shell, io, names, NOTHING);
  if (prompt !== '' && (channel.terminal || shell.runtime.options.interactive)) shell.io.write(2, prompt);
  return readInMode(shell, io, names, channel);
}

/** `read` and `read -r` with plain names, as loops over lines have them. */
function fold({ runtime, io }: Shell, args: readonly string[]): Step | undefined {
  const raw = args[0] === '-r';
  const names = args.slice(Number(raw));
  if (!names.every((name) => PLAIN_NAME.test(name))) return undefined;
  const assignRest = compileAssign(runtime, names.pop() ?? 'REPLY', undefined, false);
  const assigns = names.map((name) => compileAssign(runtime, name, undefined, false));
  return () => {
    const channel = io.input(0);
    const { text, whole } = channel ? readRecord(runtime, channel, '\n', raw) : NOTHING;
    const fields = new Fields(text, ifsOf(runtime), raw);
    for (const assignField of assigns) assignField(fields.next());
    assignRest(fields.rest());
    return whole ? 0 : 1;
  };
}

export const read: FoldingBuiltin = {
  fold,
  options: 'cd:ek#lnpqrst#zu:AE',
  run(io, names) {
    const shell = shellOf(io.zsh);
    const { options } = io;
    if (options.has('c') || options.has('l'))
      return io.fail('no loaded module provides read for completion context');
    const prompt = takePrompt(names);
    if (names.length > 1 && options.has('A')) return io.fail('only one array argument allowed');
    const keys = wantsKeys(io);
    if (keys && !options.has('u') && !options.has('p')) return readFromTerminal(shell, io, names, prompt);
    return !keys && options.has('z')
      ? readFromStack(shell, io, names)
      : readFromDescriptor(shell, io, names, prompt);
  },
};
