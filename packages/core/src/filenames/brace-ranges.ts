import { visible } from '../quoting';
import type { Runtime } from '../runtime/runtime';
import { codeOf, encode, explode, fromByte, hasRawBytes } from '../text/bytes';
import { decimal } from '../text/decimal';

const NUMBERS = /^(?:-\d*|\d+)(?:\.\.(?:-\d*|\d+)){1,2}$/;
const CHARACTERS = /^(.)\.\.(.)$/su;
const DASH = 0x2d;

/** Whether zsh takes the text between braces for a numeric range, well formed or not. */
export const isRange = (body: string): boolean =>
  /^-?\d*(?:\.\.-?\d*){1,2}$/.test(body) && /^\d|\d$/.test(body);

function pad(digits: string, width: number): string {
  return digits.startsWith('-')
    ? `-${digits.slice(1).padStart(width - 1, '0')}`
    : digits.padStart(width, '0');
}

function numbers(runtime: Runtime, written: readonly string[]): string[] | undefined {
  const [first = 0n, last = 0n, increment = 1n] = written.map((text) =>
    BigInt.asIntN(64, BigInt(text === '-' ? 0 : text)),
  );
  if (increment === 0n) return undefined;
  const step = increment < 0n === last < first ? increment : -increment;
  const count = Number((last - first) / step) + 1;
  const width = written.find((text) => /^-?0/.test(text))?.length ?? 0;
  runtime.budget.checkElements(count);
  runtime.budget.checkString(count * width);
  runtime.budget.spend(count);
  const [start, stride] = [Number(first), Number(step)];
  const isSmall = Math.abs(start) + Math.abs(Number(last)) <= Number.MAX_SAFE_INTEGER;
  const texts: string[] = [];
  for (let n = 0; n < count; n++) {
    const digits = isSmall ? decimal(start + n * stride) : String(first + BigInt(n) * step);
    texts.push(width > 1 ? pad(digits, width) : digits);
  }
  return increment < 0n ? texts.reverse() : texts;
}

function characters(runtime: Runtime, body: string): string[] | undefined {
  const { multibyte } = runtime;
  const found = CHARACTERS.exec(multibyte ? body : explode(body));
  if (!found || (multibyte && hasRawBytes(body))) return undefined;
  const [first = 0, last = 0] = found.slice(1).map((end) => codeOf(end.codePointAt(0) ?? 0));
  const length = Math.abs(last - first) + 1;
  runtime.budget.checkElements(length);
  return Array.from({ length }, (_, n) => {
    const code = first < last ? first + n : first - n;
    runtime.budget.spend(1);
    return visible(runtime, multibyte ? String.fromCodePoint(code) : fromByte(code));
  });
}

/** `{1..9}`, `{01..99..7}` and `{a..z}`, given the text between the braces. */
export function expandRange(runtime: Runtime, body: string): string[] | undefined {
  const isNumeric = NUMBERS.test(body) && isRange(body);
  return characters(runtime, body) ?? (isNumeric ? numbers(runtime, body.split('..')) : undefined);
}

/** BRACE_CCL: the bytes of the text, with ranges filled in, in order. */
export function listCharacters(body: string): string[] {
  const bytes = encode(body);
  const members = new Set<number>();
  let previous = Infinity;
  bytes.forEach((byte, at) => {
    const next = bytes[at + 1] ?? -1;
    const isSpan = byte === DASH && previous <= next;
    if (isSpan) while (previous < next) members.add(previous++);
    else members.add(byte);
    previous = isSpan ? Infinity : byte;
  });
  return [...members].sort((a, b) => a - b).map(fromByte);
}
