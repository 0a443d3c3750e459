import type { Builtin, BuiltinIO } from '@zshkit/core';
import type { Binding } from './default-keys';
import {
  createKeymap,
  findKeymap,
  type Keymap,
  keymapNames,
  linkKeymap,
  resetKeymaps,
  SAFE,
  UNDEFINED,
} from './keymaps';
import { keyRange, parseKeys, showKeys } from './notation';

interface Target {
  readonly name: string;
  readonly keymap: Keymap;
}

const SELECTED = { e: 'emacs', v: 'viins', a: 'vicmd' };
/** The fewest and most arguments of each operation. */
const OPERATIONS: Readonly<Record<string, readonly [number, number]>> = {
  l: [0, Infinity],
  d: [0, 0],
  D: [1, Infinity],
  A: [2, 2],
  N: [1, 2],
  m: [0, 0],
  r: [1, Infinity],
  s: [2, Infinity],
};

const noSuchKeymap = (io: BuiltinIO, name: string): 1 => io.fail(`no such keymap \`${name}'`);
const isProtected = (io: BuiltinIO, name: string): 1 => io.fail(`keymap name \`${name}' is protected`);
const worst = (statuses: readonly number[]): number => Number(statuses.includes(1));

function listKeymap(io: BuiltinIO, name: string): number {
  const { zsh } = io;
  const keymap = findKeymap(zsh, name);
  if (!keymap) return io.fail(`no such keymap: \`${name}'`);
  const original = keymap.stored.name;
  const isLink = original !== name && findKeymap(zsh, original)?.id === keymap.id;
  if (!io.options.has('L')) io.write(`${name}\n`);
  else if (name !== SAFE)
    io.write(`bindkey ${isLink ? `-A ${zsh.quote(original)}` : '-N'} ${zsh.quote(name)}\n`);
  return 0;
}

function deleteKeymap(io: BuiltinIO, name: string): number {
  if (name === SAFE) return isProtected(io, name);
  if (!findKeymap(io.zsh, name)) return noSuchKeymap(io, name);
  linkKeymap(io.zsh, name, undefined);
  return 0;
}

/** `-A` and `-N` */
function makeKeymap(io: BuiltinIO, name: string, from: string | undefined, linked: boolean): number {
  const old = from === undefined ? undefined : findKeymap(io.zsh, from);
  if (from !== undefined && !old) return noSuchKeymap(io, from);
  if (name === SAFE) return isProtected(io, name);
  if (linked) linkKeymap(io.zsh, name, old);
  else createKeymap(io.zsh, name, old?.stored);
  return 0;
}

function manageKeymaps(io: BuiltinIO, operation: string, args: string[]): number {
  const [first = '', second] = args;
  if (operation === 'l')
    return worst((args.length > 0 ? args : keymapNames(io.zsh)).map((name) => listKeymap(io, name)));
  if (operation === 'D') return worst(args.map((name) => deleteKeymap(io, name)));
  if (operation === 'A') return makeKeymap(io, second ?? '', first, true);
  if (operation === 'N') return makeKeymap(io, first, second, false);
  resetKeymaps(io.zsh);
  return 0;
}

function listBinding(io: BuiltinIO, { name }: Target, first: string, last: string, binding: Binding): void {
  const range = first === last ? showKeys(first) : `${showKeys(first)}-${showKeys(last)}`;
  if (!io.options.has('L'))
    io.write(`${range} ${typeof binding === 'string' ? binding : showKeys(binding.keys)}\n`);
  else {
    const keymap = name === 'main' ? '' : name === 'vicmd' ? '-a ' : `-M ${io.zsh.quote(name)} `;
    const flags = `${first === last ? '' : '-R '}${typeof binding === 'string' ? '' : '-s '}${keymap}${name === 'main' && first.startsWith('-') ? '-- ' : ''}`;
    io.write(
      `bindkey ${flags}${range} ${typeof binding === 'string' ? io.zsh.quote(binding) : showKeys(binding.keys)}\n`,
    );
  }
}

