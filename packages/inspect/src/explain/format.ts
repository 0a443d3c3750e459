import {
  counted,
  escapeCharacter,
  type FormatOptions,
  padded,
  type Paint,
  painter,
  pointAt,
  printable,
  shortened,
  widest,
} from '../display';
import type { Explanation, RuleStep, StageStep, Step, StepValue } from './explanation';

const MOST_ELEMENTS = 24;
const MOST_CHARACTERS = 200;
const LONGEST_SOURCE = 24;
const BLANK = '·';

/** A line of the table, with the lines of the levels around it as `margin`. */
type Row = { readonly margin: string } & ({ readonly heading: string } | Cells);

interface Cells {
  readonly label: string;
  readonly source: string;
  readonly value: StepValue;
  readonly note?: string | undefined;
}

function cellsOf(step: RuleStep | StageStep): Cells {
  const { name, value, note } = step;
  if (step.type === 'stage') return { label: `   ${name}`, source: '', value, note };
  const source = step.sources.map(({ text }) => text).join(' ');
  const label = `${String(step.number).padStart(2)} ${name}`;
  return { label, source: shortened(printable(source), LONGEST_SOURCE), value, note };
}

function rowsOf(steps: readonly Step[], margin: string): Row[] {
  return steps.flatMap((step) =>
    step.type === 'substitution'
      ? [{ margin, heading: printable(step.source.text) }, ...rowsOf(step.steps, `${margin}│ `)]
      : [{ margin, ...cellsOf(step) }],
  );
}

function kindOf(value: StepValue): string {
  if (value.type === 'words') return counted(value.elements.length, 'word');
  return value.type === 'array' ? `array of ${value.elements.length}` : value.type;
}

/** Quotes show where a word ends and that it is empty, and a dot shows each blank. */
function showWord(word: string, paint: Paint): string {
  const escaped = shortened(word, MOST_CHARACTERS)
    .replace(/['\\]/g, '\\$&')
    .replaceAll(BLANK, escapeCharacter);
  return paint(word === '' ? 'yellow' : 'green', `'${printable(escaped).replaceAll(' ', BLANK)}'`);
}

function showList<T>(items: readonly T[], show: (item: T) => string): string {
  const rest = items.length - MOST_ELEMENTS;
  return [...items.slice(0, MOST_ELEMENTS).map(show), ...(rest > 0 ? [`… ${rest} more`] : [])].join(' ');
}

function showValue(value: StepValue, paint: Paint): string {
  const show = (word: string): string => showWord(word, paint);
  switch (value.type) {
    case 'unset':
      return '';
    case 'scalar':
      return show(value.text);
    case 'array':
      return `(${showList(value.elements, show)})`;
    case 'words':
      return showList(value.elements, show);
    case 'association':
      return `(${showList(value.entries, ([key, text]) => `[${show(key)}]=${show(text)}`)})`;
  }
}

function tableOf(rows: readonly Row[], paint: Paint): string[] {
  const cells = rows.filter((row) => 'label' in row);
  const labels = widest(cells.map(({ margin, label }) => margin + label));
  const sources = widest(cells.map(({ source }) => source));
  const kinds = widest(cells.map(({ value }) => kindOf(value)));
  return rows.flatMap((row) => {
    const margin = paint('dim', row.margin);
    if ('heading' in row) return margin + paint('bold', row.heading);
    const columns = [
      margin + padded(row.label, labels - row.margin.length),
      ...(sources > 0 ? [paint('cyan', padded(row.source, sources))] : []),
      padded(kindOf(row.value), kinds),
      showValue(row.value, paint),
    ];
    const line = columns.join('  ').trimEnd();
    return row.note === undefined ? line : [line, `${margin}     ${paint('dim', printable(row.note))}`];
  });
}

/** An explanation as text, with a line for each step. */
export function formatExplanation(
  { word, steps, words, error }: Explanation,
  options: FormatOptions = {},
): string {
  const paint = painter(options);
  const last = steps.at(-1);
  // The result's own line shows these words.
  const rows = rowsOf(
    last?.type === 'stage' && last.name === 'Words formed' && words ? steps.slice(0, -1) : steps,
    '',
  );
  const [first] = rows;
  const heading = printable(word);
  const isRepeated = first && 'heading' in first && [first.heading, `"${first.heading}"`].includes(heading);
  rows.splice(0, isRepeated ? 1 : 0, { margin: '', heading });
  if (words)
    rows.push({ margin: '', label: 'Result', source: '', value: { type: 'words', elements: words } });
  const failure = error
    ? [paint('red', `Error: ${printable(error.message)}`), ...pointAt(word, error.span, paint)]
    : [];
  return `${[...tableOf(rows, paint), ...failure].join('\n')}\n`;
}
