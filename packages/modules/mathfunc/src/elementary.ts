import * as wide from './precise';
import { LN2, type Precise, precise } from './precise';

type Unary = (x: number) => number;

/** Outside these magnitudes the engine's answer is exact already, or pairs of doubles would overflow. */
const isModerate = (x: number, largest = 1e100): boolean => Math.abs(x) > 1e-100 && Math.abs(x) < largest;

const refined =
  (rough: Unary, exact: (x: Precise) => Precise, largest?: number): Unary =>
  (x) =>
    isModerate(x, largest) && Number.isFinite(rough(x)) ? exact(precise(x)).high : rough(x);

export const sin = refined(Math.sin, wide.sin, 1e9);
export const cos = refined(Math.cos, wide.cos, 1e9);
export const tan = refined(Math.tan, (x) => wide.sin(x).over(wide.cos(x)), 1e9);
export const exp = refined(Math.exp, wide.exp, 700);
export const log = refined(Math.log, wide.log, 1e280);
export const log2 = refined(Math.log2, (x) => wide.log(x).over(LN2), 1e280);

/** The angle of a point, corrected by one step of Newton's method. */
function angle(y: Precise, x: Precise): number {
  const rough = Math.atan2(y.high, x.high);
  const [sine, cosine] = [wide.sin(precise(rough)), wide.cos(precise(rough))];
  return rough + y.times(cosine).minus(x.times(sine)).high / (x.high * cosine.high + y.high * sine.high);
}

const otherSide = (x: number): Precise => precise(1).minus(precise(x).times(x)).root();

export const atan2 = (y: number, x: number): number =>
  isModerate(x) && isModerate(y) ? angle(precise(y), precise(x)) : Math.atan2(y, x);
export const asin: Unary = (x) => (isModerate(x, 1) ? angle(precise(x), otherSide(x)) : Math.asin(x));
export const acos: Unary = (x) => (isModerate(x, 1) ? angle(otherSide(x), precise(x)) : Math.acos(x));

export const hypot = (x: number, y: number): number =>
  isModerate(x) && isModerate(y)
    ? precise(x).times(x).plus(precise(y).times(y)).root().high
    : Math.hypot(x, y);

// The engine and the C library share the textbook formulas for these, and differ only by the `exp` or `log` inside.

export function cosh(x: number): number {
  const size = Math.abs(x);
  if (size < Math.LN2 / 2 || !(size < 700)) return Math.cosh(x);
  const power = exp(size);
  return 0.5 * power + 0.5 / power;
}

export function sinh(x: number): number {
  const size = Math.abs(x);
  return size >= 22 && size < 700 ? Math.sign(x) * 0.5 * exp(size) : Math.sinh(x);
}

export function asinh(x: number): number {
  const size = Math.abs(x);
  return size > 2 && size < 2 ** 28
    ? Math.sign(x) * log(2 * size + 1 / (Math.sqrt(x * x + 1) + size))
    : Math.asinh(x);
}

export const acosh: Unary = (x) =>
  x > 2 && x < 2 ** 28 ? log(2 * x - 1 / (x + Math.sqrt(x * x - 1))) : Math.acosh(x);
