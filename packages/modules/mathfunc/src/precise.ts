// Arithmetic on pairs of doubles, good to about 31 digits. zsh prints all 17 digits of a result, and the C library
// nearly always gets the last one right where the engine's functions do not; working wide and rounding once does.

/** The unevaluated sum of two doubles. */
export class Precise {
  constructor(
    readonly high: number,
    readonly low = 0,
  ) {}

  plus(other: Precise | number): Precise {
    const { high, low } = precise(other);
    const sum = this.high + high;
    const part = sum - this.high;
    return normal(sum, this.high - (sum - part) + (high - part) + this.low + low);
  }

  minus(other: Precise | number): Precise {
    return this.plus(precise(other).scaled(-1));
  }

  times(other: Precise | number): Precise {
    const { high, low } = precise(other);
    const product = this.high * high;
    const [a, b] = [upperHalf(this.high), upperHalf(high)];
    const [restA, restB] = [this.high - a, high - b];
    return normal(
      product,
      a * b - product + a * restB + restA * b + restA * restB + (this.high * low + this.low * high),
    );
  }

  over(other: Precise | number): Precise {
    const divisor = precise(other);
    const quotient = this.high / divisor.high;
    return normal(quotient, this.minus(divisor.times(quotient)).high / divisor.high);
  }

  /** Times a power of two, which is exact. */
  scaled(factor: number): Precise {
    return new Precise(this.high * factor, this.low * factor);
  }

  root(): Precise {
    const root = Math.sqrt(this.high);
    return normal(root, this.minus(precise(root).times(root)).high / (2 * root));
  }
}

export const precise = (value: Precise | number): Precise =>
  typeof value === 'number' ? new Precise(value) : value;

function normal(high: number, low: number): Precise {
  const sum = high + low;
  return new Precise(sum, low - (sum - high));
}

function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}

export const PI = new Precise(Math.PI, 1.2246467991473532e-16);
export const LN2 = new Precise(Math.LN2, 2.3190468138462996e-17);

/** Sums a series until its terms no longer count. `next` makes term `n` from the one before. */
export function series(first: Precise, next: (term: Precise, n: number) => Precise): Precise {
  let sum = first;
  for (let n = 1, term = first; Math.abs(term.high) > Math.abs(sum.high) * 1e-32; n++) {
    term = next(term, n);
    sum = sum.plus(term);
  }
  return sum;
}

export function exp(x: Precise): Precise {
  const twos = Math.round(x.high / Math.LN2);
  const rest = x.minus(LN2.times(twos));
  const half = twos >> 1;
  return series(precise(1), (term, n) => term.times(rest).over(n))
    .scaled(2 ** half)
    .scaled(2 ** (twos - half));
}

/** One step of Newton's method from the engine's answer. */
export function log(x: Precise): Precise {
  const rough = Math.log(x.high);
  const error = x.times(exp(precise(-rough))).minus(1);
  return error.minus(error.high ** 2 / 2).plus(rough);
}

/** The sine of `x` plus so many quarter turns. */
export function sin(x: Precise, quarters = 0): Precise {
  const turns = Math.round(x.high / (Math.PI / 2));
  // Each part of a quarter turn is taken off on its own, so that little is lost near a zero.
  const rest = x
    .minus(precise(PI.high / 2).times(turns))
    .minus(precise(PI.low / 2).times(turns))
    .plus(1.4973849048591698e-33 * turns);
  const quadrant = (turns + quarters) & 3;
  const odd = quadrant % 2;
  const square = rest.times(rest);
  const value = series(odd ? precise(1) : rest, (term, n) =>
    term.times(square).over(-2 * n * (2 * n + 1 - 2 * odd)),
  );
  return quadrant < 2 ? value : value.scaled(-1);
}

export const cos = (x: Precise): Precise => sin(x, 1);
