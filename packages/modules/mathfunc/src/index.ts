import {
  defineModule,
  defineState,
  type Integer,
  type MathFunction,
  type MathValue,
  type Zsh,
} from '@zshkit/core';
import { firstKind, secondKind } from './bessel';
import {
  acos,
  acosh,
  asin,
  asinh,
  atan2,
  cos,
  cosh,
  exp,
  hypot,
  log,
  log2,
  sin,
  sinh,
  tan,
} from './elementary';
import { erf, erfc, gamma, gammaSign, lgamma } from './gamma';
import { rand48 } from './random';
import { copysign, ilogb, ldexp, logb, nextafter, rint } from './representation';

const lastSign = defineState<number>('zsh/mathfunc', 'signgam');

const SMALLEST = -(2n ** 63n);

const double = (value: MathValue = 0): number => (typeof value === 'object' ? value.float : Number(value));

/** Rounds towards zero. What is out of range gives the smallest integer, as assignment to an integer does. */
function integer(value: MathValue = 0): Integer {
  if (typeof value !== 'object') return value;
  const whole = Math.trunc(value.float) + 0;
  if (Number.isSafeInteger(whole)) return whole;
  return Math.abs(whole) < 2 ** 63 ? BigInt(whole) : SMALLEST;
}

function absolute(value: MathValue = 0): MathValue {
  if (typeof value === 'object') return { float: Math.abs(value.float) };
  return value < 0 && value !== SMALLEST ? -value : value;
}

const taking = (count: number, call: (zsh: Zsh, args: readonly MathValue[]) => MathValue): MathFunction => ({
  minArgs: count,
  maxArgs: count,
  call,
});

const unary = (apply: (x: number) => number): MathFunction =>
  taking(1, (_, [x]) => ({ float: apply(double(x)) }));

const binary = (apply: (x: number, y: number) => number): MathFunction =>
  taking(2, (_, [x, y]) => ({ float: apply(double(x), double(y)) }));

const toWhole = (apply: (x: number) => number): MathFunction => taking(1, (_, [x]) => apply(double(x)));

/** Without an order of its own, it takes one as its first argument. */
const bessel = (kind: typeof firstKind, order?: number): MathFunction =>
  taking(order === undefined ? 2 : 1, ({ budget }, args) => ({
    float: kind(order ?? narrow(args[0]), double(args.at(-1)), (steps) => budget.spend(steps)),
  }));

/** C's `int`. */
const narrow = (value: MathValue | undefined): number => Number(BigInt.asIntN(32, BigInt(integer(value))));

const scale = taking(2, (_, [x, exponent]) => ({ float: ldexp(double(x), narrow(exponent)) }));

export default defineModule({
  name: 'zsh/mathfunc',
  apiVersion: 1,
  mathFunctions: {
    abs: taking(1, (_, [x]) => absolute(x)),
    acos: unary(acos),
    acosh: unary(acosh),
    asin: unary(asin),
    asinh: unary(asinh),
    atan: {
      minArgs: 1,
      maxArgs: 2,
      call: (_: Zsh, [y, x = 1]: readonly MathValue[]) => ({ float: atan2(double(y), double(x)) }),
    },
    atanh: unary(Math.atanh),
    cbrt: unary(Math.cbrt),
    ceil: unary(Math.ceil),
    copysign: binary(copysign),
    cos: unary(cos),
    cosh: unary(cosh),
    erf: unary(erf),
    erfc: unary(erfc),
    exp: unary(exp),
    expm1: unary(Math.expm1),
    fabs: unary(Math.abs),
    float: unary((x) => x),
    floor: unary(Math.floor),
    fmod: binary((x, y) => x % y),
    gamma: unary(gamma),
    hypot: binary(hypot),
    ilogb: toWhole(ilogb),
    int: taking(1, (_, [x]) => integer(x)),
    isinf: toWhole((x) => (Math.abs(x) === Infinity ? Math.sign(x) : 0)),
    isnan: toWhole((x) => +Number.isNaN(x)),
    j0: bessel(firstKind, 0),
    j1: bessel(firstKind, 1),
    jn: bessel(firstKind),
    ldexp: scale,
    lgamma: taking(1, (zsh, [x]) => {
      zsh.state(lastSign).set('', gammaSign(double(x)));
      return { float: lgamma(double(x)) };
    }),
    log: unary(log),
    log10: unary(Math.log10),
    log1p: unary(Math.log1p),
    log2: unary(log2),
    logb: unary(logb),
    nextafter: binary(nextafter),
    rand48,
    rint: unary(rint),
    scalb: scale,
    signgam: taking(0, (zsh) => zsh.state(lastSign).get('') ?? 0),
    sin: unary(sin),
    sinh: unary(sinh),
    sqrt: unary(Math.sqrt),
    tan: unary(tan),
    tanh: unary(Math.tanh),
    y0: bessel(secondKind, 0),
    y1: bessel(secondKind, 1),
    yn: bessel(secondKind),
  },
});
