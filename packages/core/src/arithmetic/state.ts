import type { ArithmeticOptions, MathFormat } from '@zshkit/syntax';
import type { Options } from '../options/names';
import type { MathValue } from '../params/value';
import type { Runtime } from '../runtime/runtime';
import type { Holes } from './holes';

export type Evaluate = () => MathValue;

/** The options that compiled arithmetic depends on. Equal dialects are the same object. */
export interface Dialect extends ArithmeticOptions {
  readonly forceFloat: boolean;
  /** Whether an assignment may export or warn, and so cannot be a plain store. */
  readonly watched: boolean;
}

const dialects = new Map<string, Dialect>();

function dialectOf({ options, emulation, features }: Runtime): Dialect {
  const { cPrecedences, octalZeroes, posixIdentifiers, multibyte, forceFloat } = options;
  const [sh, watched] = [emulation === 'sh', options.allExport || options.warnNestedVar];
  const { nestedNames } = features.language;
  const dialect = {
    cPrecedences,
    octalZeroes,
    posixIdentifiers,
    multibyte,
    forceFloat,
    sh,
    watched,
    nestedNames,
  };
  const key = Object.values(dialect).join();
  if (!dialects.has(key)) dialects.set(key, dialect);
  return dialects.get(key) ?? dialect;
}

const dialectsByOptions = new WeakMap<Options, Partial<Record<string, Dialect>>>();

/** What one evaluation leaves for the next, or for its caller. */
export class MathState {
  /** The value of the last expression, which is the result of a math function written in shell code. */
  last: MathValue = 0;
  /** The last `[#base]`, even if it came from a parameter's text. */
  format: MathFormat | undefined = undefined;
  inputBase: number | undefined = undefined;
  /** How many parameters' texts are being evaluated, one inside another. */
  depth = 0;

  constructor(private readonly runtime: Runtime) {}

  get dialect(): Dialect {
    const { runtime } = this;
    const known = dialectsByOptions.get(runtime.options) ?? {};
    const key = runtime.features.language.nestedNames ? `${runtime.emulation}.` : runtime.emulation;
    if (!known[key]) dialectsByOptions.set(runtime.options, known);
    return (known[key] ??= dialectOf(runtime));
  }
}

export const mathState = (runtime: Runtime): MathState => new MathState(runtime);

/** What an expression is compiled for. */
export interface Context {
  readonly runtime: Runtime;
  readonly dialect: Dialect;
  /** Present where the expression is a template. */
  readonly holes?: Holes;
}
