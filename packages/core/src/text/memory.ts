// JavaScript engines share the characters of strings, so a string may take far more memory than its length says.

const ANYTHING = /^/;
/** V8 copies a shorter part, and points into the whole for a longer one. */
const SHORTEST_SHARED = 13;

/** The same text, sharing nothing with any other. */
export const detach = (text: string): string => (text.length < SHORTEST_SHARED ? text : ` ${text}`.slice(1));

/**
 * `left + right`. That makes a node of a tree, which takes as much memory as 32 characters, so a string that grows
 * by small pieces is flattened each time that it has gained an eighth or so.
 */
export function extend(left: string, right: string): string {
  const text = left + right;
  const { length } = text;
  if (length >= 256 && (Math.max(left.length, right.length) ^ length) >> Math.max(8, 28 - Math.clz32(length)))
    ANYTHING.test(text);
  return text;
}
