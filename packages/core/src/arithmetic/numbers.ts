import type { Integer, MathValue } from '../params/value';

const SMALLEST = -(2n ** 63n);
export const WORD = 2 ** 32;

// `BigInt()` and `Number()` call into the engine, which costs several times as much as a trip through these bytes.
const bytes = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function toBigInt(value: Integer): bigint {
  if (typeof value === 'bigint') return value;
  bytes.setInt32(0, Math.floor(value / WORD));
  bytes.setInt32(4, value | 0);
  return bytes.getBigInt64(0);
}

/** Wraps to 64 bits, and comes back to a `number` where that is exact. */
export function wrapInteger(value: bigint): Integer {
  bytes.setBigInt64(0, value);
  const rough = bytes.getInt32(0) * WORD + bytes.getUint32(4);
  // `| 0` gives a small integer its usual form, where a double would slow down all the code that meets it.
  if (rough === (rough | 0)) return rough | 0;
  return Number.isSafeInteger(rough) ? rough : bytes.getBigInt64(0);
}

/** Rounds towards zero. A float that is out of range gives the smallest integer, as on x86. */
export function toInteger(value: MathValue): Integer {
  if (typeof value !== 'object') return value;
  const whole = Math.trunc(value.float) + 0;
  if (Number.isSafeInteger(whole)) return whole;
  return Math.abs(whole) < 2 ** 63 ? BigInt(whole) : SMALLEST;
}

/** An integer to count or index with. It may be inexact, but only beyond any real size. */
export const toIndex = (value: MathValue): number =>
  typeof value === 'number' ? value : Number(toInteger(value));

export const toDouble = (value: MathValue): number =>
  typeof value === 'object' ? value.float : Number(value);

export const isTrue = (value: MathValue): boolean =>
  typeof value === 'object' ? value.float !== 0 : value !== 0;

/** The value of text that is a short decimal integer with no leading zero, which most numbers in scalars are. */
export function readPlainInteger(text: string): number | undefined {
  const { length } = text;
  const first = text.charCodeAt(0) === 0x2d ? 1 : 0;
  if (length === first || length > 15 || (length > 1 && text.charCodeAt(first) === 0x30)) return undefined;
  let value = 0;
  for (let at = first; at < length; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return first === 0 ? value : -value;
}

const FLOAT = /^-?\d+(?:\.\d*(?:e[-+]\d+)?|e[-+]\d+)$/;
/** All of these have 63 bits or fewer. */
const LONG_INTEGER = /^-?(?:[1-9]\d{14,17}|(?:[1-8]\d|9[01])\d{17})$/;

/** The value of text that is a number as arithmetic prints one, and so needs no parsing. */
export function readNumber(text: string): MathValue | undefined {
  const integer = readPlainInteger(text);
  if (integer !== undefined || text.charCodeAt(0) > 0x39) return integer;
  if (FLOAT.test(text)) return { float: Number(text) };
  return LONG_INTEGER.test(text) ? wrapInteger(BigInt(text)) : undefined;
}
