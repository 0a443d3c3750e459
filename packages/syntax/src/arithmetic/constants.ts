import type { MathError, MathFloat, MathInteger } from './tree';

/** A constant, and the base that it named. */
export interface Constant {
  readonly node: MathInteger | MathFloat | MathError;
  readonly base?: number;
}

const DECIMAL = /[\d_]*/y;
const FLOAT = /[\d_]*(?:\.[\d_]*)?(?:e[-+]?_*\d[\d_]*)?/iy;

export function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? '';
}

export function mistake(message: string, start: number, end: number): MathError {
  return { type: 'MathError', message, before: [], span: { start, end } };
}

export const invalidBase = (base: number | bigint): string | undefined =>
  base < 2 || base > 36 ? `invalid base (must be 2 to 36 inclusive): ${base}` : undefined;

/** Keeps as many digits as fit in 64 bits, by the test for overflow that zsh makes. */
function truncate(digits: string, base: number, rest: string): Pick<MathInteger, 'value' | 'warning'> {
  let value = 0n;
  let kept = 0;
  for (; kept < digits.length; kept++) {
    if (digits[kept] === '_') continue;
    const next = BigInt.asUintN(64, value * BigInt(base) + BigInt(parseInt(digits.charAt(kept), base)));
    if (next < value) break;
    value = next;
  }
  if (kept === digits.length) {
    if (value >> 63n === 0n) return { value };
    value /= BigInt(base);
    kept--;
  }
  const signed = BigInt.asIntN(64, value);
  const warning = `number truncated after ${kept} digits: ${rest}`;
  return { value: Number.isSafeInteger(Number(signed)) ? Number(signed) : signed, warning };
}

/** Reads the digits at `at`, of a constant that began at `start`. With no digits, it is zero. */
export function readInteger(text: string, start: number, at: number, base: number): MathInteger {
  let value = 0;
  let end = at;
  for (; end < text.length; end++) {
    if (text[end] === '_') continue;
    const digit = parseInt(text.charAt(end), base);
    if (Number.isNaN(digit)) break;
    value = value * base + digit;
  }
  const span = { start, end };
  if (Number.isSafeInteger(value)) return { type: 'MathInteger', value, span };
  return { type: 'MathInteger', ...truncate(text.slice(at, end), base, text.slice(at)), span };
}

/** Reads digits in a base that the text gave. Base 0 leaves the choice to C's prefixes. */
export function readInBase(text: string, start: number, at: number, base: number | bigint): Constant {
  if (base === 0) return { node: readConstant(text, at, true).node };
  const problem = invalidBase(base);
  if (problem !== undefined) return { node: mistake(problem, start, at) };
  return { node: readInteger(text, start, at, Number(base)), base: Number(base) };
}

function readFloat(text: string, start: number): MathFloat | MathError {
  const end = start + matchAt(FLOAT, text, start).length;
  if (text[end] === '.') return mistake('bad floating point constant', start, end + 1);
  return {
    type: 'MathFloat',
    value: Number(text.slice(start, end).replaceAll('_', '')),
    span: { start, end },
  };
}

/** Reads the constant that starts with a digit, or with a point and a digit. */
export function readConstant(text: string, start: number, octalZeroes: boolean): Constant {
  const end = start + matchAt(DECIMAL, text, start).length;
  const next = text.charAt(end).toLowerCase();
  if (next === '.' || next === 'e') return { node: readFloat(text, start) };
  if (next === '#') return readInBase(text, start, end + 1, readInteger(text, start, start, 10).value);
  if (text[start] === '0') {
    if (end === start + 1 && (next === 'x' || next === 'b'))
      return readInBase(text, start, end + 1, next === 'x' ? 16 : 2);
    if (octalZeroes && end > start + 1) return readInBase(text, start, start, 8);
  }
  return { node: readInteger(text, start, start, 10) };
}
