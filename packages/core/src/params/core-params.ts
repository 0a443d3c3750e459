// The parameters that exist with no interpreter.

import { version } from '../../package.json';
import type { Runtime } from '../runtime/runtime';
import { runtimeOf, type Zsh } from '../zsh';
import { Attribute, type Binding, has, type Tie } from './binding';
import { adopt, countElements } from './elements';
import { argzeroParameter, positionals, setPositionals } from './positionals';
import { randomParameter, secondsParameter } from './random';
import type { Definition, Traits } from './special';
import type { Integer } from './value';
import { getScalar } from './variables';

type First<T> = T | ((runtime: Runtime) => T);

const firstValue =
  <T extends string | Integer | readonly string[] | undefined>(first: First<T>) =>
  (zsh: Zsh): T =>
    typeof first === 'function' ? first(runtimeOf(zsh)) : first;

/** A special scalar that is only a stored value. */
export function storedScalar(first: First<string | undefined>, traits?: Traits): Definition {
  return { type: 'scalar', stored: 'special', attributes: 0, get: firstValue(first), ...traits };
}

export function storedInteger(first: First<Integer | undefined>, traits?: Traits): Definition {
  return { type: 'integer', stored: 'special', attributes: 0, get: firstValue(first), ...traits };
}

/** An integer that is computed, and read-only. */
export function computedInteger(get: (runtime: Runtime) => Integer, traits?: Traits): Definition {
  return { type: 'integer', attributes: 0, get: firstValue(get), ...traits };
}

/** A colon-separated scalar and its array, such as `PATH` and `path`. */
export function tiedPair(scalar: string, first: First<readonly string[]> = []): Record<string, Definition> {
  const tie: Tie = { scalar, array: scalar.toLowerCase(), separator: ':' };
  const get = firstValue(first);
  return {
    [scalar]: storedScalar((runtime) => get(runtime.zsh).join(':'), { tie }),
    [tie.array]: { type: 'array', stored: 'special', attributes: 0, get, tie, nativeOnly: true },
  };
}

/** Sets the character set from the first variable that names a locale. */
export function updateLocale(runtime: Runtime, valueOf: (name: string) => string | undefined): void {
  const locale = ['LC_ALL', 'LC_CTYPE', 'LANG'].map(valueOf).find(Boolean);
  runtime.utf8 = locale === undefined ? runtime.params.utf8ByDefault : /utf-?8/i.test(locale);
}

function localeChanged(zsh: Zsh): void {
  const runtime = runtimeOf(zsh);
  updateLocale(runtime, (name) => getScalar(runtime, name));
}

const getPositionals = (zsh: Zsh): readonly string[] => positionals(runtimeOf(zsh));

/** For `argv`, `@` and `*`, the binding that holds the positional parameters; for any other, itself. */
export function storageOf(runtime: Runtime, binding: Binding): Binding {
  const isView = binding.special?.get === getPositionals && !has(binding, Attribute.unset | Attribute.unique);
  return isView ? runtime.params.positionals : binding;
}

function argvParameter(): Definition {
  const set = (zsh: Zsh, args: readonly string[] = []): void => {
    setPositionals(runtimeOf(zsh), [...args]);
  };
  // By the time that a local argv ends, the positional parameters are the caller's again.
  const preserve = (runtime: Runtime): (() => void) => {
    const owner = runtime.params.positionals;
    const before = [...positionals(runtime)];
    return () => {
      adopt(runtime, owner, before);
    };
  };
  return { type: 'array', attributes: 0, nativeOnly: true, get: getPositionals, set, unset: set, preserve };
}

const ORDINARY: Traits = { stored: 'ordinary', notImported: true };
const ZSH_VERSION = '5.9.999';

function defineCoreParams(): Record<string, Definition> {
  const locale: Definition = {
    ...storedScalar(undefined),
    set: localeChanged,
    unset: localeChanged,
  } as Definition;
  const count = (runtime: Runtime): number => countElements(runtime.params.positionals);
  return {
    '0': argzeroParameter,
    '*': { type: 'array', attributes: 0, get: getPositionals },
    '@': { type: 'array', attributes: 0, get: getPositionals },
    argv: argvParameter(),
    '#': computedInteger(count),
    ARGC: computedInteger(count, { nativeOnly: true }),
    '?': computedInteger((runtime) => runtime.status),
    status: computedInteger((runtime) => runtime.status, { nativeOnly: true }),
    IFS: storedScalar(({ params }) => (params.native ? ' \t\n\0' : ' \t\n'), { notImported: true }),
    HOME: storedScalar(homeDirectory, { attributes: Attribute.export }),
    WORDCHARS: storedScalar('*?_-.[]~=/&;!#$%^(){}<>'),
    RANDOM: randomParameter(),
    SECONDS: secondsParameter(),
    LANG: locale,
    LC_ALL: locale,
    LC_CTYPE: locale,
    LC_COLLATE: storedScalar(undefined),
    LC_MESSAGES: storedScalar(undefined),
    LC_NUMERIC: storedScalar(undefined),
    LC_TIME: storedScalar(undefined),
    ...tiedPair('PATH', ['/bin', '/usr/bin', '/usr/ucb', '/usr/local/bin']),
    ZSH_VERSION: storedScalar(ZSH_VERSION, ORDINARY),
    ZSHKIT_VERSION: storedScalar(version, ORDINARY),
  };
}

/** The entry of the user whom the shell runs as, where the host tells. */
export function currentUser({ host: { users } }: Runtime): { name: string; home: string } | undefined {
  return users?.users().find(({ id }) => id === users.uid);
}

function homeDirectory(runtime: Runtime): string | undefined {
  return runtime.params.native ? currentUser(runtime)?.home : undefined;
}

export const coreParams: Readonly<Record<string, Definition>> = /* @__PURE__ */ defineCoreParams();
