import { findInQuoted, skipUnquoted, UNCLOSED } from '../lexer/extent';
import { skipName } from '../lexer/names';
import type { ArrayOperation, Fallback, Operator, Removal, Replacement, Slice, WordPart } from '../tree';
import { Rejection, type Cursor } from './cursor';
import { readParts, readUnquotedWord } from './parts';
import { TEXT, UNQUOTED, type Quoting } from './quoting';

const STARTS_MODIFIER = /^[A-Za-z&]?$/;

/** Reads what follows the name and subscripts in `${...}`, up to any modifiers. */
export function readOperator(cursor: Cursor, quoting: Quoting): Operator | Rejection | undefined {
  const start = cursor.pos;
  const colon = cursor.eat(':');
  const c = cursor.peek();
  cursor.pos++;
  if (c === '-' || c === '+' || c === '=' || c === '?') return readFallback(cursor, start, c, colon, quoting);
  if (c === '#' || c === '%') return readRemoval(cursor, start, c, colon);
  if (c === '/') return readReplacement(cursor, start, colon, quoting);
  if (colon && c === ':' && cursor.eat('=')) return readFallback(cursor, start, '::=', colon, quoting);
  if (colon && (c === '|' || c === '*' || c === '^')) return readArrayOperation(cursor, start, c);
  cursor.pos = start;
  return readSlice(cursor);
}

function readFallback(
  cursor: Cursor,
  start: number,
  operator: Fallback['operator'],
  colon: boolean,
  quoting: Quoting,
): Fallback {
  const word = quoting.quoted
    ? readParts(cursor, quoting)
    : deferErrors(cursor, () => readUnquotedWord(cursor, quoting), "unterminated `=(...)'");
  return { type: 'Fallback', operator, colon, word, span: cursor.spanFrom(start) };
}

/** For text that the search for the word's end read in another way, so that its errors are still to be found. */
function deferErrors(cursor: Cursor, read: () => WordPart[], message?: string): WordPart[] {
  const start = cursor.pos;
  return cursor.input.attempt(read, (error) => {
    cursor.pos = cursor.end;
    return [cursor.bad(start, message ?? error.message)];
  });
}

/** A pattern is read as unquoted text, even inside double quotes. */
function readPattern(cursor: Cursor): WordPart[] {
  return deferErrors(cursor, () => readParts(cursor, UNQUOTED));
}

function readRemoval(cursor: Cursor, start: number, side: '#' | '%', colon: boolean): Removal {
  const longest = cursor.eat(side);
  const doubled = side === '#' ? '##' : '%%';
  const operator = colon ? ':#' : longest ? doubled : side;
  return { type: 'Removal', operator, pattern: readPattern(cursor), span: cursor.spanFrom(start) };
}

function readReplacement(cursor: Cursor, start: number, colon: boolean, quoting: Quoting): Replacement {
  const all = cursor.eat('/');
  const atStart = cursor.eat('#');
  const anchor = cursor.eat('%') ? (atStart ? '#%' : '%') : atStart ? '#' : '';
  const pattern = readPattern(cursor.cut(findSlash(cursor, quoting)));
  cursor.eat('/');
  const replacement = deferErrors(cursor, () => readParts(cursor, quoting));
  const operator = colon ? ':/' : all ? '//' : '/';
  return { type: 'Replacement', operator, anchor, pattern, replacement, span: cursor.spanFrom(start) };
}

/** Only quotes hide a slash. One inside brackets or a nested substitution ends the pattern. */
function findSlash({ input, pos: start, end }: Cursor, quoting: Quoting): number {
  const hiding = quoting.quoted ? '\\"' : '\\"\'';
  let pos = start;
  while (pos < end && input.text[pos] !== '/') {
    const from = pos;
    const c = input.text.charAt(pos);
    const hides = hiding.includes(c) || (!quoting.quoted && input.text.startsWith("$'", pos));
    pos = hides
      ? input.attempt(
          () => skipUnquoted(input, from),
          () => from + 1,
        )
      : pos + 1;
  }
  return Math.min(pos, end);
}

function readArrayOperation(cursor: Cursor, start: number, c: '|' | '*' | '^'): ArrayOperation | Rejection {
  const operator = c === '^' && cursor.eat('^') ? ':^^' : (`:${c}` as const);
  const valid = skipName(cursor.input, cursor.pos, true) >= cursor.end;
  const name = cursor.takeTo(cursor.end);
  if (!valid) return new Rejection(`not an identifier: ${name}`);
  return { type: 'ArrayOperation', operator, name, span: cursor.spanFrom(start) };
}

function readSlice(cursor: Cursor): Slice | undefined {
  const start = cursor.pos;
  const offset = readBound(cursor);
  return offset && { type: 'Slice', offset, length: readBound(cursor), span: cursor.spanFrom(start) };
}

/** What follows a colon is an offset or a length unless it starts like a modifier, or cannot be read. */
function readBound(cursor: Cursor): WordPart[] | undefined {
  if (cursor.peek() !== ':' || STARTS_MODIFIER.test(cursor.peek(1))) return undefined;
  const { input, pos, end } = cursor;
  const colon = input.attempt(
    () => findInQuoted(input, pos + 1, ':', end, 'text'),
    () => UNCLOSED,
  );
  if (colon === UNCLOSED) return undefined;
  cursor.pos++;
  return readParts(cursor.cut(colon), TEXT);
}
