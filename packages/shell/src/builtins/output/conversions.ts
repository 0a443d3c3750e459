import {
  exponentNotation,
  fixedNotation,
  generalNotation,
  type Integer,
  isNegative,
  type Runtime,
} from '@zshkit/core/internal';
import type { Directive } from './format';

/** Pads to `width`, on the right if it is negative. `length` is what the text counts as. */
export function pad(text: string, length: number, width: number): string {
  if (length >= Math.abs(width)) return text;
  return width < 0 ? text + ' '.repeat(-width - length) : ' '.repeat(width - length) + text;
}

function padNumber(prefix: string, digits: string, width: number, zeros: boolean): string {
  if (zeros && width > 0) return prefix + digits.padStart(width - prefix.length, '0');
  return pad(prefix + digits, prefix.length + digits.length, width);
}

function unsignedDigits(value: Integer, conversion: string): string {
  const unsigned = value < 0 ? BigInt.asUintN(64, BigInt(value)) : value;
  const digits = unsigned.toString(conversion === 'u' ? 10 : conversion === 'o' ? 8 : 16);
  return conversion === 'X' ? digits.toUpperCase() : digits;
}

/** C's `%d`, `%i`, `%o`, `%u`, `%x` and `%X`. A negative precision is none. */
export function convertInteger(
  directive: Directive,
  value: Integer,
  width: number,
  precision: number,
): string {
  const { conversion, alternate } = directive;
  const signed = conversion === 'd' || conversion === 'i';
  let digits = signed ? String(value < 0 ? -value : value) : unsignedDigits(value, conversion);
  if (precision >= 0) digits = (digits === '0' ? '' : digits).padStart(precision, '0');
  let prefix = '';
  if (signed) prefix = value < 0 ? '-' : directive.sign;
  else if (alternate && conversion === 'o') digits = digits.startsWith('0') ? digits : `0${digits}`;
  else if (alternate && conversion !== 'u' && value !== 0) prefix = `0${conversion}`;
  return padNumber(prefix, digits, width, directive.zeros && precision < 0);
}

function floatDigits({ conversion, alternate }: Directive, magnitude: number, precision: number): string {
  if (conversion === 'f') return fixedNotation(magnitude, precision);
  if (conversion === 'e' || conversion === 'E') return exponentNotation(magnitude, precision);
  return generalNotation(magnitude, precision || 1, alternate);
}

/** C's `%e`, `%E`, `%f`, `%g` and `%G`. zsh spells what is not finite itself, and does not pad it. */
export function convertFloat(directive: Directive, value: number, width: number, precision: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value < 0 ? '-inf' : 'inf';
  let digits = floatDigits(directive, Math.abs(value), precision < 0 ? 6 : precision);
  if (directive.alternate && !digits.includes('.')) digits = digits.replace(/(?=e|$)/, '.');
  if (directive.conversion === 'E' || directive.conversion === 'G') digits = digits.toUpperCase();
  return padNumber(isNegative(value) ? '-' : directive.sign, digits, width, directive.zeros);
}

const DECIMAL_FLOAT = /^\s*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const NAMED_FLOAT = /^\s*([-+]?)(?:(inf(?:inity)?)|nan)$/i;
const HEXADECIMAL_FLOAT = /^\s*([-+]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?$/i;

/** The value of an argument that C would read whole as a float. Any other is an arithmetic expression. */
export function readFloat(text: string): number | undefined {
  if (DECIMAL_FLOAT.test(text)) return Number(text);
  const named = NAMED_FLOAT.exec(text);
  if (named) return named[2] ? Number(`${named[1] ?? ''}Infinity`) : NaN;
  const hexadecimal = HEXADECIMAL_FLOAT.exec(text);
  if (!hexadecimal) return undefined;
  const [, sign = '', whole = '', fraction = '', power = '0'] = hexadecimal;
  return parseInt(sign + whole + fraction, 16) * 2 ** (Number(power) - 4 * fraction.length);
}

/** An unsigned conversion takes constants that are too large for arithmetic. */
export function readLargeUnsigned(runtime: Runtime, text: string): bigint | undefined {
  const digits = text.replaceAll('_', '');
  if (digits.length < 18 || !/^(?:\d+|0x[\da-f]+|0b[01]+)$/i.test(digits)) return undefined;
  if (runtime.options.octalZeroes && /^0\d/.test(digits)) return undefined;
  const value = BigInt(digits);
  return value >> 64n === 0n && value > Number.MAX_SAFE_INTEGER ? value : undefined;
}
