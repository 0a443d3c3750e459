import { decodeText, encodeText } from '@zshkit/core';

const LOOSE_BYTE = /[\udc80-\udcff]/u;
const REPLACEMENT = '\ufffd';

/** A name as Node needs it, so that bytes which are no UTF-8 reach the system as they are. */
export const nativeName = (name: string): string | Buffer =>
  LOOSE_BYTE.test(name) ? Buffer.from(encodeText(name)) : name;

/** Node replaces such bytes in the strings that it returns. */
export const isDamaged = (text: string): boolean => text.includes(REPLACEMENT);

/** Asks again, for bytes, only where the text came damaged. */
export function exactly(text: string, asBytes: () => Uint8Array): string {
  return isDamaged(text) ? decodeText(asBytes()) : text;
}

/** As in C, a string ends at its first NUL. */
export function untilNul(text: string): string {
  const end = text.indexOf('\0');
  return end < 0 ? text : text.slice(0, end);
}
