import { cleanScript, decode } from '@zshkit/core/internal';

function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let at = 0; at + 1 < bytes.length; at += 2)
    text += String.fromCharCode(view.getUint16(at, littleEndian));
  return text;
}

/** The text of a script, sourced file or function file, however an editor saved it. */
export function decodeScript(bytes: Uint8Array): string {
  const littleEndian = bytes[0] === 0xff && bytes[1] === 0xfe;
  const bigEndian = bytes[0] === 0xfe && bytes[1] === 0xff;
  const text = cleanScript(littleEndian || bigEndian ? decodeUtf16(bytes, littleEndian) : decode(bytes));
  // A file whose lines all end in a carriage return alone would be one long line, and often one comment.
  return text.endsWith('\r') && !text.includes('\n') ? text.replaceAll('\r', '\n') : text;
}
