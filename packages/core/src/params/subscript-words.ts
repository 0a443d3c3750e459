// The flags w and f, which make a scalar's subscript count words.

import type { Runtime } from '../runtime/runtime';
import { lengthOf, splitCharacters } from '../text/characters';
import { ifsOf, splitOn, splitOnIfs } from '../text/split';

/** A word, and its place in characters. */
export interface PlacedWord {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

function wordsBetween(runtime: Runtime, text: string, separator: string): PlacedWord[] {
  const { multibyte } = runtime;
  const gap = lengthOf(separator, multibyte);
  const words: PlacedWord[] = [];
  let start = 0;
  for (const word of splitOn(runtime, text, separator)) {
    const end = start + lengthOf(word, multibyte);
    if (word !== '') words.push({ text: word, start, end });
    start = end + gap;
  }
  return words;
}

function wordsByIfs(runtime: Runtime, text: string): PlacedWord[] {
  const ifs = ifsOf(runtime);
  const characters = splitCharacters(runtime, text);
  const words: PlacedWord[] = [];
  let start = 0;
  for (let end = 0; end <= characters.length; end++) {
    const character = characters[end];
    if (character !== undefined && !ifs.isSeparator(character)) continue;
    if (end > start) words.push({ text: characters.slice(start, end).join(''), start, end });
    start = end + 1;
  }
  return words;
}

export interface Words {
  /** Those that are not empty. */
  readonly words: readonly PlacedWord[];
  /** What a negative index counts back from, which includes some of the empty ones. */
  readonly count: number;
}

function split(runtime: Runtime, text: string, separator: string | undefined): Words {
  runtime.budget.spend(text.length >> 2);
  if (separator === undefined)
    return { words: wordsByIfs(runtime, text), count: splitOnIfs(runtime, text).length };
  const words = wordsBetween(runtime, text, separator);
  return { words, count: words.length + Number(separator !== '' && text.endsWith(separator)) };
}

/** The last string that was split, so that a walk over its words splits it once. */
const lastSplit = (): { text?: string; rule?: string; result?: Words } => ({});

export function placedWords(runtime: Runtime, text: string, separator: string | undefined): Words {
  const last = runtime.state(lastSplit);
  const rule = `${String(runtime.multibyte)}${separator === undefined ? `i${ifsOf(runtime).text}` : `s${separator}`}`;
  if (last.result && last.text === text && last.rule === rule) return last.result;
  return Object.assign(last, { text, rule, result: split(runtime, text, separator) }).result;
}
