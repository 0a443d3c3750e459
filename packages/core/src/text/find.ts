const NEARBY = 64;

/** `text.lastIndexOf(part, from)`. V8 does that in its runtime, which costs more than a short look by hand. */
export function findLast(text: string, part: string, from = text.length): number {
  if (part.length !== 1) return part.length === 0 ? from : text.lastIndexOf(part, from);
  const code = part.charCodeAt(0);
  const stop = Math.max(0, from - NEARBY);
  for (let at = Math.min(from, text.length - 1); at >= stop; at--)
    if (text.charCodeAt(at) === code) return at;
  return stop === 0 ? -1 : text.lastIndexOf(part, stop);
}
