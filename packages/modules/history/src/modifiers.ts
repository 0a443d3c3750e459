// The modifiers of a history reference. Unlike those of a parameter, one that finds nothing to do is an error.
import { consoleOf } from '@zshkit/shell';
import type { Context, Reader } from './reference';

const EXTENSION = /\.[^./]*$/;
const APPLICABLE: Readonly<Record<string, RegExp | undefined>> = {
  h: /\/.*[^/]|^\//s,
  t: /\/.*[^/]/s,
  r: EXTENSION,
  e: EXTENSION,
};

/** `:q` and `:x`. Blanks stay outside the quotes, except that `:q` keeps those which were quoted before. */
function quoteWords(text: string, breaksAll: boolean): string {
  let quoted = false;
  const inner = text.replace(/\\?\s|'/g, (token) => {
    if (token === "'") quoted = !quoted;
    if (token === "'") return "'\\''";
    return breaksAll || (!quoted && token.length === 1) ? `${token.slice(0, -1)}'${token.slice(-1)}'` : token;
  });
  return `'${inner}'`;
}

/** It loses one level of backslashes. The last delimiter may be left out at the end of the line. */
function readSide(reader: Reader, delimiter: string): string {
  let side = '';
  while (!reader.eat(delimiter) && !['', '\n'].includes(reader.peek())) {
    side += reader.match(/\\?(.)/sy)?.[1] ?? '';
  }
  return side;
}

/** Reads what follows `s`, `S` or `&`. */
export function substitute(
  { zsh }: Context,
  reader: Reader,
  text: string,
  letter: string,
  global = false,
): string {
  const delimiter = letter === '&' ? undefined : reader.match(/./uy)?.[0];
  const sides =
    delimiter === undefined
      ? undefined
      : { from: readSide(reader, delimiter), to: readSide(reader, delimiter), isPattern: letter === 'S' };
  const result = consoleOf(zsh).substitute(text, reader.eat(':G') || global, sides);
  if (result === undefined) throw zsh.error('substitution failed');
  return result;
}

function applyLetter({ zsh }: Context, reader: Reader, text: string, letter: string): string {
  if (!/^[aAcehlPQrtu]$/.test(letter)) throw zsh.error(`illegal modifier: ${letter}`);
  const digits = /[ht]/.test(letter) ? (reader.match(/\d+/y)?.[0] ?? '') : '';
  const result = consoleOf(zsh).modify(text, `:${letter}${digits}`);
  const applies =
    letter === 'c' ? result.includes('/') : Number(digits) > 0 || (APPLICABLE[letter]?.test(text) ?? true);
  if (!applies) throw zsh.error(`modifier failed: ${letter}`);
  return result;
}

function applyModifier(context: Context, reader: Reader, text: string): string {
  const global = reader.eat('g');
  const letter = reader.match(/./suy)?.[0] ?? '';
  if (/[sS&]/.test(letter)) return substitute(context, reader, text, letter, global);
  if (global) throw context.zsh.error("'s' or '&' modifier expected after 'g'");
  if (letter === 'q' || letter === 'x') return quoteWords(text, letter === 'x');
  if (letter !== 'p') return applyLetter(context, reader, text, letter);
  context.printOnly = true;
  return text;
}

export function applyModifiers(context: Context, reader: Reader, selected: string): string {
  let text = selected;
  while (reader.eat(':')) text = applyModifier(context, reader, text);
  return text;
}
