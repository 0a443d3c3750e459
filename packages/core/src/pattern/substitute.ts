import type { Runtime } from '../runtime/runtime';
import { concat, hasRawBytes, mend } from '../text/bytes';
import { lengthOf } from '../text/characters';
import { extend } from '../text/memory';
import type { Pattern } from './pattern';
import { Anchor } from './regexp';
import { Search } from './search';
import { following, preceding } from './subject';
import { wildcardsEnd, wildcardsStart } from './wildcards';

/** How `${name#pattern}` and its kin match, and what they give. */
export interface RemovalRequest {
  readonly from: 'start' | 'end' | 'whole';
  readonly longest: boolean;
  /** The `(S)` flag. */
  readonly substring: boolean;
  /** The `(I)` flag; it counts from 1. */
  readonly index: number;
  /** The flags M, R, B, E and N. With none, the rest is given. */
  readonly include: Readonly<Record<'matched' | 'rest' | 'begin' | 'end' | 'length', boolean>>;
}

/** How `${name/pattern/replacement}` and its kin match. */
export interface ReplacementRequest {
  readonly all: boolean;
  readonly anchor: '' | '#' | '%' | '#%';
  readonly shortest: boolean;
  readonly index: number;
}

/** The match numbered `index`, where matches may overlap. */
function findForwards(search: Search, longest: boolean, index: number): boolean {
  // A pattern that can match nothing at the end counts once more, as an empty match at the start.
  const emptyCounts = (): boolean => search.reachesEnd(search.text.length) && --index === 0;
  if (longest || !emptyCounts()) {
    for (let at = 0; search.from(at, longest); at = following(search.text, search.start))
      if (--index === 0) return true;
    if (!longest || !emptyCounts()) return false;
  }
  search.at(0, false);
  search.start = search.end = 0;
  return true;
}

function findBackwards(search: Search, longest: boolean, index: number): boolean {
  const { text } = search;
  let latest = -1;
  for (let at = text.length; at >= 0; at = preceding(text, at)) {
    if (!search.at(at, longest)) continue;
    if (--index === 0) return true;
    latest = Math.max(latest, at);
  }
  // With too few matches, zsh settles for the last.
  return latest >= 0 && search.at(latest, longest);
}

function findRemoval(search: Search, { from, longest, substring, index }: RemovalRequest): boolean {
  if (from === 'whole') return search.whole();
  if (substring) return (from === 'start' ? findForwards : findBackwards)(search, longest, index || 1);
  return from === 'start' ? search.prefix(longest) : search.suffix(longest);
}

function describeMatch(runtime: Runtime, search: Search, include: RemovalRequest['include']): string {
  const { text, start, end } = search;
  const count = (from: number, to: number): number => lengthOf(text.slice(from, to), runtime.multibyte);
  const words: (string | number)[] = [];
  if (include.matched) words.push(text.slice(start, end));
  if (include.rest || !Object.values(include).includes(true))
    words.push(text.slice(0, start) + text.slice(end));
  if (include.begin) words.push(count(0, start) + 1);
  if (include.end) words.push(count(0, end) + 1);
  if (include.length) words.push(count(start, end));
  return mend(words.join(' '));
}

export function removeMatch(
  runtime: Runtime,
  pattern: Pattern,
  text: string,
  request: RemovalRequest,
): string {
  const { include, from, longest } = request;
  const { wildcards } = pattern;
  const restOnly = !(include.matched || include.begin || include.end || include.length);
  if (wildcards && restOnly && !request.substring && from !== 'whole') {
    if (from === 'start') return text.slice(Math.max(0, wildcardsEnd(wildcards, text, 0, longest)));
    const start = wildcardsStart(wildcards, text, longest);
    return start < 0 ? text : text.slice(0, start);
  }
  const search = new Search(pattern, text);
  if (!findRemoval(search, request)) search.start = search.end = 0;
  if (!restOnly) return describeMatch(runtime, search, include);
  return mend(search.text.slice(0, search.start) + search.text.slice(search.end));
}

