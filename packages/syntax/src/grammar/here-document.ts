import { Excerpt, type Input } from '../lexer/input';
import type { HereDocument, Redirection, WordPart } from '../tree';
import { readText } from '../words/parts';

/** A redirection whose text is yet to come. */
export type PendingHereDocument = Omit<Redirection, 'hereDocument'> & {
  hereDocument: HereDocument | undefined;
};

const QUOTING = /\\([^])|\$'((?:\\.|[^'\\])*)'|'([^']*)'|"((?:\\.|[^"\\])*)"/g;

const ESCAPE = /\\(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|[0-7]{1,3}|.)/g;

function decodeEscape(escape: string): string {
  const letter = escape.charAt(1);
  if (/[0-7]/.test(letter)) return String.fromCharCode(parseInt(escape.slice(1), 8));
  if (escape.length > 2) return String.fromCharCode(parseInt(escape.slice(2), 16));
  return '\x07\b\x1b\f\n\r\t\v'['abefnrtv'.indexOf(letter)] ?? letter;
}

/** The line that ends a here-document: its word, less quotes. */
export function delimiterOf(raw: string): string {
  return raw.replace(QUOTING, (_, escaped?: string, dollar?: string, single?: string, double?: string) => {
    if (dollar !== undefined) return dollar.replace(ESCAPE, decodeEscape);
    return escaped ?? single ?? double?.replace(/\\([$`"\\])/g, '$1') ?? '';
  });
}

/** Reads the text that starts at `start` into the redirection, and gives the position after its delimiter. */
export function readHereDocument(input: Input, start: number, redirection: PendingHereDocument): number {
  const delimiter = delimiterOf(redirection.target.raw);
  const quoted = delimiter !== redirection.target.raw;
  input.expectLines?.(start, (lines) => lines.split('\n').some((line) => line.trim() === delimiter.trim()));
  const dropped: number[] = [];
  let end = start;
  let next = start;
  while (input.at(end) !== '') {
    const kept = dropped.length;
    let from = end;
    while (redirection.operator === '<<-' && input.text[from] === '\t') dropped.push(from++);
    const line = readLine(input, from, quoted ? undefined : dropped);
    next = line.next;
    if (line.text === delimiter) {
      dropped.length = kept;
      break;
    }
    end = next;
  }
  redirection.hereDocument = hereDocument(new Excerpt(input, start, end, dropped), quoted, input, start, end);
  return next;
}

/** With `dropped`, a backslash at the end joins the next line on, and their positions are added to it. */
function readLine(input: Input, start: number, dropped?: number[]): { text: string; next: number } {
  for (let text = '', from = start; ;) {
    const newline = input.find('\n', from);
    if (newline < 0) return { text: text + input.text.slice(from), next: input.text.length };
    let backslashes = 0;
    while (newline - backslashes > from && input.text[newline - backslashes - 1] === '\\') backslashes++;
    if (!dropped || backslashes % 2 === 0)
      return { text: text + input.text.slice(from, newline), next: newline + 1 };
    text += input.text.slice(from, newline - 1);
    dropped.push(newline - 1, newline);
    from = newline + 1;
  }
}

function hereDocument(
  body: Excerpt,
  quoted: boolean,
  input: Input,
  start: number,
  end: number,
): HereDocument {
  const raw = body.text;
  const span = input.span(start, end);
  const parts: WordPart[] = quoted
    ? [{ type: 'Quoted', style: 'single', text: raw, span }]
    : body.attempt(
        () => readText(body),
        () => [{ type: 'BadSubstitution', message: 'parse error', span }],
      );
  return { type: 'HereDocument', raw, parts, span };
}
