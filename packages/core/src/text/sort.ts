import { getScalar } from '../params';
import type { Runtime } from '../runtime/runtime';
import { explode } from './bytes';
import { toLower } from './case';
import { mapWords } from './words';

export interface SortOrder {
  readonly numeric?: boolean;
  /** With `numeric`, a minus sign belongs to the number after it. */
  readonly signed?: boolean;
  readonly ignoreCase?: boolean;
  readonly reverse?: boolean;
}

type Compare = (a: string, b: string) => number;

const MINUS = 0x2d;
const ZERO = 0x30;
const LONG_SORT = 1 << 20;
/** Below it, UTF-16 units sort as UTF-8 bytes do. */
const FIRST_SURROGATE = 0xd800;

function firstDifference(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return at;
}

export const compareBytes: Compare = (a, b) => {
  const at = firstDifference(a, b);
  if (at === a.length || at === b.length) return a.length - b.length;
  const inA = a.charCodeAt(at);
  const inB = b.charCodeAt(at);
  if (inA < FIRST_SURROGATE && inB < FIRST_SURROGATE) return inA - inB;
  const [bytesA, bytesB] = [explode(a), explode(b)];
  return bytesA < bytesB ? -1 : bytesA > bytesB ? 1 : 0;
};

const LOCALE_VARIABLES = ['LC_ALL', 'LC_COLLATE', 'LANG'];

let collation: { locale: string; compare: Compare } | undefined;

/** The order of the user's locale, or `undefined` where that is the order of bytes. */
function localeOrder(runtime: Runtime): Compare | undefined {
  const name = LOCALE_VARIABLES.reduce((found, next) => found || (getScalar(runtime, next) ?? ''), '');
  if (name.charAt(2) !== '_' && name.charAt(3) !== '_') return undefined;
  const locale = /^[a-z]{2,3}_[A-Z]{2}\b/.exec(name)?.[0].replace('_', '-');
  if (!locale) return undefined;
  if (collation?.locale !== locale) {
    const collator = new Intl.Collator(locale);
    collation = { locale, compare: (a, b) => collator.compare(a, b) || compareBytes(a, b) };
  }
  return collation.compare;
}

const isDigit = (text: string, at: number): boolean => {
  if (at >= text.length) return false;
  const code = text.charCodeAt(at);
  return code >= ZERO && code <= ZERO + 9;
};

/** Compares the runs of digits at `start` by value, however long they are. */
function compareNumerals(a: string, b: string, start: number): number {
  let inA = start;
  let inB = start;
  while (inA < a.length && a.charCodeAt(inA) === ZERO) inA++;
  while (inB < b.length && b.charCodeAt(inB) === ZERO) inB++;
  let order = 0;
  for (; isDigit(a, inA); inA++, inB++) {
    if (!isDigit(b, inB)) return 1;
    order ||= a.charCodeAt(inA) - b.charCodeAt(inB);
  }
  return isDigit(b, inB) ? -1 : order;
}

/** Decides by value where two words first differ inside numbers, and is 0 otherwise. */
function compareNumerically(a: string, b: string, signed: boolean): number {
  let at = firstDifference(a, b);
  if (signed && a.charCodeAt(at) === MINUS && isDigit(a, at + 1) && isDigit(b, at)) return -1;
  if (signed && b.charCodeAt(at) === MINUS && isDigit(b, at + 1) && isDigit(a, at)) return 1;
  if (!isDigit(a, at) && !isDigit(b, at)) return 0;
  while (at > 0 && isDigit(a, at - 1)) at--;
  if (!isDigit(a, at) || !isDigit(b, at)) return 0;
  const order = compareNumerals(a, b, at);
  return signed && a.charCodeAt(at - 1) === MINUS ? -order : order;
}

function refine(lexical: Compare, { numeric, signed = false, reverse }: SortOrder): Compare {
  const ascending: Compare = numeric ? (a, b) => compareNumerically(a, b, signed) || lexical(a, b) : lexical;
  return reverse ? (a, b) => ascending(b, a) : ascending;
}