function findReplaced(search: Search, { anchor, shortest, index }: ReplacementRequest): boolean {
  if (anchor === '') return findForwards(search, !shortest, index || 1);
  if (anchor === '#%') return search.whole();
  return anchor === '#' ? search.prefix(!shortest) : search.suffix(!shortest);
}

const SHORT = 64;

type Replacement = string | { expand(): string };

function replaceEvery(
  runtime: Runtime,
  search: Search,
  request: ReplacementRequest,
  replacement: Replacement,
): string {
  const { text } = search;
  let result = '';
  let copied = 0;
  let at = 0;
  for (let count = 1; search.from(at, !request.shortest); count++) {
    const { start, end } = search;
    runtime.budget.spend(1);
    at = end > start || count < request.index ? end : following(text, end);
    if (count >= request.index) {
      const inserted = typeof replacement === 'string' ? replacement : replacement.expand();
      runtime.budget.checkString(result.length + inserted.length + text.length - copied - (end - start));
      runtime.budget.allocate(start - copied + inserted.length);
      result = extend(result, text.slice(copied, start) + inserted);
      copied = end;
      search.restart();
    }
    if (at >= text.length) break;
  }
  return result + text.slice(copied);
}

function replaceLiteral(
  { budget }: Runtime,
  text: string,
  literal: string,
  inserted: string,
  all: boolean,
): string {
  let result = '';
  let copied = 0;
  for (
    let at;
    (all || copied === 0) && (at = text.indexOf(literal, copied)) >= 0;
    copied = at + literal.length
  ) {
    budget.allocate(at - copied + inserted.length);
    budget.checkString(result.length + inserted.length + text.length - copied - literal.length);
    result = extend(result, text.slice(copied, at) + inserted);
  }
  result += text.slice(copied);
  return copied > 0 && (hasRawBytes(inserted) || (inserted === '' && hasRawBytes(text)))
    ? mend(result)
    : result;
}

/** Where every match takes some text and gives way to the same short one, a RegExp can do the whole loop. */
function replaceAtOnce(
  { budget }: Runtime,
  pattern: Pattern,
  text: string,
  { all, anchor, shortest, index }: ReplacementRequest,
  inserted: string,
): string | undefined {
  if (!all || anchor !== '' || shortest || index > 1 || pattern.references || inserted.length > SHORT)
    return undefined;
  const shortcut = pattern.shortcutFor(text, Anchor.None);
  if (!shortcut || shortcut.mayBeEmpty) return undefined;
  const result = shortcut.replaceAll(text, inserted);
  budget.checkString(result.length);
  budget.allocate(result.length);
  return mend(result);
}

/** `replacement` is called after each match, so that it sees that match's `$MATCH` and `$match`. */
export function replaceMatches(
  runtime: Runtime,
  pattern: Pattern,
  text: string,
  request: ReplacementRequest,
  replacement: Replacement,
): string {
  const literal =
    pattern.wildcards?.length === 1 && request.anchor === '' && request.index <= 1 && pattern.wildcards[0];
  if (literal && typeof replacement === 'string')
    return replaceLiteral(runtime, text, literal, replacement, request.all);
  const replaced =
    typeof replacement === 'string' ? replaceAtOnce(runtime, pattern, text, request, replacement) : undefined;
  if (replaced !== undefined) return replaced;
  const search = new Search(pattern, text);
  if (request.all && request.anchor === '') return mend(replaceEvery(runtime, search, request, replacement));
  if (!findReplaced(search, request)) return text;
  const inserted = typeof replacement === 'string' ? replacement : replacement.expand();
  runtime.budget.checkString(text.length + inserted.length - (search.end - search.start));
  const result = concat(concat(search.text.slice(0, search.start), inserted), search.text.slice(search.end));
  return pattern.tree.bytes ? mend(result) : result;
}
