import { mend } from '../text/bytes';
import type { Step } from './program';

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

/** The nearest and farthest ends of a number in the step's range. Each further digit only makes it larger. */
export function numberEnds(step: Step, text: string, start: number, limit: number): [number, number] {
  const [low = 0n, high] = step.range ?? [];
  let nearest = Infinity;
  let value: number | bigint = 0;
  let at = start;
  for (; at < limit; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) break;
    if (nearest <= at && high === undefined) continue;
    value =
      typeof value === 'number' && value < 1e14 ? value * 10 + digit : BigInt(value) * 10n + BigInt(digit);
    if (high !== undefined && value > high) break;
    if (nearest > at && value >= low) nearest = at + 1;
  }
  return [nearest, at];
}
