import type { Zsh } from '@zshkit/core';
import { consoleOf } from '@zshkit/shell';
import type { Entry } from './list';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Where each word stands in the text. The splitter writes a newline as `;`, and `&!` as `&|`. */
function locate(text: string, words: readonly string[]): Span[] {
  const gap = /(?:[ \t]|\\\n)*/y;
  let end = 0;
  return words.map((word) => {
    gap.lastIndex = end;
    gap.test(text);
    const found = word === ';' || word === '&|' ? -1 : text.indexOf(word, end);
    const start = found < 0 ? gap.lastIndex : found;
    end = start + word.length;
    return { start, end };
  });
}

export const shellWords = (zsh: Zsh, text: string): Span[] =>
  locate(text, consoleOf(zsh).splitWords(text, zsh.options.interactiveComments));

/** As in zsh, what came from a file is split at blanks unless HIST_LEX_WORDS is set. */
export function wordsOf(zsh: Zsh, { text, words, origin }: Entry): Span[] {
  if (words) return locate(text, words);
  return origin === 'internal' || zsh.options.histLexWords
    ? shellWords(zsh, text)
    : locate(text, text.match(/\S+/g) ?? []);
}

/** HIST_REDUCE_BLANKS. The text of a here-document is data, so a command with one stays as it is. */
export function reduceBlanks(zsh: Zsh, text: string): string {
  const spans = shellWords(zsh, text);
  const words = spans.map(({ start, end }) => text.slice(start, end));
  if (words.some((word) => /^\d*<<-?$/.test(word))) return text;
  return words
    .map((word, at) => (at > 0 && spans[at - 1]?.end !== spans[at]?.start ? ` ${word}` : word))
    .join('');
}

/** HIST_ALLOW_CLOBBER */
export function allowClobber(zsh: Zsh, text: string): string {
  let inCondition = false;
  const ends = shellWords(zsh, text).flatMap(({ start, end }) => {
    const word = text.slice(start, end);
    if (word === '[[' || word === ']]') inCondition = word === '[[';
    return !inCondition && /^\d?>>?$/.test(word) ? end : [];
  });
  return [0, ...ends].map((start, at) => text.slice(start, ends[at])).join('|');
}
