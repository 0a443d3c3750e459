import { displayWidth, getScalar, type Runtime } from '@zshkit/core/internal';

export interface Columns {
  /** Absent for as many as fit in `$COLUMNS`. */
  readonly count: number | undefined;
  /** Whether to fill each row before the next, rather than each column. */
  readonly across: boolean;
  readonly terminator: string;
}

const GAP = 2;
/** Control characters take no room, nor does an escape sequence, which runs to the first letter. */
const UNSEEN = /\x1b[^a-z]*[a-z]?|[\0-\x1f\x7f]/gi;

export const terminalColumns = (runtime: Runtime): number => Number(getScalar(runtime, 'COLUMNS')) || 0;

const widest = (widths: readonly number[]): number => widths.reduce((a, b) => Math.max(a, b), 0);

/** With a fixed count, the last column's words do not widen the others. */
function measure(runtime: Runtime, widths: readonly number[], { count, across }: Columns): [number, number] {
  if (count === undefined) {
    const width = widest(widths) + GAP;
    return [Math.floor((terminalColumns(runtime) + 1) / width) || 1, width];
  }
  const padded = Math.ceil(widths.length / count) * (count - 1);
  return [count, widest(widths.filter((_, at) => (across ? at % count !== count - 1 : at < padded))) + GAP];
}

/** `print -c` and `print -C`. */
export function inColumns(runtime: Runtime, words: readonly string[], columns: Columns): string {
  const { across, terminator } = columns;
  const widths = words.map((word) =>
    displayWidth(runtime, runtime.multibyte ? word.replace(UNSEEN, '') : word),
  );
  const [count, width] = measure(runtime, widths, columns);
  const rows = Math.ceil(words.length / count);
  runtime.budget.checkString((words.length - rows) * width);
  const step = across ? 1 : rows;
  let text = '';
  for (let row = 0; row < rows; row++) {
    for (
      let column = 0, at = across ? row * count : row;
      column < count && at < words.length;
      column++, at += step
    ) {
      const padded = across ? column < count - 1 : at + step < words.length;
      text += (words[at] ?? '') + (padded ? ' '.repeat(Math.max(0, width - (widths[at] ?? 0))) : '');
    }
    text += terminator;
  }
  return text;
}

/** `print -x`, or with `all`, `print -X`. The column carries on from one word to the next. */
export function expandTabs(
  runtime: Runtime,
  words: readonly string[],
  separator: string,
  stop: number,
  all: boolean,
): string {
  let column = 0;
  let size = 0;
  const expandWord = (word: string): string => {
    let leading = true;
    const expanded = word.replace(/\t|[\n\r]|[^\t\n\r]+/g, (piece) => {
      const width = piece === '\t' ? stop - (column % stop) : displayWidth(runtime, piece);
      runtime.budget.checkString((size += width));
      column += width;
      if (piece === '\t') return all || leading ? ' '.repeat(width) : piece;
      leading = piece === '\n' || piece === '\r';
      if (leading) column = 0;
      return piece;
    });
    column = separator === '\n' ? 0 : column + (separator === ' ' ? 1 : 0);
    return expanded;
  };
  return words.map(expandWord).join(separator);
}
