import { skipDollarQuotes } from '../lexer/extent';
import type { Input } from '../lexer/input';
import type { DoubleQuoted, Literal, Quoted, Word, WordPart } from '../tree';
import { Cursor } from './cursor';
import { DOUBLE_QUOTES, TEXT, WORD, type Quoting } from './quoting';
import { readBackquotes, readDollar, readProcess } from './substitution';

/** It also stops where a range may end, so that it never runs far beyond one. */
const ORDINARY = /[^\\'"`$<>\s;&|)\]:]+/y;
/** The `>` of a range of numbers starts none. */
const PROCESS = /<\(|(?<!<\d*-\d*)>\(/y;

export function readWord(input: Input, start: number, end: number, quoting = WORD): Word {
  const cursor = new Cursor(input, start, end);
  const parts = quoting === WORD ? readUnquotedWord(cursor, quoting) : readParts(cursor, quoting);
  return { type: 'Word', raw: input.text.slice(start, end), parts, span: input.span(start, end) };
}

/** Like `readParts`, where a leading `=(...)` is a substitution. */
export function readUnquotedWord(cursor: Cursor, quoting: Quoting): WordPart[] {
  if (cursor.peek() !== '=' || cursor.peek(1) !== '(') return readParts(cursor, quoting);
  return [readProcess(cursor, '='), ...readParts(cursor, quoting)];
}

/** Reads a whole input as the body of a here-document. */
export function readText(input: Input): WordPart[] {
  return readParts(new Cursor(input, 0, input.text.length), TEXT);
}

/** Reads up to the cursor's end, or to the quote that closes `quoting`. */
export function readParts(cursor: Cursor, quoting: Quoting): WordPart[] {
  const parts: WordPart[] = [];
  let literal = cursor.pos;
  for (;;) {
    const start = (cursor.pos = Math.min(cursor.input.skip(ORDINARY, cursor.pos), cursor.end));
    const c = cursor.peek();
    const done = c === '' || (c === '"' && quoting.doubleQuote === 'closes');
    const part = done ? undefined : readSpecial(cursor, c, quoting);
    if (part || done) {
      if (start > literal) parts.push(literalOf(cursor.input, literal, start));
      if (!part) return parts;
      parts.push(part);
      literal = cursor.pos;
    } else {
      cursor.pos = start + 1;
    }
  }
}

export function literalOf(input: Input, start: number, end: number): Literal {
  return { type: 'Literal', text: input.text.slice(start, end), span: input.span(start, end) };
}

/** Reads the part that `c` starts, unless it is an ordinary character here. */
function readSpecial(cursor: Cursor, c: string, quoting: Quoting): WordPart | undefined {
  switch (c) {
    case '\\':
      return readBackslash(cursor, quoting);
    case "'":
      return quoting.quoted ? undefined : readSingleQuotes(cursor);
    case '"':
      return quoting.doubleQuote === 'opens' ? readDoubleQuotes(cursor) : undefined;
    case '`':
    case '$':
      return c === '$' && !quoting.quoted && cursor.peek(1) === "'"
        ? readDollarQuotes(cursor)
        : readSubstitution(cursor, quoting);
    case '<':
    case '>':
      return quoting.processes && cursor.input.skip(PROCESS, cursor.pos) > cursor.pos
        ? readProcess(cursor, c)
        : undefined;
    default:
      return undefined;
  }
}

function readSubstitution(cursor: Cursor, quoting: Quoting): WordPart | undefined {
  const start = cursor.pos;
  const known = cursor.known?.get(start);
  if (known && known[1] <= cursor.end) {
    cursor.pos = known[1];
    return known[0];
  }
  const part = cursor.peek() === '$' ? readDollar(cursor, quoting) : readBackquotes(cursor, quoting);
  if (part) cursor.known?.set(start, [part, cursor.pos]);
  return part;
}

function readBackslash(
  cursor: Cursor,
  { escapes, quoted, subscript }: Quoting,
): Quoted | Literal | undefined {
  const start = cursor.pos;
  const next = cursor.peek(1);
  if (next === '' ? quoted : next !== '\n' && escapes?.includes(next) === false) return undefined;
  cursor.pos++;
  let text = cursor.takeTo(cursor.pos + ((cursor.input.text.codePointAt(cursor.pos) ?? 0) > 0xffff ? 2 : 1));
  if (text === '\n' && !cursor.input.reading.options.cshJunkieQuotes) text = '';
  const span = cursor.spanFrom(start);
  return subscript && text === '\\'
    ? { type: 'Literal', text, span }
    : { type: 'Quoted', style: 'backslash', text, span };
}

function readSingleQuotes(cursor: Cursor): Quoted | undefined {
  const { input, pos: start } = cursor;
  const { rcQuotes, cshJunkieQuotes } = input.reading.options;
  let end = input.text.indexOf("'", start + 1);
  while (rcQuotes && end >= 0 && end + 1 < cursor.end && input.text[end + 1] === "'") {
    end = input.text.indexOf("'", end + 2);
  }
  // Only a pattern inside double quotes can have a lone quote.
  if (end < 0 || end >= cursor.end) return undefined;
  let text = cursor.takeTo(end + 1).slice(1, -1);
  if (rcQuotes) text = text.replaceAll("''", "'");
  if (cshJunkieQuotes) text = text.replaceAll('\\\n', '\n');
  return { type: 'Quoted', style: 'single', text, span: cursor.spanFrom(start) };
}

function readDollarQuotes(cursor: Cursor): WordPart {
  const start = cursor.pos;
  const body = cursor.takeTo(skipDollarQuotes(cursor.input, start)).slice(2, -1);
  return { type: 'DollarQuoted', body, span: cursor.spanFrom(start) };
}

function readDoubleQuotes(cursor: Cursor): DoubleQuoted {
  const start = cursor.pos++;
  const parts = readParts(cursor, DOUBLE_QUOTES);
  cursor.eat('"');
  return { type: 'DoubleQuoted', parts, span: cursor.spanFrom(start) };
}
