import type { Integer } from '../params/value';
import { isRawByte, mend } from '../text/bytes';
import { Op, type Step } from './program';

const isHighSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;

/** The place of the character after the one at `at`. */
export const following = (text: string, at: number): number =>
  at + (isHighSurrogate(text.charCodeAt(at)) ? 2 : 1);

/** The place of the character before the one at `at`. */
export const preceding = (text: string, at: number): number =>
  at - (at > 1 && isHighSurrogate(text.charCodeAt(at - 2)) ? 2 : 1);

/** Where the character at `at` ends, or -1 if there is none or `set` lacks it. */
export function characterEnd(step: Step, set: Step['set'], text: string, at: number, limit: number): number {
  if (at >= limit) return -1;
  const code = (step.wide ? mend(text.slice(at, at + 4)).codePointAt(0) : text.codePointAt(at)) ?? 0;
  if (set && !set.has(code, text, at)) return -1;
  if (!step.wide || code < 0x80 || code === text.charCodeAt(at)) return at + (code > 0xffff ? 2 : 1);
  return at + (code < 0x800 ? 2 : code < 0x10000 ? 3 : 4);
}

/** Where a run of at most `count` characters of the step's set ends. */
export function runEnd({ set }: Step, text: string, at: number, limit: number, count: number): number {
  if (!set && count === Infinity) return limit;
  for (; count > 0 && at < limit; count--) {
    const code = text.codePointAt(at) ?? 0;
    if (set && !set.has(code, text, at)) break;
    at += code > 0xffff ? 2 : 1;
  }
  return at;
}

/** The end of the most digits from `at` whose value is below `bound`, or with `orEqual` no more than it. */
export function digitsEnd(text: string, at: number, limit: number, bound: Integer, orEqual: boolean): number {
  for (let value: Integer = 0; at < limit; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) break;
    if (bound === Infinity) continue;
    value =
      typeof value === 'number' && value < 1e14 ? value * 10 + digit : BigInt(value) * 10n + BigInt(digit);
    if (orEqual ? value > bound : value >= bound) break;
  }
  return at;
}

/** The first place from `at` on where a match that starts with `step` has a chance. */
export function firstChance(step: Step, text: string, at: number): number {
  const { op, set } = step;
  if (op === Op.Text && !isRawByte(step.text.charCodeAt(0))) {
    const found = text.indexOf(step.text, at);
    return found < 0 ? text.length : found;
  }
  if (!set || step.wide || step.errors > 0 || (op === Op.Run && step.min === 0)) return at;
  for (let code; at < text.length && !set.has((code = text.codePointAt(at) ?? 0), text, at);)
    at += code > 0xffff ? 2 : 1;
  return at;
}
