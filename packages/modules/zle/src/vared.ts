import type { Builtin, BuiltinIO, ParameterValue, Terminal, Zsh } from '@zshkit/core';
import { activeEditor, edit } from './editor';
import { findKeymap, linkKeymap } from './keymaps';

type Shape = 'scalar' | 'array' | 'association';

const separatorsOf = (zsh: Zsh): string => zsh.params.getScalar('IFS') ?? ' \t\n';

function joinWords(zsh: Zsh, words: readonly string[]): string {
  const separators = separatorsOf(zsh);
  const protect = (word: string): string =>
    word.replace(/./gsu, (one) => (`\\${separators}`.includes(one) ? `\\${one}` : one));
  return words.map(protect).join(separators.charAt(0));
}

/** Blanks only part words, while any other separator also ends an empty one. */
function splitWords(zsh: Zsh, text: string): string[] {
  const separators = separatorsOf(zsh);
  const words: string[] = [];
  let word: string | undefined;
  let owed = true;
  for (const [token, next = ''] of text.matchAll(/\\(.)|./gsu)) {
    if (!separators.includes(token))
      word = (word ?? '') + (next && `\\${separators}`.includes(next) ? next : token);
    else {
      const blank = /\s/.test(token);
      if (word !== undefined || (owed && !blank)) words.push(word ?? '');
      owed = !blank || (owed && word === undefined);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}

const shapeOf = (value: ParameterValue | undefined): Shape =>
  value instanceof Map ? 'association' : Array.isArray(value) ? 'array' : 'scalar';

function textOf(zsh: Zsh, name: string, value: ParameterValue | undefined): string {
  if (value instanceof Map) return joinWords(zsh, [...value].flat());
  return Array.isArray(value) ? joinWords(zsh, value) : (zsh.params.getScalar(name) ?? '');
}

/** `-M` and `-m` */
function withKeymaps<T>({ zsh, options }: BuiltinIO, body: () => T): T {
  const borrowed = Object.entries({ main: 'M', vicmd: 'm' }).flatMap(([name, letter]) => {
    const keymap = findKeymap(zsh, options.argument(letter) ?? '');
    return keymap ? { name, keymap, before: findKeymap(zsh, name) } : [];
  });
  for (const { name, keymap } of borrowed) linkKeymap(zsh, name, keymap);
  try {
    return body();
  } finally {
    for (const { name, before } of borrowed) linkKeymap(zsh, name, before);
  }
}

function editText(io: BuiltinIO, terminal: Terminal, parameter: string, text: string): string | undefined {
  const { options, zsh } = io;
  try {
    return withKeymaps(io, () =>
      edit(zsh, terminal, {
        context: 'vared',
        prompts: () => [options.argument('p'), options.argument('r')],
        text,
        parameter,
        usesHistory: options.has('h'),
        allowsEnd: options.has('e'),
        init: options.argument('i'),
        finish: options.argument('f'),
      }),
    );
  } finally {
    if (options.has('t')) terminal.stream.close();
  }
}

function assign(zsh: Zsh, name: string, shape: Shape, text: string): void {
  if (shape === 'association' && !zsh.params.getAssociation(name)) zsh.params.set(name, new Map());
  zsh.params.set(name, shape === 'scalar' ? text : splitWords(zsh, text));
}

function run(io: BuiltinIO, [name = '']: string[]): number {
  const { options, zsh } = io;
  const asked = options.has('A') ? 'association' : options.has('a') ? 'array' : undefined;
  if (activeEditor(zsh)) return io.fail('ZLE cannot be used recursively (yet)');
  if (options.has('a') && options.has('A')) return io.fail('specify only one of -a and -A');
  if (asked && !options.has('c')) io.fail(`-${options.has('a') ? 'a' : 'A'} ignored`);
  if (!options.has('c') && zsh.params.describe(name.replace(/\[.*/s, '')) === undefined)
    return io.fail(`no such variable: ${name}`);
  const value = zsh.params.get(name);
  const path = options.argument('t');
  const terminal = zsh.host.terminal?.(path && zsh.resolvePath(path));
  if (!terminal) return io.fail(path === undefined ? "can't access terminal" : `${path}: not a terminal`);
  const text = editText(io, terminal, name, textOf(zsh, name, value));
  if (text === undefined) return 1;
  const shape = (options.has('c') ? asked : undefined) ?? shapeOf(value);
  if (value !== undefined && shape !== shapeOf(value)) zsh.params.unset(name);
  assign(zsh, name, shape, text);
  return 0;
}

export const vared: Builtin = { options: 'aAcef:ghi:M:m:p:r:t:', minArgs: 1, maxArgs: 1, run };
