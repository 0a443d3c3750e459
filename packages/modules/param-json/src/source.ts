// The text of a document, and places in it.

import { decodeText, encodeText, ZshError } from '@zshkit/core';

/** Text, or the bytes of a file. */
export type Input = string | Uint8Array;

/** JSON starts with ASCII, so in UTF-16 one of the first two bytes is zero where there is no byte-order mark. */
function utf16Order([first, second]: Uint8Array): 'little' | 'big' | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'little';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'big' : undefined;
}

function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at + 1 < bytes.length; at += 2)
    text += String.fromCharCode(view.getUint16(at, littleEndian));
  // `$(<file)` and a here-string leave one newline byte at the end.
  const isCut = bytes.length % 2 === 1 && bytes.at(-1) !== 0x0a;
  if (isCut) throw new ZshError('syntax', 'UTF-16 text ends in the middle of a character');
  return text;
}

const isUtf32 = (head: Uint8Array): boolean =>
  head.length >= 4 && ((head[2] === 0 && head[3] === 0) || (head[0] === 0 && head[1] === 0));

export function textOf(input: Input): string {
  const head = typeof input === 'string' ? encodeText(input.slice(0, 4)) : input;
  if (isUtf32(head)) throw new ZshError('syntax', 'the text is binary or UTF-32; save it as UTF-8');
  const order = utf16Order(head);
  const text = order
    ? decodeUtf16(typeof input === 'string' ? encodeText(input) : input, order === 'little')
    : typeof input === 'string'
      ? input
      : decodeText(input);
  return text.replace(/^\ufeff+/, '');
}

/** The error for a fault at an offset of the text. */
export function faultAt(text: string, at: number, cause: string): ZshError {
  const lines = text.slice(0, at).split(/\r\n?|\n/);
  const column = Array.from(lines.at(-1) ?? '').length + 1;
  return new ZshError('syntax', `line ${lines.length}, column ${column}: ${cause}`, { start: at, end: at });
}
