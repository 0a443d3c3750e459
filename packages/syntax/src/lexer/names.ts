import type { Input } from './input';

const ASCII = /\w+/y;
const unicode = (): RegExp => /[\p{Alphabetic}\p{Nd}_]+/uy;
const DIGITS = /\d+/y;

export function skipIdentifier(input: Input, pos: number): number {
  const end = input.skip(ASCII, pos);
  if (!(input.text.charCodeAt(end) > 127)) return end;
  const { multibyte, posixIdentifiers } = input.reading.options;
  return multibyte === false || posixIdentifiers ? end : input.skip(unicode(), end);
}

/** Skips a positional parameter's digits, or an identifier, with the dots of a namespace if `dotted`. */
export function skipName(input: Input, pos: number, dotted: boolean, inBraces = false): number {
  const digits = input.skip(DIGITS, pos);
  if (digits > pos) return digits;
  const { namespaces } = input.reading.settings;
  if (!dotted || namespaces === 'none') return skipIdentifier(input, pos);
  const start = input.text[pos] === '.' ? pos + 1 : pos;
  let end = skipIdentifier(input, start);
  if (end === start) return pos;
  while (input.text[end] === '.') {
    end = skipIdentifier(input, end + 1);
    if (namespaces !== 'nested' && !(inBraces && namespaces === 'braced')) break;
  }
  return end;
}