/** Neighbouring keys with one widget are listed as a range. */
function listBindings(io: BuiltinIO, target: Target, prefix: string): number {
  const runs: { first: string; last: string; binding: Binding }[] = [];
  for (const [keys, binding] of target.keymap.entries()) {
    if (!keys.startsWith(prefix) || keys === prefix) continue;
    const run = runs.at(-1);
    const follows = run?.last.length === 1 && keys === String.fromCharCode(run.last.charCodeAt(0) + 1);
    if (follows && run.binding === binding) run.last = keys;
    else runs.push({ first: keys, last: keys, binding });
  }
  for (const { first, last, binding } of runs) listBinding(io, target, first, last, binding);
  return 0;
}

function list(io: BuiltinIO, target: Target, notation: string | undefined): number {
  const { options, zsh } = io;
  if (notation === undefined && options.has('p')) return io.fail('option -p requires a prefix string');
  if (notation === undefined) return options.has('e') || options.has('v') ? 0 : listBindings(io, target, '');
  const keys = parseKeys(zsh, notation);
  if (options.has('p')) return listBindings(io, target, keys);
  listBinding(io, target, keys, keys, target.keymap.get(keys));
  return 0;
}

function bind(io: BuiltinIO, { keymap }: Target, notation: string, binding: Binding): number {
  const keys = parseKeys(io.zsh, notation);
  if (io.options.has('R')) {
    const [first, last] = [keys.charCodeAt(0), keys.charCodeAt(keys.length - 1)];
    if (!/^.-?.$/s.test(keys) || first > last) return io.fail(`malformed key range \`${notation}'`);
    keymap.bind(keyRange(first, last), binding);
  } else if (io.options.has('r') && io.options.has('p')) keymap.bind(keymap.extensions(keys), binding);
  else if (keys === '') return io.fail('cannot bind to an empty key sequence');
  else keymap.bind([keys], binding);
  return 0;
}

/** `-m`: a key with its high bit set does what it does after Escape in the emacs keymap. */
function bindMeta({ zsh }: BuiltinIO, { keymap }: Target): number {
  for (const key of keyRange(0x80, 0xff)) {
    const binding =
      findKeymap(zsh, 'emacs')?.get(`\x1b${String.fromCharCode(key.charCodeAt(0) & 0x7f)}`) ?? UNDEFINED;
    const isFree = keymap.get(key) === UNDEFINED || keymap.get(key) === 'self-insert';
    if (isFree && binding !== UNDEFINED) keymap.bind([key], binding);
  }
  return 0;
}

function useKeymap(io: BuiltinIO, target: Target, operation: string, args: string[]): number {
  if (operation === '' && args.length < 2) return list(io, target, args[0]);
  if (operation !== 'r' && args.length % 2 === 1) return io.fail('even number of arguments required');
  if (target.keymap.stored.name === SAFE) return io.fail(`keymap \`${target.name}' is protected`);
  if (operation === 'm') return bindMeta(io, target);
  if (operation === 'r') return worst(args.map((notation) => bind(io, target, notation, UNDEFINED)));
  const bindingOf = (word = ''): Binding => (operation === 's' ? { keys: parseKeys(io.zsh, word) } : word);
  return worst(
    args.map((notation, at) => (at % 2 === 0 ? bind(io, target, notation, bindingOf(args[at + 1])) : 0)),
  );
}

function run(io: BuiltinIO, args: string[]): number {
  const { options, zsh } = io;
  const [operation = '', rival] = Object.keys(OPERATIONS).filter((letter) => options.has(letter));
  const selections = ['e', 'v', 'a', 'M'].filter((letter) => options.has(letter));
  const [least, most] = OPERATIONS[operation] ?? [0, Infinity];
  const managing = /[ldDAN]/.test(operation);
  if (rival) return io.fail('incompatible operation selection options');
  if (managing && selections.length > 0) return io.fail(`keymap cannot be selected with -${operation}`);
  if (selections.length > 1) return io.fail('incompatible keymap selection options');
  if (args.length < least || args.length > most)
    return io.fail(`${args.length < least ? 'not enough' : 'too many'} arguments for -${operation}`);
  if (managing) return manageKeymaps(io, operation, args);
  const name =
    options.argument('M') ?? Object.entries(SELECTED).find(([letter]) => options.has(letter))?.[1] ?? 'main';
  const keymap = findKeymap(zsh, name);
  if (!keymap) return noSuchKeymap(io, name);
  if (options.has('e') || options.has('v')) linkKeymap(zsh, 'main', keymap);
  return useKeymap(io, { name, keymap }, operation, args);
}

export const bindkey: Builtin = { options: 'evaM:ldDANmrsLRp', run };
