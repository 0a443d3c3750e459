import type { Builtin, BuiltinIO, Zsh } from '@zshkit/core';
import { Formatter, type Spec } from './format';

/** A spec's name is one byte that cannot be part of a sequence's own syntax. */
const SPEC_NAME = /[^%)\-.\d\x80-\udc7f\udd00-\uffff]/;

/** Where the name stands, after any `%` or `%%`. */
const nameAt = (word: string): number => (word[0] !== '%' ? 0 : word[1] === '%' ? 2 : 1);

function isSpec(word: string): boolean {
  const at = nameAt(word);
  const name = word.charAt(at);
  return word[at + 1] === ':' && ((name >= 'a' && name <= 'z') || SPEC_NAME.test(name));
}

/** The last of a name wins. There are few, so a search costs less than a map. */
function findSpec(zsh: Zsh, words: readonly string[], name: string, escapes: boolean): Spec | undefined {
  zsh.budget.spend(words.length >> 2);
  for (let index = words.length - 1; index >= 0; index--) {
    const word = words[index] ?? '';
    const at = nameAt(word);
    if (word[at] === name) return { value: word.slice(at + 2), escaped: at === 0 ? escapes : at === 1 };
  }
  return undefined;
}

function format(io: BuiltinIO, name: string, text: string, words: readonly string[]): number {
  const { options, zsh } = io;
  const invalid = words.find((word) => !isSpec(word));
  if (invalid !== undefined) return io.fail(`invalid spec: ${invalid}`);
  const keepEscapes = options.has('q');
  const escapes = keepEscapes || options.has('Q');
  const specNamed = (wanted: string): Spec | undefined => findSpec(zsh, words, wanted, escapes);
  const result = new Formatter(zsh, text, specNamed, { byLength: options.has('F'), keepEscapes }).run();
  if (result === undefined) return io.fail(`malformed format string: ${text}`);
  zsh.params.set(name, result);
  return 0;
}

function splitRow(word: string): { left: string; right: string } {
  const quoted = /^(?:\\.|[^:])*/s.exec(word)?.[0] ?? '';
  return { left: quoted.replace(/\\(.)/gs, '$1'), right: word.slice(quoted.length + 1) };
}

function align(zsh: Zsh, separator: string, words: readonly string[]): string[] {
  const rows = words.map(splitRow);
  const width = rows.reduce(
    (most, { left, right }) => (right === '' ? most : Math.max(most, zsh.width(left))),
    0,
  );
  zsh.budget.checkString((width + separator.length) * rows.length);
  return rows.map(({ left, right }) =>
    right === '' ? left : left + ' '.repeat(width - zsh.width(left)) + separator + right,
  );
}

function findConflict({ options }: BuiltinIO): string | undefined {
  const forms = Number(options.has('a')) + Number(options.has('f')) + Number(options.has('F'));
  if (forms !== 1) return forms === 0 ? 'one of -afF expected' : 'only one of -afF allowed';
  if (options.has('q') && options.has('Q')) return 'only one of -qQ allowed';
  return options.has('a') && (options.has('q') || options.has('Q')) ? '-qQ not allowed with -a' : undefined;
}

export const zformat: Builtin = {
  options: 'afFqQ',
  minArgs: 2,
  run(io, args) {
    const conflict = findConflict(io);
    if (conflict !== undefined) return io.fail(conflict);
    const { 0: name = '', 1: text = '' } = args;
    if (!io.options.has('a')) return format(io, name, text, args.slice(2));
    io.zsh.params.set(name, align(io.zsh, text, args.slice(2)));
    return 0;
  },
};
