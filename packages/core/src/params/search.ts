// Reverse subscripting: the flags r, R, i, I, k and K, with n, b and e.

import { pattern } from '../expand/pieces';
import { compilePattern, type Pattern } from '../pattern';
import { isCatchable } from '../runtime/error';
import type { Runtime } from '../runtime/runtime';
import { type Characters, lengthOf } from '../text/characters';
import type { Entries } from './association';
import type { CompiledArgument } from './subscript-argument';

type Test = (text: string) => boolean;

const PATTERN_CHARACTER = /[\\*?[\]()|<^#~]/;

const lastPattern = (): { text?: string; compiled?: Pattern } => ({});

/** A bad pattern matches nothing here, and is no error. */
function matcher(runtime: Runtime, text: string): Test {
  if (!PATTERN_CHARACTER.test(text)) return (subject) => subject === text;
  const last = runtime.state(lastPattern);
  if (last.text === text && last.compiled?.isCurrent) return last.compiled.test;
  try {
    last.compiled = runtime.quietly(() => compilePattern(runtime, [pattern(text)]));
    last.text = text;
    return last.compiled.test;
  } catch (error) {
    if (isCatchable(error)) return () => false;
    throw error;
  }
}

function wholeTest(runtime: Runtime, argument: CompiledArgument): Test {
  const text = argument.pattern();
  return argument.flags.exact ? (subject) => subject === text : matcher(runtime, text);
}

interface Course {
  /** The first place to try, counting from 0; absent for the usual end. */
  readonly begin: number | undefined;
  readonly backward: boolean;
  readonly nth: number;
}

function courseOf(argument: CompiledArgument, length: number): Course {
  const { flags } = argument;
  const nth = (flags.nth === undefined ? 1 : argument.evaluate(flags.nth)) || 1;
  const given = flags.begin === undefined ? undefined : argument.evaluate(flags.begin);
  const begin = given === undefined ? undefined : given < 0 ? given + length : Math.max(given - 1, 0);
  return { begin, backward: flags.backward !== nth < 0, nth: Math.abs(nth) };
}

/** The nth place from 0 to `last` that `matches`, or -1. */
function walk(runtime: Runtime, course: Course, last: number, matches: (at: number) => boolean): number {
  const step = course.backward ? -1 : 1;
  let wanted = course.nth;
  for (let at = course.begin ?? (course.backward ? last : 0); at >= 0 && at <= last; at += step) {
    runtime.budget.spend(1);
    if (matches(at) && --wanted === 0) return at;
  }
  return -1;
}

/** The index of the matching element, from 1. A failed search ends just beyond the array. */
export function searchElements(
  runtime: Runtime,
  argument: CompiledArgument,
  elements: readonly string[],
): number {
  const { length } = elements;
  const course = courseOf(argument, length);
  const test = wholeTest(runtime, argument);
  const found = walk(runtime, course, length - 1, (at) => test(elements[at] ?? ''));
  if (found >= 0) return found + 1;
  return course.backward || (course.begin ?? 0) < 0 ? 0 : length + 1;
}

/** Tests whether a match starts at an offset, or ends there. */
function placeTest(
  runtime: Runtime,
  argument: CompiledArgument,
  characters: Characters,
  atEnd: boolean,
): (at: number) => boolean {
  const text = argument.pattern();
  if (argument.flags.exact || !PATTERN_CHARACTER.test(text)) {
    const size = lengthOf(text, runtime.multibyte);
    return (at) =>
      (atEnd ? characters.slice(Math.max(at - size, 0), at) : characters.slice(at, at + size)) === text;
  }
  const test = matcher(runtime, atEnd ? `*${text}` : `${text}*`);
  return (at) => {
    runtime.budget.spend(characters.length >> 6);
    return test(atEnd ? characters.slice(0, at) : characters.slice(at, characters.length));
  };
}

/** The index, from 1, of the first character of the match, or of its last for the end of a range. */
export function searchCharacters(
  runtime: Runtime,
  argument: CompiledArgument,
  characters: Characters,
  isEnd: boolean,
): number {
  const { length } = characters;
  const course = courseOf(argument, length);
  const matches = placeTest(runtime, argument, characters, isEnd);
  const found = (course.begin ?? 0) < length ? walk(runtime, course, length, matches) : -1;
  if (found >= 0) return isEnd ? found : found + 1;
  return course.backward ? 0 : length + 1;
}

/** The keys of the entries that match: all of them for a capital flag, and otherwise the first. */
export function searchEntries(runtime: Runtime, argument: CompiledArgument, entries: Entries): string[] {
  const { flags } = argument;
  const matches = entryTest(runtime, argument, entries);
  const found: string[] = [];
  for (const key of entries.keys()) {
    runtime.budget.spend(1);
    if (matches(key) && found.push(key) && !flags.backward) break;
  }
  return found;
}

function entryTest(runtime: Runtime, argument: CompiledArgument, entries: Entries): Test {
  const { search, exact, givesIndex } = argument.flags;
  if (search === 'k' || search === 'K') {
    const subject = argument.key();
    return (key) => (exact ? key === subject : matcher(runtime, key)(subject));
  }
  const test = wholeTest(runtime, argument);
  return givesIndex ? test : (key) => test(entries.get(key) ?? '');
}
