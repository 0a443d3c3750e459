const GROUP = 1000;
const LARGEST = 2 ** 31 - 1;

const leading = new Array<string | undefined>(GROUP);
const trailing = new Array<string | undefined>(GROUP);

/** `String(integer)`. V8 makes each new numeral in its runtime and in the old heap, which a counter feels. */
export function decimal(integer: number): string {
  if (!(integer >= 0 && integer <= LARGEST)) return String(integer);
  if (integer < GROUP) return (leading[integer] ??= String(integer));
  const last = (integer | 0) % GROUP;
  return decimal((integer / GROUP) | 0) + (trailing[last] ??= String(GROUP + last).slice(1));
}
