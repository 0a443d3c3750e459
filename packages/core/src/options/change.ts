import type { Runtime } from '../runtime/runtime';
import { defaultValue, type Emulation, PORTABILITY_OPTIONS } from './emulation';
import { optionNames } from './lookup';
import type { OptionName, Options } from './names';
import { withOptions } from './options';

/** These describe how the shell was started, so no emulation resets them. */
const INVOCATION_OPTIONS: readonly OptionName[] = [
  'interactive',
  'login',
  'monitor',
  'privileged',
  'shinStdin',
  'singleCommand',
  'zle',
];

/** Whether the process acts as another user or group than the one that started it. */
export const isSetId = ({ host: { users } }: Runtime): boolean =>
  users !== undefined && (users.uid !== users.euid || users.gid !== users.egid);

/** Sets an option as a script does. Returns false where a script may not. */
export function changeOption(runtime: Runtime, name: OptionName, value: boolean): boolean {
  const { options } = runtime;
  if (options[name] === value) return true;
  if (name === 'interactive' || name === 'shinStdin' || name === 'singleCommand') return false;
  // There is no job control to turn on, and the editor needs a terminal.
  if (
    value &&
    (name === 'monitor' || (name === 'zle' && !(options.interactive && runtime.host.terminal?.())))
  )
    return false;
  // zsh would give up the effective ids, but those belong to the whole process.
  if (name === 'privileged' && !value && isSetId(runtime)) return false;
  if (name === 'exec' && options.interactive) return false;
  if (value && (name === 'emacs' || name === 'vi')) runtime.setOption(name === 'vi' ? 'emacs' : 'vi', false);
  runtime.setOption(name, value);
  return true;
}

/** Only the first letter counts, after the `r` of a restricted shell's name. */
export function emulationNamed(name: string): Emulation {
  const letter = name.charAt(name.startsWith('r') ? 1 : 0);
  if (letter === 'c') return 'csh';
  if (letter === 'k') return 'ksh';
  return letter === 's' || letter === 'b' ? 'sh' : 'zsh';
}

/** The options that `emulate` sets, with `-R` or without. */
export function emulationDefaults(emulation: Emulation, reset: boolean): Partial<Options> {
  const names = reset
    ? optionNames().filter((name) => !INVOCATION_OPTIONS.includes(name))
    : PORTABILITY_OPTIONS;
  return Object.fromEntries(names.map((name) => [name, defaultValue(name, emulation)]));
}

export const LOCAL_SETTINGS: Partial<Options> = { localOptions: true, localPatterns: true, localTraps: true };

const FIRST_VARIANT: Readonly<Record<Emulation, number>> = { zsh: 0, sh: 4, ksh: 8, csh: 12 };
const emulated = new WeakMap<Options, (Options | undefined)[]>();

/** Library functions start with this, so each result is remembered. */
export function emulate(runtime: Runtime, emulation: Emulation, reset: boolean, local = false): void {
  const { options } = runtime;
  let known = emulated.get(options);
  if (!known) emulated.set(options, (known = []));
  const variant = FIRST_VARIANT[emulation] + (reset ? 2 : 0) + (local ? 1 : 0);
  runtime.options = known[variant] ??= withOptions(options, {
    ...emulationDefaults(emulation, reset),
    ...(local ? LOCAL_SETTINGS : {}),
  });
  runtime.emulation = emulation;
}
