import type { MathOperator } from '@zshkit/syntax';
import type { Integer, MathValue } from '../params/value';
import type { Runtime } from '../runtime/runtime';
import { toBigInt, toDouble, toInteger, WORD, wrapInteger } from './numbers';
import { raiseFloat } from './power';

/** The operators by number, so that choosing among them is one jump. */
// prettier-ignore
export const enum Operator {
  add, subtract, multiply, divide, remainder, less, greater, atMost, atLeast, equal, unequal,
  and, or, xor, shiftLeft, shiftRight, power,
}
const OPERATORS = '+ - * / % < > <= >= == != & | ^ << >> ** && || ^^ ,'.split(' ');

// eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- the list is in the order of the enum
export const codeOfOperator = (operator: MathOperator): Operator => OPERATORS.indexOf(operator);

export const isSmall = (value: number): boolean => Math.abs(value) <= Number.MAX_SAFE_INTEGER;

/** Applies an operator. Small integers take the short way; whatever leaves their range, the general rules. */
export function operate(runtime: Runtime, code: Operator, a: MathValue, b: MathValue): MathValue {
  if (typeof a === 'number' && typeof b === 'number') {
    const result = operateOnSmall(code, a, b);
    if (isSmall(result)) return result;
  }
  return operateOnAny(runtime, OPERATORS[code] ?? ',', a, b);
}

/** The result counts only if it is a safe integer. Adding 0 turns a negative zero into zero. */
// prettier-ignore
export function operateOnSmall(code: Operator, a: number, b: number): number {
  switch (code) {
    case Operator.add: return a + b;
    case Operator.subtract: return a - b;
    case Operator.multiply: return a * b + 0;
    case Operator.divide: return Math.trunc(a / b) + 0;
    // `%` on anything but 32-bit integers is a call into the C library. The quotient of safe integers truncates exactly.
    case Operator.remainder: return a - Math.trunc(a / b) * b + 0;
    case Operator.less: return a < b ? 1 : 0;
    case Operator.greater: return a > b ? 1 : 0;
    case Operator.atMost: return a <= b ? 1 : 0;
    case Operator.atLeast: return a >= b ? 1 : 0;
    case Operator.equal: return a === b ? 1 : 0;
    case Operator.unequal: return a !== b ? 1 : 0;
    default: return operateOnBits(code, a, b);
  }
}

const high = (value: number): number => Math.floor(value / WORD);

/** JavaScript's bit operators see 32 bits, so a safe integer goes through them in two halves. */
// prettier-ignore
function operateOnBits(code: Operator, a: number, b: number): number {
  switch (code) {
    case Operator.and: return (high(a) & high(b)) * WORD + ((a & b) >>> 0);
    case Operator.or: return (high(a) | high(b)) * WORD + ((a | b) >>> 0);
    case Operator.xor: return (high(a) ^ high(b)) * WORD + ((a ^ b) >>> 0);
    case Operator.shiftLeft: return a * powerOfTwo(b & 63);
    case Operator.shiftRight: return Math.floor(a / powerOfTwo(b & 63));
    case Operator.power: return raiseSmall(a, b);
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
