import type { Runtime } from '../runtime/runtime';
import { WORD_BYTES } from '../runtime/storage';
import { explode, isAscii, isRawByte, mend } from './bytes';

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/;

/** Where each code point starts, and then where the last ends. */
function offsetsOf(text: string): Uint32Array {
  const offsets = new Uint32Array(text.length + 1);
  let count = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1)
    offsets[count++] = at;
  offsets[count] = text.length;
  return offsets.subarray(0, count + 1);
}

/** Whether each UTF-16 unit is one character. */
const isNarrow = (text: string, multibyte: boolean): boolean =>
  multibyte ? !SURROGATE_PAIR.test(text) : isAscii(text);

/** A string indexed as zsh indexes it: by code point, or by byte where `multibyte` is false. */
export class Characters {
  readonly length: number;
  /** Both are absent where each UTF-16 unit is one character. */
  private readonly offsets: Uint32Array | undefined;
  private readonly bytes: string | undefined;

  constructor(
    readonly text: string,
    readonly multibyte: boolean,
  ) {
    this.offsets = multibyte && SURROGATE_PAIR.test(text) ? offsetsOf(text) : undefined;
    this.bytes = multibyte || isAscii(text) ? undefined : explode(text);
    this.length = this.offsets ? this.offsets.length - 1 : (this.bytes ?? text).length;
  }

  /** From `start` up to but not including `end`; neither is negative. */
  slice(start: number, end: number): string {
    const { text, offsets, bytes } = this;
    if (offsets) return text.slice(offsets[start] ?? text.length, offsets[end] ?? text.length);
    return bytes === undefined ? text.slice(start, end) : mend(bytes.slice(start, end));
  }
}

const WORTH_KEEPING = 128;
const recent: Characters[] = [];

/** The last few long strings are remembered, so that a walk with `$s[i]` scans the string once. */
export function charactersOf(text: string, multibyte: boolean): Characters {
  if (text.length < WORTH_KEEPING) return new Characters(text, multibyte);
  for (const known of recent) if (known.text === text && known.multibyte === multibyte) return known;
  const characters = new Characters(text, multibyte);
  if (recent.unshift(characters) > 4) recent.pop();
  return characters;
}

export function lengthOf(text: string, multibyte: boolean): number {
  if (text.length < 2 && multibyte) return text.length;
  if (text.length < WORTH_KEEPING && isNarrow(text, multibyte)) return text.length;
  return charactersOf(text, multibyte).length;
}

/** The first two or three bytes of a longer character. */
const CUT_SHORT = /(?:[\udce0-\udcef][\udc80-\udcbf]|[\udcf0-\udcf4][\udc80-\udcbf]{1,2})$/u;

/** The length as `${#name}` gives it, where a character that the end cuts short counts as one. */
export function reportedLength(text: string, multibyte: boolean): number {
  // Looking first also flattens the string, which a RegExp would have done more slowly.
  const mayBeCut = text.length > 1 && isRawByte(text.charCodeAt(text.length - 1));
  const length = lengthOf(text, multibyte);
  if (!mayBeCut || !multibyte) return length;
  return length + 1 - (CUT_SHORT.exec(text.slice(-4))?.[0].length ?? 1);
}

/** Each character on its own. Join them with `mend(characters.join(''))`. */
export function splitCharacters({ budget, multibyte }: Runtime, text: string): string[] {
  budget.allocate(text.length * WORD_BYTES);
  return Array.from(multibyte ? text : explode(text));
}
