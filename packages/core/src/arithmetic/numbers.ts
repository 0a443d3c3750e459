import type { Integer, MathValue } from '../params/value';

const SMALLEST = -(2n ** 63n);
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** Wraps to 64 bits, and comes back to a `number` where that is exact. */
export function wrapInteger(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  return wrapped >= -SAFE && wrapped <= SAFE ? Number(wrapped) : wrapped;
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
