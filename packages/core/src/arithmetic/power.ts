// The engine's `**` is a unit off in the last place about one time in ten, and zsh prints that place. So powers
// are worked out as exp(power * log(base)) in fixed point, and rounded once.

const BITS = 112n;
const ONE = 1n << BITS;
const SCALE = 2 ** 112;

/** For a small number. */
function logarithm(value: bigint): bigint {
  const ratio = ((value - ONE) << BITS) / (value + ONE);
  const square = (ratio * ratio) >> BITS;
  let sum = 0n;
  for (let term = ratio, n = 1n; term !== 0n; term = (term * square) / ONE, n += 2n) sum += term / n;
  return 2n * sum;
}

function exponential(value: bigint): bigint {
  let sum = 0n;
  for (let term = ONE, n = 1n; term !== 0n; term = (term * value) / (ONE * n++)) sum += term;
  return sum;
}

let logOfTwo: bigint | undefined;

/** C's `pow`, for a power that is whole wherever the base is negative. */
export function raiseFloat(base: number, power: number): number {
  if (base === 1) return 1;
  if (power === 2) return base * base;
  if (power === 0.5) return Math.sqrt(base + 0);
  const rough = base ** power;
  const [size, magnitude] = [Math.abs(rough), Math.abs(base)];
  if (!(size > 1e-300 && size < 1e300 && magnitude > 1e-300 && magnitude < 1e300 && Math.abs(power) < 1e9))
    return rough;
  logOfTwo ??= logarithm(2n * ONE);
  const [twos, resultTwos] = [Math.round(Math.log2(magnitude)), Math.round(Math.log2(size))];
  const logOfBase = logarithm(BigInt((magnitude / 2 ** twos) * SCALE)) + BigInt(twos) * logOfTwo;
  const rest = ((logOfBase * BigInt(Math.round(power * SCALE))) >> BITS) - BigInt(resultTwos) * logOfTwo;
  return Math.sign(rough) * (Number(exponential(rest)) / SCALE) * 2 ** resultTwos;
}
