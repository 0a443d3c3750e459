import type { MathFormat } from '@zshkit/syntax';
import type { Integer, MathValue } from '../params/value';
import type { Runtime } from '../runtime/runtime';
import { decimal } from '../text/decimal';
import { exponentNotation, fixedNotation, generalNotation, isNegative } from './floats';
import { toInteger } from './numbers';

function basePrefix({ options }: Runtime, base: number): string {
  if (options.cBases && base === 16) return '0x';
  if (options.cBases && options.octalZeroes && base === 8) return '0';
  return base === 10 ? '' : `${base}#`;
}

/** Puts an underscore between groups of digits. The first group has `first` digits. */
function group(digits: string, size: number, first = digits.length % size || size): string {
  let grouped = digits.slice(0, first);
  for (let at = first; size > 0 && at < digits.length; at += size)
    grouped += `_${digits.slice(at, at + size)}`;
  return size > 0 ? grouped : digits;
}

function inBase(value: Integer, base: number, prefix: string, groupSize: number): string {
  const digits = (value < 0 ? -value : value).toString(base).toUpperCase();
  return (value < 0 ? '-' : '') + prefix + group(digits, groupSize);
}

/** An integer as a parameter with this output base shows it. Base 0 is decimal. */
export function formatInteger(runtime: Runtime, value: Integer, base: number): string {
  return base < 2 || base === 10 ? String(value) : inBase(value, base, basePrefix(runtime, base), 0);
}

/** A float as `typeset -E` or `-F` shows it, or as arithmetic does. 0 digits means the default. */
export function formatFloat(value: number, style: 'E' | 'F' | 'general', digits: number): string {
  if (Number.isNaN(value)) return 'NaN';
  const sign = isNegative(value) ? '-' : '';
  const magnitude = Math.abs(value);
  if (magnitude === Infinity) return `${sign}Inf`;
  if (style === 'F') return sign + fixedNotation(magnitude, digits > 0 ? digits : 10);
  if (style === 'E') return sign + exponentNotation(magnitude, digits > 0 ? digits - 1 : 9);
  const text = generalNotation(magnitude, digits > 0 ? digits : 17);
  // The point makes it read back as a float.
  return sign + (/[.e]/.test(text) ? text : `${text}.`);
}

/** A number as `$(( ))` shows it, with the format of `[#base]` if there was one. */
export function formatNumber(runtime: Runtime, value: MathValue, format?: MathFormat): string {
  if (!format && typeof value === 'number') return decimal(value);
  if (!format) return typeof value === 'object' ? formatFloat(value.float, 'general', 0) : String(value);
  if (typeof value !== 'object' || format.base !== 0) {
    const base = format.base || 10;
    return inBase(toInteger(value), base, format.prefix ? basePrefix(runtime, base) : '', format.group);
  }
  return formatFloat(value.float, 'general', 0)
    .replace(/\d+/, (digits) => group(digits, format.group))
    .replace(/(?<=\.)\d+/, (digits) => group(digits, format.group, format.group));
}
