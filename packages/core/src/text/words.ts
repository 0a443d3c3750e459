import type { Runtime } from '../runtime/runtime';

/** Below this many characters, a list of words is too small to be worth a place in the census. */
const WORTH_HOLDING = 1 << 16;

/** `words.map(change)`, within the limits on the words that it makes. */
export function mapWords(
  { budget }: Runtime,
  words: readonly string[],
  change: (word: string) => string,
): string[] {
  const changed: string[] = [];
  let size = 0;
  const proceed = (most: number): void => {
    while (changed.length < words.length && size < most) {
      const before = words[changed.length] ?? '';
      const word = change(before);
      budget.allocate(Math.max(word.length, before.length));
      size += word.length;
      changed.push(word);
    }
  };
  proceed(WORTH_HOLDING);
  if (changed.length < words.length) budget.holding(changed, proceed.bind(undefined, Infinity));
  return changed;
}
