import type { Integer, MathValue } from '../params/value';
import { visible } from '../quoting/visible';
import { Cache } from '../runtime/cache';
import type { Runtime } from '../runtime/runtime';
import { readNumber, toDouble, toInteger } from './numbers';
import { mathState } from './state';
import { Template } from './template';

const DEEPEST = 256;
const LONGEST_CACHED = 1024;

const templates = (): Cache<string, Template> => new Cache(256);

function templateOf(runtime: Runtime, text: string): Template {
  if (text.length > LONGEST_CACHED) return new Template(runtime, [text]);
  const cache = runtime.state(templates);
  return cache.get(text) ?? cache.set(text, new Template(runtime, [text]));
}

/** Evaluates text that was not known until now, such as a parameter's value. */
export function evaluateText(runtime: Runtime, text: string): MathValue {
  const number = readNumber(text);
  if (number === undefined) return evaluateExpression(runtime, text);
  return runtime.options.forceFloat ? { float: toDouble(number) } : number;
}

function evaluateExpression(runtime: Runtime, text: string): MathValue {
  const state = runtime.state(mathState);
  const tooDeep = (): Error => runtime.error(`math recursion limit exceeded: ${visible(runtime, text)}`);
  if (state.depth >= DEEPEST) throw tooDeep();
  runtime.budget.spend(1 + (text.length >> 3));
  state.depth++;
  try {
    const template = templateOf(runtime, text);
    const value = template.evaluateWhole();
    state.inputBase = template.inputBase;
    return value;
  } catch (error) {
    // Texts that nest deeply inside one another can use up the stack before they reach the limit.
    throw state.depth === 1 && error instanceof RangeError ? tooDeep() : error;
  } finally {
    state.depth--;
  }
}

/** Evaluates an expression whose substitutions have been made. */
export function evaluateArithmetic(runtime: Runtime, text: string): MathValue {
  const state = runtime.state(mathState);
  state.inputBase = undefined;
  return (state.last = evaluateText(runtime, text));
}

export function evaluateInteger(runtime: Runtime, text: string): Integer {
  return toInteger(evaluateArithmetic(runtime, text));
}

/** The value of the last expression, which is what a math function written in shell code returns. */
export const lastMathValue = (runtime: Runtime): MathValue => runtime.state(mathState).last;

/** The base that the text last given to `evaluateArithmetic` named: `integer n=0xff` shows as `16#FF`. */
export const lastInputBase = (runtime: Runtime): number | undefined => runtime.state(mathState).inputBase;
