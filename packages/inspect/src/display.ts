import { widthOf } from '@zshkit/core/internal';
import type { Span } from '@zshkit/syntax';

export interface FormatOptions {
  /** Whether to use a terminal's colours. */
  readonly color?: boolean;
}

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;

export type Paint = (style: keyof typeof CODES, text: string) => string;

export function painter({ color }: FormatOptions): Paint {
  return (style, text) => (color && text !== '' ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text);
}

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\t': '\\t', '\r': '\\r', '\x1b': '\\e' };

export function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');
  if (code < 0x80 || (code >= 0xdc80 && code <= 0xdcff))
    return ESCAPES[character] ?? `\\x${hex(code & 0xff, 2)}`;
  return code > 0xffff ? `\\U${hex(code, 8)}` : `\\u${hex(code, 4)}`;
}

/** Spells out what a terminal would hide or act on, so that no input can forge a line of a report. */
export const printable = (text: string): string => text.replace(/(?! )[\p{C}\p{Z}]/gu, escapeCharacter);

function columnsOf(text: string): number {
  let columns = 0;
  for (const character of text) columns += Math.max(0, widthOf(character.codePointAt(0) ?? 0));
  return columns;
}

export const padded = (text: string, columns: number): string =>
  text + ' '.repeat(Math.max(0, columns - columnsOf(text)));

export function shortened(text: string, length: number): string {
  const characters = Array.from(text.slice(0, 2 * length + 2));
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

export const widest = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, columnsOf(text)), 0);

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The line on which `span` starts, and under it a caret. */
export function pointAt(source: string, { start, end }: Span, paint: Paint): string[] {
  const before = printable(source.slice(0, start).split('\n').at(-1) ?? '');
  const [rest = ''] = source.slice(start).split('\n', 1);
  const width = columnsOf(printable(rest.slice(0, end - start)));
  return [before + printable(rest), ' '.repeat(columnsOf(before)) + paint('red', '^'.padEnd(width, '~'))];
}
