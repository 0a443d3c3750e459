import type { MathOperator } from '@zshkit/syntax';
import type { Integer, MathValue } from '../params/value';
import type { Runtime } from '../runtime/runtime';
import { toBigInt, toDouble, toInteger, WORD, wrapInteger } from './numbers';
import { raiseFloat } from './power';

/** The operators by number, so that choosing among them is one jump. `operate` spells the numbers out. */
const OPERATORS = '+ - * / % < > <= >= == != & | ^ << >> ** && || ^^ ,'.split(' ');

export const codeOfOperator = (operator: MathOperator): number => OPERATORS.indexOf(operator);

const SAFE = Number.MAX_SAFE_INTEGER;

/**
 * Applies an operator. Small integers take the short way here, which is small enough to be inlined in each
 * closure; whatever leaves their range falls through to the general rules.
 */
export function operate(runtime: Runtime, code: number, a: MathValue, b: MathValue): MathValue {
  if (typeof a === 'number' && typeof b === 'number') {
    const result = operateOnSmall(code, a, b);
    if (result <= SAFE && result >= -SAFE) return result;
  }
  return operateOnAny(runtime, OPERATORS[code] ?? ',', a, b);
}

/** The result counts only if it is a safe integer. Adding 0 turns a negative zero into zero. */
// prettier-ignore
function operateOnSmall(code: number, a: number, b: number): number {
  switch (code) {
    case 0: return a + b;
    case 1: return a - b;
    case 2: return a * b + 0;
    case 3: return Math.trunc(a / b) + 0;
    case 4: return (a % b) + 0;
    case 5: return a < b ? 1 : 0;
    case 6: return a > b ? 1 : 0;
    case 7: return a <= b ? 1 : 0;
    case 8: return a >= b ? 1 : 0;
    case 9: return a === b ? 1 : 0;
    case 10: return a !== b ? 1 : 0;
    default: return operateOnBits(code, a, b);
  }
}

const high = (value: number): number => Math.floor(value / WORD);

/** JavaScript's bit operators see 32 bits, so a safe integer goes through them in two halves. */
// prettier-ignore
function operateOnBits(code: number, a: number, b: number): number {
  switch (code) {
    case 11: return (high(a) & high(b)) * WORD + ((a & b) >>> 0);
    case 12: return (high(a) | high(b)) * WORD + ((a | b) >>> 0);
    case 13: return (high(a) ^ high(b)) * WORD + ((a ^ b) >>> 0);
    case 14: return a * powerOfTwo(b & 63);
    case 15: return Math.floor(a / powerOfTwo(b & 63));
    case 16: return raiseSmall(a, b);
    default: return NaN;
  }
}

const powerOfTwo = (power: number): number => (power < 31 ? 1 << power : 2 ** power);

/** JavaScript's `**` need not be exact. */
function raiseSmall(base: number, power: number): number {
  if (power < 0 || power > 64) return NaN;
  let result = 1;
  for (let left = power; left > 0; left--) result *= base;
  return result + 0;
}

function operateOnAny(runtime: Runtime, operator: string, a: MathValue, b: MathValue): MathValue {
  if (operator === ',') return b;
  if (typeof a === 'object' || typeof b === 'object' || (operator === '**' && b < 0)) {
    const result = operateOnFloats(runtime, operator, toDouble(a), toDouble(b));
    if (result !== undefined) return result;
  }
  const left = toInteger(a);
  const right = toInteger(b);
  if (right === 0 && (operator === '/' || operator === '%')) throw runtime.error('division by zero');
  return (
    compare(operator, left, right) ?? wrapInteger(operateOnLarge(operator, toBigInt(left), toBigInt(right)))
  );
}

/** Gives nothing for the operators that want integers. */
// prettier-ignore
function operateOnFloats(runtime: Runtime, operator: string, a: number, b: number): MathValue | undefined {
  switch (operator) {
    case '+': return { float: a + b };
    case '-': return { float: a - b };
    case '*': return { float: a * b };
    case '/': return { float: a / b };
    case '%': return { float: a % b };
    case '**': return { float: raiseReal(runtime, a, b) };
    default: return compare(operator, a, b);
  }
}

function raiseReal(runtime: Runtime, base: number, power: number): number {
  if (base < 0 && !(Number.isInteger(power) && Math.abs(power) < 2 ** 63))
    throw runtime.error('bad math expression: imaginary power');
  return raiseFloat(base, power);
}

// prettier-ignore
function compare(operator: string, a: Integer, b: Integer): number | undefined {
  switch (operator) {
    case '<': return +(a < b);
    case '>': return +(a > b);
    case '<=': return +(a <= b);
    case '>=': return +(a >= b);
    case '==': return +(a === b);
    case '!=': return +(a !== b);
    default: return undefined;
  }
}

// prettier-ignore
function operateOnLarge(operator: string, a: bigint, b: bigint): bigint {
  switch (operator) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return a / b;
    case '%': return a % b;
    case '**': return raiseInteger(a, b);
    case '&': return a & b;
    case '|': return a | b;
    case '^': return a ^ b;
    case '<<': return a << (b & 63n);
    case '>>': return a >> (b & 63n);
    case '&&': return BigInt(a !== 0n && b !== 0n);
    case '||': return BigInt(a !== 0n || b !== 0n);
    default: return BigInt((a !== 0n) !== (b !== 0n));
  }
}

function raiseInteger(base: bigint, power: bigint): bigint {
  let result = 1n;
  for (let square = base, rest = power; rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = BigInt.asIntN(64, result * square);
    square = BigInt.asIntN(64, square * square);
  }
  return result;
}

export function negate(value: MathValue): MathValue {
  if (typeof value === 'number') return 0 - value;
  return typeof value === 'object' ? { float: -value.float } : wrapInteger(-value);
}
