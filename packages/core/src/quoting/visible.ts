import type { Runtime } from '../runtime/runtime';
import { codeOf, explode, isRawByte } from '../text/bytes';
import { isPrintable } from '../text/width';

const BEYOND_PLAIN = /[^ -~]/gu;

/** Replaces each character that the locale cannot print. */
export function replaceUnprintable(
  runtime: Runtime,
  text: string,
  replacement: (codePoint: number, character: string) => string,
): string {
  if (text.search(BEYOND_PLAIN) < 0) return text;
  runtime.budget.allocatePieces(text);
  return (runtime.utf8 ? text : explode(text)).replace(BEYOND_PLAIN, (character) => {
    const codePoint = character.codePointAt(0) ?? 0;
    const isPassed = runtime.options.printEightBit && isRawByte(codePoint);
    return isPassed || isPrintable(codePoint) ? character : replacement(codePoint, character);
  });
}

export function unicodeEscape(codePoint: number): string {
  const digits = codePoint.toString(16);
  return codePoint > 0xffff ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`;
}

/** Spells an unprintable character as a key: `control` is the prefix for one typed with that key. */
export function keyName(codePoint: number, control: string): string {
  if (codePoint > 0xff && !isRawByte(codePoint)) return unicodeEscape(codePoint);
  const code = codeOf(codePoint);
  if (code >= 0x80) return `\\M-${keyName(code - 0x80, control)}`;
  if (code === 9) return '\\t';
  if (code === 10) return '\\n';
  return isPrintable(code) ? String.fromCharCode(code) : control + String.fromCharCode(code ^ 0x40);
}

/** `(V)`: makes special characters visible. Error messages show text this way too. */
export function visible(runtime: Runtime, text: string): string {
  return replaceUnprintable(runtime, text, (codePoint) => keyName(codePoint, '^'));
}
