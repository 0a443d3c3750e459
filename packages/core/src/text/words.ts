import type { Runtime } from '../runtime/runtime';

/** `words.map(change)`, within the limits on the words that it makes. */
export function mapWords(
  { budget }: Runtime,
  words: readonly string[],
  change: (word: string) => string,
): string[] {
  const changed = words.slice();
  return budget.holding(changed, () => {
    for (let at = 0; at < changed.length; at++) {
      const before = changed[at] ?? '';
      const word = change(before);
      budget.allocate(Math.max(word.length, before.length));
      changed[at] = word;
    }
    return changed;
  });
}

/** `words.filter(test)`. That grows its result step by step, and a long list pays dearly for each larger copy. */
export function filterWords(words: readonly string[], test: (word: string) => boolean): string[] {
  const kept = words.slice();
  let count = 0;
  for (let at = 0; at < kept.length; at++) {
    const word = kept[at] ?? '';
    if (test(word)) kept[count++] = word;
  }
  if (count < kept.length) kept.length = count;
  return kept;
}

/** Below this many words, hashing them costs more than comparing each with each. */
const FEW_WORDS = 12;

/** `new Set(words)` without the iterator, which shows on a long list. */
export function setOf(words: readonly string[]): Set<string> {
  const set = new Set<string>();
  for (let at = 0; at < words.length; at++) set.add(words[at] ?? '');
  return set;
}

/** The first of each set of equal words. */
export function unique(words: readonly string[]): string[] {
  return words.length < FEW_WORDS
    ? words.filter((word, at) => words.indexOf(word) === at)
    : [...setOf(words)];
}
