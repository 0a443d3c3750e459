// What the builtins that work on tables of names have in common.
import type { BuiltinIO } from '@zshkit/core';
import { isCatchable, patternFromText, runtimeOf } from '@zshkit/core/internal';

export const sorted = (names: readonly string[]): string[] => names.toSorted();

/** The test of a pattern, or `undefined` after a message if it is bad. */
export function matcherOf(io: BuiltinIO, text: string): ((name: string) => boolean) | undefined {
  const runtime = runtimeOf(io.zsh);
  try {
    const pattern = runtime.quietly(() => patternFromText(runtime, text));
    return (name) => pattern.test(name);
  } catch (error) {
    if (!isCatchable(error)) throw error;
    io.fail(`bad pattern : ${text}`);
    return undefined;
  }
}

/** Visits the names that match each pattern in turn. Returns how many did, or -1 if a pattern was bad. */
export function eachMatch(
  io: BuiltinIO,
  patterns: readonly string[],
  names: () => readonly string[],
  visit: (name: string) => void,
): number {
  let count = 0;
  let bad = false;
  for (const text of patterns) {
    const matches = matcherOf(io, text);
    const found = matches ? sorted(names()).filter(matches) : [];
    for (const name of found) visit(name);
    count += found.length;
    bad ||= !matches;
  }
  return bad ? -1 : count;
}

/** Changes the entries that the arguments name, or with `-m` match. `change` says whether there was one. */
export function changeEntries(
  io: BuiltinIO,
  args: readonly string[],
  names: () => readonly string[],
  change: (name: string) => boolean,
): number {
  if (io.options.has('m')) return eachMatch(io, args, names, change) > 0 ? 0 : 1;
  let status = 0;
  for (const name of args) if (!change(name)) status = io.fail(`no such hash table element: ${name}`);
  return status;
}
