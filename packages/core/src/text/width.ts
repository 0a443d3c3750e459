import { eastAsianWidth } from 'get-east-asian-width';
import type { Runtime } from '../runtime/runtime';
import { byteLength, isAscii, isRawByte } from './bytes';

// These follow the GNU C library's tables, which are what zsh consults on Linux.
let unprintable: RegExp | undefined;
let zeroWidth: RegExp | undefined;
const VISIBLE_FORMAT = /[\xad\u0600-\u0605\u06dd\u070f\u0890\u0891\u08e2\u{110bd}\u{110cd}]/u;
const ALSO_WIDE = /[\u3248-\u324f\u4dc0-\u4dff]/;

/** False for controls, unassigned code points and raw bytes. */
export function isPrintable(codePoint: number): boolean {
  if (codePoint < 0x100) return codePoint >= 0xa0 || (codePoint >= 0x20 && codePoint < 0x7f);
  // A literal with Unicode properties is costly to load, so it waits until some text needs it.
  unprintable ??= new RegExp('[\\p{Cn}\\p{Cs}\\p{Zl}\\p{Zp}]', 'u');
  return !unprintable.test(String.fromCodePoint(codePoint));
}

/** The columns that a character takes. A single byte always counts as one, printable or not. */
export function widthOf(codePoint: number): number {
  if (codePoint < 0x80 || isRawByte(codePoint)) return 1;
  if (!isPrintable(codePoint)) return 0;
  const character = String.fromCodePoint(codePoint);
  zeroWidth ??= new RegExp('[\\p{Mn}\\p{Me}\\p{Cf}\\u1160-\\u11ff\\ud7b0-\\ud7ff]', 'u');
  if (zeroWidth.test(character)) return VISIBLE_FORMAT.test(character) ? 1 : 0;
  return ALSO_WIDE.test(character) ? 2 : eastAsianWidth(codePoint);
}

export function displayWidth(runtime: Runtime, text: string): number {
  if (isAscii(text) || !runtime.multibyte) return byteLength(text);
  let width = 0;
  for (const character of text) width += widthOf(character.codePointAt(0) ?? 0);
  return width;
}
