import type { Span } from '@zshkit/syntax';
import type { Located } from './analysis';

const lineStarts = (text: string): number[] => [
  0,
  ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1),
];

function lineAt(starts: readonly number[], offset: number): number {
  let low = 0;
  for (let high = starts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Turns a span of `text`, which is `script` without its byte-order mark and carriage returns, into a place in `script`. */
export function locator(script: string, text: string): (span: Span) => Located {
  const starts = lineStarts(text);
  const originals = lineStarts(script).with(0, Number(script.startsWith('\ufeff')));
  const restore = (offset: number, line: number): number =>
    offset - (starts[line] ?? 0) + (originals[line] ?? 0);
  return ({ start, end }) => {
    const line = lineAt(starts, start);
    const span = { start: restore(start, line), end: restore(end, lineAt(starts, end)) };
    return { span, line: line + 1, column: start - (starts[line] ?? 0) + 1 };
  };
}
