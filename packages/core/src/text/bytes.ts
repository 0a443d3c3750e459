// Text is bytes that happen to be UTF-8. A byte that is no part of a valid sequence travels as the lone
// surrogate U+DC80 + (byte - 0x80), so that it comes out as it went in.

import { extend } from './memory';

declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new (
  label: string,
  options: { ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };

const RAW_BASE = 0xdc00;
/** Raw bytes that may hold a valid sequence. One that is cut by the bound begins the next match. */
const RAW_RUN = /(?:[\udcc2-\udcf4][\udc80-\udcbf]{1,3}){1,1024}/gu;
const RAW_BYTE = /[\udc80-\udcff]/u;
/** How many characters are made at once. */
const BATCH = 4096;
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

/** Writes a character beyond ASCII as UTF-8, and returns where it ends. */
function putCharacter(bytes: Uint8Array, at: number, code: number): number {
  const length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  bytes[at] = (0xf00 >> length) | (code >> (6 * (length - 1)));
  for (let n = 1; n < length; n++) bytes[at + n] = 0x80 | ((code >> (6 * (length - 1 - n))) & 0x3f);
  return at + length;
}

export function encode(text: string): Uint8Array {
  encoder ??= new TextEncoder();
  if (!hasRawBytes(text)) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let size = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) ?? 0;
    if (code < 0x80 || isRawByte(code)) bytes[size++] = codeOf(code);
    else size = putCharacter(bytes, size, code >= 0xd800 && code <= 0xdfff ? 0xfffd : code);
    if (code > 0xffff) at++;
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

/** Makes text of UTF-16 units, with no string or element for each. */
class TextBuilder {
  private text = '';
  private units: number[] = [];

  add(unit: number): void {
    if (this.units.push(unit) === BATCH) this.finish();
  }

  finish(): string {
    this.text += String.fromCharCode(...this.units);
    this.units = [];
    return this.text;
  }
}

function decodeMixed(bytes: Uint8Array): string {
  const builder = new TextBuilder();
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    let code = bytes[at++] ?? 0;
    if (length === 0) code += RAW_BASE;
    else if (length > 1) code &= 0xff >> (length + 1);
    for (let n = 1; n < length; n++) code = (code << 6) | ((bytes[at++] ?? 0) & 0x3f);
    if (code > 0xffff) builder.add(0xd7c0 + (code >> 10));
    builder.add(code > 0xffff ? 0xdc00 + (code & 0x3ff) : code);
  }
  return builder.finish();
}

export function decode(bytes: Uint8Array): string {
  decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  const whole = decoder.decode(bytes);
  return whole.includes('\ufffd') ? decodeMixed(bytes) : whole;
}

/** The same bytes with one character for each, which is how the C locale and NO_MULTIBYTE see text. */
export function explode(text: string): string {
  if (isAscii(text)) return text;
  const builder = new TextBuilder();
  for (const byte of encode(text)) builder.add(byte < 0x80 ? byte : RAW_BASE + byte);
  return builder.finish();
}

/** Turns raw bytes that have come to form valid sequences back into characters. It undoes `explode`. */
export function mend(text: string): string {
  return hasRawBytes(text) ? text.replace(RAW_RUN, (run) => decode(encode(run))) : text;
}

/** Only the last three bytes of `left` can begin a character that `right` completes. */
function mendJoint(left: string, right: string): string {
  let joint = left.length;
  while (joint > left.length - 3 && isRawByte(left.codePointAt(joint - 1) ?? 0)) joint--;
  // The second half of a surrogate pair looks like a raw byte.
  if ((left.codePointAt(joint - 1) ?? 0) > 0xffff) joint++;
  return left.slice(0, joint) + mend(left.slice(joint) + right);
}

/** Concatenates, so that a character whose bytes were apart is whole again. */
export function concat(left: string, right: string): string {
  return right.length > 0 && isRawByte(right.charCodeAt(0)) ? mendJoint(left, right) : extend(left, right);
}

export function byteLength(text: string): number {
  return isAscii(text) ? text.length : encode(text).length;
}
