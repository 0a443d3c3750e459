// Text is bytes that happen to be UTF-8. A byte that is no part of a valid sequence travels as the lone
// surrogate U+DC80 + (byte - 0x80), so that it comes out as it went in.

declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new (
  label: string,
  options: { ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };

const RAW_BASE = 0xdc00;
const RAW_RUN = /[\udc80-\udcff]+/gu;
const RAW_BYTE = /[\udc80-\udcff]/u;
const NON_ASCII = /[^\0-\x7f]/;

let encoder: InstanceType<typeof TextEncoder> | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;

export const isAscii = (text: string): boolean => !NON_ASCII.test(text);
export const hasRawBytes = (text: string): boolean => RAW_BYTE.test(text);
export const isRawByte = (codePoint: number): boolean => codePoint >= 0xdc80 && codePoint <= 0xdcff;

/** The character that carries one byte. */
export const fromByte = (byte: number): string => String.fromCharCode(byte < 0x80 ? byte : RAW_BASE + byte);

/** The code of a character; for a raw byte, the byte. */
export const codeOf = (codePoint: number): number =>
  isRawByte(codePoint) ? codePoint - RAW_BASE : codePoint;

export function encode(text: string): Uint8Array {
  encoder ??= new TextEncoder();
  if (!hasRawBytes(text)) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let size = 0;
  for (const character of text) {
    const code = character.charCodeAt(0);
    if (code < 0x80 || isRawByte(code)) bytes[size++] = codeOf(code);
    else for (const byte of encoder.encode(character)) bytes[size++] = byte;
  }
  return bytes.subarray(0, size);
}

/** The length of the valid UTF-8 sequence at `at`, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] ?? 0;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range is what rules out overlong forms, surrogates and values past U+10FFFF.
  const second = bytes[at + 1] ?? 0;
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  for (let n = 2; n < length; n++) if (((bytes[at + n] ?? 0) & 0xc0) !== 0x80) return 0;
  return length;
}

export function decode(bytes: Uint8Array): string {
  decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  const whole = decoder.decode(bytes);
  if (!whole.includes('\ufffd')) return whole;
  const chunks: string[] = [];
  let start = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length === 0) {
      if (start < at) chunks.push(decoder.decode(bytes.subarray(start, at)));
      chunks.push(fromByte(bytes[at] ?? 0));
      start = at + 1;
    }
    at += length || 1;
  }
  return chunks.join('') + decoder.decode(bytes.subarray(start));
}

/** The same bytes with one character for each, which is how the C locale and NO_MULTIBYTE see text. */
export function explode(text: string): string {
  return isAscii(text) ? text : Array.from(encode(text), fromByte).join('');
}

/** Turns raw bytes that have come to form valid sequences back into characters. It undoes `explode`. */
export function mend(text: string): string {
  return hasRawBytes(text) ? text.replace(RAW_RUN, (run) => decode(encode(run))) : text;
}

/** Concatenates, so that a character whose bytes were apart is whole again. */
export function concat(left: string, right: string): string {
  return right !== '' && isRawByte(right.charCodeAt(0)) ? mend(left + right) : left + right;
}

export function byteLength(text: string): number {
  return isAscii(text) ? text.length : encode(text).length;
}
