import { Attribute } from '../params/binding';
import { getScalar } from '../params';
import type { Runtime } from '../runtime/runtime';
import { explode, isAscii, mend } from './bytes';
import { splitCharacters } from './characters';

const DEFAULT_IFS = ' \t\n\0';
const SHORT_TEXT = 256;
const POSIX_IFS = ' \t\n';

/** One value of `$IFS`, sorted into whitespace and other separators. */
export class Ifs {
  /** What joins words: the first character, or nothing. */
  readonly separator: string;
  readonly whitespace: string;
  private readonly separators: ReadonlySet<string>;

  constructor(
    readonly text: string,
    readonly multibyte: boolean,
  ) {
    this.separators = new Set(multibyte ? text : explode(text));
    [this.separator = ''] = this.separators;
    // A blank that is written twice counts as an ordinary separator.
    this.whitespace = Array.from(POSIX_IFS)
      .filter((blank) => text.includes(blank) && !text.includes(blank + blank))
      .join('');
  }

  isSeparator(character: string): boolean {
    return this.separators.has(character);
  }

  isWhitespace(character: string): boolean {
    return character !== '' && this.whitespace.includes(character);
  }
}

function ifsWatcher(runtime: Runtime): () => Ifs {
  const slot = runtime.params.slot('IFS');
  let ifs = new Ifs(DEFAULT_IFS, true);
  // `while IFS=: read` goes back and forth between two values.
  let previous = ifs;
  return () => {
    const { binding } = slot;
    const isPlain =
      binding?.type === 'scalar' && !(binding.attributes & (Attribute.unset | Attribute.indirect));
    const isBourne = runtime.emulation === 'sh' || runtime.emulation === 'ksh';
    const text = isPlain
      ? (binding.value as string)
      : (getScalar(runtime, 'IFS') ?? (isBourne ? POSIX_IFS : DEFAULT_IFS));
    const { multibyte } = runtime;
    if (text === ifs.text && multibyte === ifs.multibyte) return ifs;
    const isPrevious = text === previous.text && multibyte === previous.multibyte;
    [previous, ifs] = [ifs, isPrevious ? previous : new Ifs(text, multibyte)];
    return ifs;
  };
}

export const ifsOf = (runtime: Runtime): Ifs => runtime.state(ifsWatcher)();

/** Joins with `separator`, or with the first character of `$IFS`. */
export function joinWords(runtime: Runtime, words: readonly string[], separator?: string): string {
  if (words.length < 2) return words[0] ?? '';
  const glue = separator ?? ifsOf(runtime).separator;
  let length = glue.length * (words.length - 1);
  for (let at = 0; at < words.length; at++) length += (words[at] ?? '').length;
  runtime.budget.checkString(length);
  runtime.budget.allocate(length);
  runtime.budget.spend(words.length);
  return isAscii(glue) && glue !== '' ? words.join(glue) : mend(words.join(glue));
}

export interface IfsSplit {
  /** An empty word here stood beside a separator that is not whitespace, and is a real field. */
  readonly words: string[];
  /** Whether whitespace stood before the first word, and after the last. */
  readonly leading: boolean;
  readonly trailing: boolean;
}

export function splitFields(runtime: Runtime, source: string): IfsSplit {
  const ifs = ifsOf(runtime);
  const isNarrow = isAscii(ifs.text);
  const text = isNarrow || ifs.multibyte ? source : explode(source);
  const characterAt = (at: number): string =>
    isNarrow ? text.charAt(at) : at < text.length ? String.fromCodePoint(text.codePointAt(at) ?? 0) : '';
  const skipWhitespace = (from: number): number => {
    let at = from;
    while (ifs.isWhitespace(text.charAt(at))) at++;
    return at;
  };

  runtime.budget.spend(text.length >> 4);
  const words: string[] = [];
  let at = skipWhitespace(0);
  let end = at;
  const startsWithSeparator = ifs.isSeparator(characterAt(at));
  const leading = at > 0 && !startsWithSeparator;
  if (startsWithSeparator) words.push('');
  while (at < text.length) {
    if (ifs.isSeparator(characterAt(at))) at = skipWhitespace(at + characterAt(at).length);
    for (end = at; end < text.length && !ifs.isSeparator(characterAt(end));) end += characterAt(end).length;
    runtime.budget.checkElements(words.push(text.slice(at, end)));
    at = skipWhitespace(end);
  }
  return {
    words: text === source ? words : words.map(mend),
    leading,
    trailing: at > end || (leading && words.length === 0),
  };
}

export const splitOnIfs = (runtime: Runtime, text: string): string[] => splitFields(runtime, text).words;

/** `String.split` calls into V8's runtime, which on short text costs more than the work does. */
function cutAt(text: string, separator: string, most: number): string[] {
  if (text.length > SHORT_TEXT) return text.split(separator, most);
  const words: string[] = [];
  let start = 0;
  for (let end; (end = text.indexOf(separator, start)) >= 0; start = end + separator.length)
    words.push(text.slice(start, end));
  words.push(text.slice(start));
  return words;
}

/** Where `split` may stop: one word past the limit is enough to know. */
export const mostPieces = ({ budget }: Runtime): number => Math.min(budget.limits.elements + 1, 2 ** 30 - 1);

/** Splits at each `separator`; an empty one gives the characters. */
export function splitOn(runtime: Runtime, text: string, separator: string): string[] {
  const { budget, multibyte } = runtime;
  budget.spend(text.length >> 4);
  if (separator === '') {
    budget.checkElements(text.length >> 1);
    const characters = text === '' ? [''] : splitCharacters(runtime, text);
    budget.checkElements(characters.length);
    return characters;
  }
  const isBytewise = !multibyte && !isAscii(separator);
  const most = mostPieces(runtime);
  const words = isBytewise
    ? explode(text).split(explode(separator), most).map(mend)
    : cutAt(text, separator, most);
  budget.checkElements(words.length);
  return words;
}
