// The `.cases` format; docs/testing.md describes it.
import { isUtf8 } from 'node:buffer';

const TITLE = /^=== (.*)$/;
const SECTION = /^--- (?:std(?:out|err)(?: escaped)?|status \d+)$/;
const SOURCE = /^@ (.*)$/;
const SOURCES = ['head', 'spec'];
/** What an editor would lose or hide, and lines that would read as markers. */
const NOT_PLAIN = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff]|[ \t]$|^(?:===|---) /m;

function withoutTrailingBlanks(lines) {
  return lines.slice(0, lines.findLastIndex((line) => line !== '') + 1);
}

const asText = (lines) => lines.map((line) => `${line}\n`).join('');

/** The source that an `@` line names, if `line` is one. */
function sourceOn(line, place) {
  const [, source] = SOURCE.exec(line ?? '') ?? [];
  if (source === undefined || SOURCES.includes(source)) return source;
  throw new Error(`${place}: "@ ${source}" is not one of: ${SOURCES.join(', ')}`);
}

function parseCase({ title, line, lines }, fileSource, name) {
  const marked = sourceOn(lines[0], `${name}:${line + 1}`);
  const body = withoutTrailingBlanks(marked ? lines.slice(1) : lines);
  const found = body.findIndex((text) => SECTION.test(text));
  const end = found < 0 ? body.length : found;
  const script = asText(withoutTrailingBlanks(body.slice(0, end)));
  if (script === '') throw new Error(`${name}:${line}: the case has no script`);
  return { title, line, marked, source: marked ?? fileSource, script, result: asText(body.slice(end)) };
}

/** Splits a file into the text before its first case, and its cases. A case's `result` stays text. */
export function parseCases(text, name) {
  const preamble = [];
  const blocks = [];
  text.split('\n').forEach((line, index) => {
    const [, title] = TITLE.exec(line) ?? [];
    if (title === undefined) (blocks.at(-1)?.lines ?? preamble).push(line);
    else blocks.push({ title, line: index + 1, lines: [] });
  });
  const fileSource = preamble.map((line, index) => sourceOn(line, `${name}:${index + 1}`)).find(Boolean);
  return {
    preamble: asText(withoutTrailingBlanks(preamble)),
    cases: blocks.map((block) => parseCase(block, fileSource, name)),
  };
}

export function printCases({ preamble, cases }) {
  const blocks = cases.map(
    ({ title, marked, script, result }) => `=== ${title}\n${marked ? `@ ${marked}\n` : ''}${script}${result}`,
  );
  return [preamble, ...blocks].filter(Boolean).join('\n');
}

const hex = (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;

function escape(bytes) {
  const text = bytes
    .toString('latin1')
    .replaceAll('\\', '\\\\')
    .replace(/[^\n -~]| $|^[=-](?=(?:==|--) )/gm, hex);
  return text.endsWith('\n') ? text : `${text}\\c\n`;
}

function printStream(name, bytes) {
  if (bytes.length === 0) return '';
  const text = bytes.toString();
  const plain = isUtf8(bytes) && text.endsWith('\n') && !NOT_PLAIN.test(text);
  return plain ? `--- ${name}\n${text}` : `--- ${name} escaped\n${escape(bytes)}`;
}

/** Equal results print alike and others do not, so results are compared as this text. */
export function printResult({ stdout, stderr, status }) {
  return `${printStream('stdout', stdout)}${printStream('stderr', stderr)}--- status ${status}\n`;
}
