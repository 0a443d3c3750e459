import { createZsh } from '@zshkit/core';
import { decodeEscapes, type Runtime, runtimeOf } from '@zshkit/core/internal';
import type { WordPart } from '@zshkit/syntax';

/** Stands for a substitution. */
export const HOLE = '\0';

/** A word with its quotes removed. `live` is the same, with a blank for each character that is quoted. */
export interface Spelling {
  readonly text: string;
  readonly live: string;
  readonly holes: readonly WordPart[];
}

let fresh: Runtime | undefined;

/** A shell in its starting state, to ask about escapes and options. Nothing runs in it. */
export const freshRuntime = (): Runtime => (fresh ??= runtimeOf(createZsh()));

function textOf(part: WordPart): string | undefined {
  if (part.type === 'Literal' || part.type === 'Quoted') return part.text;
  // The locale decides what a code point becomes.
  if (part.type !== 'DollarQuoted' || /\\[uU]/.test(part.body)) return undefined;
  return decodeEscapes(freshRuntime(), part.body, 'dollar').text;
}

export function spell(parts: readonly WordPart[]): Spelling {
  const spelling = { text: '', live: '', holes: [] as WordPart[] };
  const add = (part: WordPart, quoted: boolean): void => {
    if (part.type === 'DoubleQuoted') {
      for (const inner of part.parts) add(inner, true);
      return;
    }
    const own = textOf(part);
    const text = own === undefined || own.includes(HOLE) ? HOLE : own;
    if (text === HOLE) spelling.holes.push(part);
    spelling.text += text;
    spelling.live += text === HOLE || (part.type === 'Literal' && !quoted) ? text : ' '.repeat(text.length);
  };
  for (const part of parts) add(part, false);
  return spelling;
}
