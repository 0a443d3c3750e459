// The events that the arguments of `fc` select.
import type { BuiltinIO } from '@zshkit/core';
import type { Event, HistoryList } from './list';

const LISTED = 16;

/** A message for `fc` to fail with. */
export type Problem = string;

function numberOf(list: HistoryList, word: string): number | Problem {
  const { current } = list;
  const number = parseInt(word, 10);
  if (number < 0) return list.countBack(current, -number);
  if (number >= 0) return number;
  const isIt = ({ text, origin }: Event): boolean => origin !== 'foreign' && text.startsWith(word);
  return list.findBefore(list.latest, isIt)?.number ?? `event not found: ${word}`;
}

function rangeOf(
  list: HistoryList,
  listing: boolean,
  local: boolean,
  given: readonly number[],
): [number, number] {
  const [{ current }, newest] = [list, list.extent.last];
  const [from, to] = given;
  const first = from ?? Math.max(list.countBack(current, listing ? LISTED : 1, local), 1);
  if (to !== undefined || !listing) return [first, to ?? first];
  // What the running command has added is listed too.
  return [first, Math.max(first, newest === current ? list.countBack(current, 1, false) : newest)];
}

function filterOf({ options, zsh }: BuiltinIO, pattern: string | undefined): (event: Event) => boolean {
  const compiled = pattern === undefined ? undefined : zsh.pattern(pattern);
  return ({ text, origin }) =>
    (options.has('I') ? origin === 'internal' : !options.has('L') || origin !== 'foreign') &&
    (compiled?.test(text) ?? true);
}

export function select(
  io: BuiltinIO,
  list: HistoryList,
  listing: boolean,
  words: readonly string[],
  pattern?: string,
): Event[] | Problem {
  const numbers = words.slice(0, 2).map((word) => numberOf(list, word));
  const problem = numbers.find((number) => typeof number === 'string');
  if (problem !== undefined || words.length > 2) return problem ?? 'too many arguments';
  const [first, given] = rangeOf(list, listing, io.options.has('L'), numbers.map(Number));
  if (!listing && first >= list.latest) return 'current history line would recurse endlessly, aborted';
  const last = listing ? given : Math.min(given, list.latest - 1);
  const events = [...list.between(first, last)];
  if (events.length === 0) return first === last ? `no such event: ${first}` : 'no events in that range';
  const chosen = events.filter(filterOf(io, pattern));
  if (io.options.has('r')) chosen.reverse();
  return chosen.length > 0 ? chosen : 'no matching events found';
}
