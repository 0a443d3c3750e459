import { exp, log, PI, type Precise, precise, series, sin } from './precise';

/** Stirling's series: each Bernoulli number B(2n) over 2n(2n - 1). */
// prettier-ignore
const STIRLING = [[1, 12], [-1, 360], [1, 1260], [-1, 1680], [1, 1188], [-691, 360360], [1, 156], [-3617, 122400]] as const;
const LARGE_ENOUGH = 40;

function logGammaOfPositive(start: Precise): Precise {
  let [x, product] = [start, precise(1)];
  for (; x.high < LARGE_ENOUGH; x = x.plus(1)) product = product.times(x);
  let sum = x
    .minus(0.5)
    .times(log(x))
    .minus(x)
    .plus(log(PI.scaled(2)).scaled(0.5));
  let power = x;
  for (const [top, bottom] of STIRLING) {
    sum = sum.plus(precise(top).over(power.times(bottom)));
    power = power.times(x).times(x);
  }
  return sum.minus(log(product));
}

/** The sign of the gamma function. */
export const gammaSign = (x: number): number =>
  Object.is(x, -0) || (x < 0 && !isPole(x) && Math.floor(x) % 2 !== 0) ? -1 : 1;

const isPole = (x: number): boolean => x <= 0 && Number.isInteger(x);

function logGamma(x: number): Precise {
  if (x > 0) return logGammaOfPositive(precise(x));
  const sine = sin(PI.times(Math.abs(x - Math.round(x))));
  return log(PI.over(sine)).minus(logGammaOfPositive(precise(1).minus(x)));
}

export function lgamma(x: number): number {
  if (isPole(x) || Math.abs(x) === Infinity) return Infinity;
  if (x === 1 || x === 2) return 0;
  if (Math.abs(x) < 1e-100) return -Math.log(Math.abs(x));
  return x > 1e17 ? x * (Math.log(x) - 1) : logGamma(x).high;
}

export function gamma(x: number): number {
  if (Math.abs(x) < 1e-100) return 1 / x;
  if (isPole(x) || x === -Infinity) return NaN;
  if (Math.abs(x) > 200) return x > 0 ? Infinity : gammaSign(x) * 0;
  return gammaSign(x) * exp(logGamma(x)).high;
}

/** Below this the power series is used, and above it the continued fraction. */
const TAIL = 3;

const gaussian = (x: number): Precise => exp(precise(x).times(-x)).over(PI.root());

function erfBySeries(x: number): Precise {
  const doubleSquare = precise(x).times(2 * x);
  return series(precise(2 * x), (term, n) => term.times(doubleSquare).over(2 * n + 1)).times(gaussian(x));
}

function upperTail(x: number): Precise {
  if (x > 28) return precise(0);
  let fraction = precise(x);
  for (let n = 80; n > 0; n--)
    fraction = precise(n / 2)
      .over(fraction)
      .plus(x);
  return gaussian(x).over(fraction);
}

export function erf(x: number): number {
  if (x === 0 || Number.isNaN(x)) return x;
  return Math.abs(x) < TAIL
    ? erfBySeries(x).high
    : Math.sign(x) * precise(1).minus(upperTail(Math.abs(x))).high;
}

export function erfc(x: number): number {
  if (Math.abs(x) < TAIL) return precise(1).minus(erfBySeries(x)).high;
  return x > 0 ? upperTail(x).high : precise(2).minus(upperTail(-x)).high;
}