export function wordComparator(runtime: Runtime, order: SortOrder): Compare {
  const compare = refine(localeOrder(runtime) ?? compareBytes, order);
  return order.ignoreCase ? (a, b) => compare(toLower(runtime, a), toLower(runtime, b)) : compare;
}

export const compareText = (runtime: Runtime, a: string, b: string): number =>
  wordComparator(runtime, {})(a, b);

/** A sort of many words, or of long ones, may outlast the time limit. */
function metered({ budget }: Runtime, words: readonly string[], compare: Compare): Compare {
  if (budget.limits.timeMs === Infinity) return compare;
  if (words.reduce((size, word) => size + word.length + 8, 0) < LONG_SORT) return compare;
  let work = 0;
  return (a, b) => {
    if ((work += a.length + 8) >= LONG_SORT) {
      work = 0;
      budget.checkTime();
    }
    return compare(a, b);
  };
}

const FEW_WORDS = 8;

/** The built-in sort costs more to set up than a few words cost to sort. */
function insertionSort(words: string[], start: number, end: number, compare: Compare): string[] {
  for (let next = start + 1; next < end; next++) {
    const word = words[next] ?? '';
    let at = next;
    for (; at > start && compare(words[at - 1] ?? '', word) > 0; at--) words[at] = words[at - 1] ?? '';
    words[at] = word;
  }
  return words;
}

/** The number at `start`, or -1. */
function numberAt(word: string, start: number): number {
  let value = isDigit(word, start) ? 0 : -1;
  for (let at = start; isDigit(word, at); at++) value = value * 10 + word.charCodeAt(at) - ZERO;
  return value;
}

/**
 * Where all words have a number after the same prefix, as most that are sorted numerically do, that number decides.
 * It shares a double with the word's index, so the engine sorts with no call, and `compare` only breaks ties.
 */
function sortByFirstNumber(
  words: readonly string[],
  compare: Compare,
  reverse = false,
): string[] | undefined {
  const { length } = words;
  const prefix = /^\D*/.exec(words[0] ?? '')?.[0] ?? '';
  const limit = Math.floor(Number.MAX_SAFE_INTEGER / length) - 1;
  const keys = new Float64Array(length);
  for (let at = 0; at < length; at++) {
    const word = words[at] ?? '';
    const value = word.startsWith(prefix) ? numberAt(word, prefix.length) : -1;
    if (value < 0 || value > limit) return undefined;
    keys[at] = (reverse ? limit - value : value) * length + at;
  }
  keys.sort();
  const sorted = words.slice();
  for (let start = 0, end = 0; start < length; start = end) {
    const base = Math.floor((keys[start] ?? 0) / length) * length;
    for (let at; (at = (keys[end] ?? Infinity) - base) < length; end++) sorted[end] = words[at] ?? '';
    if (end - start > 1) sortStretch(sorted, start, end, compare);
  }
  return sorted;
}

function sortStretch(words: string[], start: number, end: number, compare: Compare): void {
  if (end - start <= FEW_WORDS) insertionSort(words, start, end, compare);
  else
    words
      .slice(start, end)
      .sort(compare)
      .forEach((word, at) => (words[start + at] = word));
}

/** A sorted copy. Words that compare equal keep their order, in reverse too. */
export function sortWords(runtime: Runtime, words: readonly string[], order: SortOrder = {}): string[] {
  if (words.length < 2) return [...words];
  runtime.budget.spend(words.length * 8);
  const lexical = localeOrder(runtime) ?? compareBytes;
  const compare = metered(runtime, words, refine(lexical, order));
  if (!order.ignoreCase) {
    if (words.length <= FEW_WORDS) return insertionSort(words.slice(), 0, words.length, compare);
    const byNumber =
      order.numeric && !order.signed ? sortByFirstNumber(words, compare, order.reverse) : undefined;
    return byNumber ?? words.toSorted(compare);
  }
  const keys = mapWords(runtime, words, (word) => toLower(runtime, word));
  return words
    .map((word, at) => ({ word, key: keys[at] ?? '' }))
    .sort((a, b) => compare(a.key, b.key))
    .map(({ word }) => word);
}
