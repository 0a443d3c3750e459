import type { WordPart } from '@zshkit/syntax';
import { compileQuoted } from '../expand';
import type { Integer, MathValue } from '../params/value';
import { visible } from '../quoting/visible';
import { Cache } from '../runtime/cache';
import type { Runtime } from '../runtime/runtime';
import { formatNumber } from './format';
import { readNumber, toDouble, toInteger } from './numbers';
import { type Evaluate, mathState } from './state';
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

/** Compiles an expression as it was written, with its substitutions still to be made. */
export function compileArithmetic(runtime: Runtime, parts: readonly WordPart[]): Evaluate {
  const chunks = [''];
  const substitutions: (() => string)[] = [];
  for (const part of parts) {
    if (part.type === 'Literal' || part.type === 'Quoted') chunks.push((chunks.pop() ?? '') + part.text);
    else {
      substitutions.push(compileQuoted(runtime, [part]));
      chunks.push('');
    }
  }
  const state = runtime.state(mathState);
  const template = new Template(runtime, chunks);
  if (substitutions.length === 0) return () => (state.last = template.evaluateWhole());
  return () => {
    // Not with `map`, which would take two more frames from a function that recurses through here.
    const texts = new Array<string>(substitutions.length);
    for (let at = 0, substitute; (substitute = substitutions[at]); at++) texts[at] = substitute();
    return (state.last = template.evaluate(texts));
  };
}

/** Compiles `$(( ))`. */
export function compileArithmeticText(runtime: Runtime, parts: readonly WordPart[]): () => string {
  const state = runtime.state(mathState);
  const evaluate = compileArithmetic(runtime, parts);
  return () => {
    const outer = state.format;
    state.format = undefined;
    const value = evaluate();
    const text = formatNumber(runtime, value, state.format);
    state.format = outer;
    return text;
  };
}
