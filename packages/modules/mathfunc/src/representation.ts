// The functions that look at how a double is stored.

const view = new DataView(new ArrayBuffer(8));

function bitsOf(x: number): bigint {
  view.setFloat64(0, x);
  return view.getBigInt64(0);
}

export const copysign = (x: number, y: number): number => (bitsOf(y) < 0n ? -Math.abs(x) : Math.abs(x));

export function nextafter(x: number, towards: number): number {
  if (x === towards || Number.isNaN(x) || Number.isNaN(towards)) return Number.isNaN(x) ? x : towards;
  if (x === 0) return copysign(Number.MIN_VALUE, towards);
  view.setBigInt64(0, bitsOf(x) + (towards > x === x > 0 ? 1n : -1n));
  return view.getFloat64(0);
}

export function logb(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return x === 0 ? -Infinity : Math.abs(x);
  const exponent = Number(bitsOf(Math.abs(x)) >> 52n);
  return exponent === 0 ? logb(x * 2 ** 64) - 64 : exponent - 1023;
}

export function ilogb(x: number): number {
  const exponent = logb(x);
  if (Number.isFinite(exponent)) return exponent;
  return exponent > 0 ? 2 ** 31 - 1 : -(2 ** 31);
}

/** Scales in steps, since the factor alone may be out of range, and rounds only in the last. */
export function ldexp(x: number, exponent: number): number {
  const power = Math.max(-2200, Math.min(exponent, 2200));
  const last = Math.max(-1022, Math.min(power, 1023));
  const half = (power - last) >> 1;
  return x * 2 ** half * 2 ** (power - last - half) * 2 ** last;
}

/** Rounds a half to the even neighbour. */
export function rint(x: number): number {
  const rounded = Math.round(x);
  return copysign(rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded, x);
}
