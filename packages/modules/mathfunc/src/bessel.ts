import { cos, log, PI, Precise, precise, series, sin } from './precise';

const EULER = new Precise(0.5772156649015329, -4.942915152430645e-18);
/** Above this the expansion for large arguments is the more exact. */
const FAR = 25;

/** Tells the caller of work that grows with the order. */
export type Spend = (steps: number) => void;

/** The first term of the power series: (x/2)^order / order!. */
function leadingTerm(order: number, x: number): Precise {
  let term = precise(1);
  for (let n = 1; n <= order && term.high !== 0; n++) term = term.times(x / 2).over(n);
  return term;
}

const nextTerm = (order: number, x: number, term: Precise, n: number): Precise =>
  term
    .times(x / 2)
    .times(x / 2)
    .over(-n * (n + order));

const nearFirstKind = (order: number, x: number): Precise =>
  series(leadingTerm(order, x), (term, n) => nextTerm(order, x, term, n));

/** For orders 0 and 1. Each term of the first kind is weighted by two harmonic numbers. */
function nearSecondKind(order: number, x: number): Precise {
  let [term, weight] = [leadingTerm(order, x), precise(order)];
  let sum = term.times(weight);
  for (let n = 1; Math.abs(term.high) > 1e-34; n++) {
    term = nextTerm(order, x, term, n);
    weight = weight.plus(precise(1).over(n)).plus(precise(1).over(n + order));
    sum = sum.plus(term.times(weight));
  }
  const logarithmic = log(precise(x / 2))
    .plus(EULER)
    .times(nearFirstKind(order, x))
    .scaled(2);
  return logarithmic
    .minus(sum)
    .minus(precise(2 * order).over(x))
    .over(PI);
}

/** Hankel's expansion, for orders 0 and 1. The second kind is the first, a quarter turn later. */
function far(order: number, x: number, secondKind: boolean): Precise {
  const [sine, cosine] =
    x < 1e9 ? [sin(precise(x)), cos(precise(x))] : [precise(Math.sin(x)), precise(Math.cos(x))];
  // These are the cosine and the negated sine of x - pi/4, times the root of two.
  const phases = [cosine.plus(sine), cosine.minus(sine)] as const;
  let [sum, term] = [precise(0), precise(1)];
  for (let n = 0; n < 2 * FAR; n++) {
    const quarters = (n - order - +secondKind) & 3;
    sum = sum.plus(term.times(phases[quarters % 2 === 0 ? 0 : 1]).scaled(quarters < 2 ? 1 : -1));
    term = term
      .times(4 * order - (2 * n + 1) ** 2)
      .over(x)
      .over(8 * (n + 1));
  }
  return sum.over(PI.times(x).root());
}

function lowOrder(order: number, x: number, secondKind: boolean): Precise {
  if (x > FAR) return far(order, x, secondKind);
  return secondKind ? nearSecondKind(order, x) : nearFirstKind(order, x);
}

/** Climbs from orders 0 and 1, which is stable for the second kind, and for the first while the order is below `x`. */
function climb(order: number, x: number, secondKind: boolean, spend: Spend): Precise {
  let [below, value] = [lowOrder(0, x, secondKind), lowOrder(1, x, secondKind)];
  for (let n = 1; n < order && Number.isFinite(value.high); n++) {
    spend(1);
    [below, value] = [
      value,
      value
        .times(2 * n)
        .over(x)
        .minus(below),
    ];
  }
  return order === 0 ? below : value;
}

/** Above order `x` the ratio of neighbours is found from above, as a continued fraction. */
function descend(order: number, x: number, spend: Spend): Precise {
  const base = Math.floor(x);
  let [ratio, product] = [precise(0), precise(1)];
  for (let n = order + 40 + Math.ceil(4 * Math.sqrt(order)); n > base && product.high !== 0; n--) {
    spend(1);
    ratio = precise(1).over(
      precise(2 * n)
        .over(x)
        .minus(ratio),
    );
    if (n <= order) product = product.times(ratio);
  }
  return product.times(climb(base, x, false, spend));
}

const parity = (order: number): number => (order % 2 === 0 ? 1 : -1);

export function firstKind(order: number, x: number, spend: Spend): number {
  if (order < 0) return parity(order) * firstKind(-order, x, spend);
  if (x < 0) return parity(order) * firstKind(order, -x, spend);
  if (!(x < 1e290)) return Number.isNaN(x) ? x : 0;
  if (x <= FAR) return nearFirstKind(order, x).high;
  return (order <= x ? climb(order, x, false, spend) : descend(order, x, spend)).high;
}

export function secondKind(order: number, x: number, spend: Spend): number {
  if (order < 0) return parity(order) * secondKind(-order, x, spend);
  if (!(x >= 0)) return NaN;
  if (x >= 1e290) return 0;
  const value = x === 0 ? NaN : climb(order, x, true, spend).high;
  return Number.isNaN(value) ? -Infinity : value;
}
