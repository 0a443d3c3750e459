import { type FormatOptions, padded, type Paint, painter, printable, shortened, widest } from '../display';
import type { Analysis, CommandUse, Located, ParameterUse } from './analysis';

const UNKNOWN = '(unknown)';
const LONGEST_COMMAND = 72;

type Row = readonly [place: Located, label: string, text: string];

const placeOf = ({ line, column }: Located): string => `${line}:${column}`;

function section(
  title: string,
  rows: readonly Row[],
  paint: Paint,
  style: (label: string) => Parameters<Paint>[0],
): string[] {
  const places = widest(rows.map(([place]) => placeOf(place)));
  const labels = widest(rows.map(([, label]) => label));
  const lines = rows.map(
    ([place, label, text]) =>
      `  ${paint('dim', padded(placeOf(place), places))}  ${paint(style(label), padded(label, labels))}  ${printable(text)}`,
  );
  return rows.length > 0 ? [paint('bold', title), ...lines] : [];
}

const showWord = (word: string | null): string =>
  word === null ? '…' : /^[^\s'"…]+$/.test(word) ? word : `'${word.replaceAll("'", "\\'")}'`;

function commandRow(command: CommandUse): Row {
  const { name, kind, args } = command;
  const rest = shortened(args.map(showWord).join(' '), LONGEST_COMMAND);
  return [command, kind, `${name === null ? 'any command' : showWord(name)} ${rest}`.trimEnd()];
}

function parameterLines(parameters: readonly ParameterUse[], paint: Paint): string[] {
  const lines = (['read', 'write'] as const).flatMap((access) => {
    const names = new Set(
      parameters.filter((use) => use.access === access).map(({ name }) => name ?? UNKNOWN),
    );
    return names.size > 0 ? `  ${paint('cyan', padded(access, 5))}  ${printable([...names].join(' '))}` : [];
  });
  return lines.length > 0 ? [paint('bold', 'Parameters'), ...lines] : [];
}

function verdict({ commands }: Analysis, paint: Paint): string {
  return commands.some(({ kind }) => kind === 'unknown')
    ? paint('red', 'The shell may start commands that are not named here.')
    : paint('green', 'The shell starts no command but those named here.');
}

/** An analysis as text, with a line for each finding. */
export function formatAnalysis(analysis: Analysis, options: FormatOptions = {}): string {
  const paint = painter(options);
  const { commands, files, parameters, flags, notes, error } = analysis;
  const sections = [
    section('Syntax error', error ? [[error, 'error', error.message]] : [], paint, () => 'red'),
    section('Commands', commands.map(commandRow), paint, (kind) => (kind === 'unknown' ? 'red' : 'cyan')),
    section(
      'Files',
      files.map((file) => [file, file.access, file.path ?? UNKNOWN]),
      paint,
      () => 'cyan',
    ),
    parameterLines(parameters, paint),
    section(
      'Where data can become code',
      flags.map((flag) => [flag, flag.kind, flag.message]),
      paint,
      () => 'yellow',
    ),
    section(
      'Notes',
      notes.map((note) => [note, note.kind, note.message]),
      paint,
      () => 'yellow',
    ),
    [verdict(analysis, paint)],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
