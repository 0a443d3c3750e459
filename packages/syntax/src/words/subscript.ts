import { findInQuoted, UNCLOSED } from '../lexer/extent';
import type { Flag, Subscript, SubscriptArgument } from '../tree';
import { Cursor, Rejection } from './cursor';
import { readDelimited } from './flags';
import { readParts } from './parts';
import type { Quoting } from './quoting';

const PLAIN_FLAGS = 'wpfrRiIkKe';
const FLAGS_WITH_ARGUMENT = 'snb';
const NONE: readonly never[] = [];

const SUBSCRIPT: Quoting = { escapes: '$`\\[](){}', doubleQuote: 'ordinary', quoted: true, subscript: true };
/** `\"` loses its backslash only to the double quotes around. */
const SUBSCRIPT_IN_QUOTES: Quoting = { ...SUBSCRIPT, escapes: '$`\\[](){}"', inDoubleQuotes: true };

/** Reads each `[...]` in a row. One that fails to close takes all that is left. */
export function readSubscripts(
  cursor: Cursor,
  outer: Quoting,
  most = Infinity,
): readonly Subscript[] | Rejection {
  if (cursor.peek() !== '[') return NONE;
  const { input } = cursor;
  const subscripts: Subscript[] = [];
  while (cursor.peek() === '[' && subscripts.length < most) {
    const subscript = input.attempt(
      () => {
        const close = findInQuoted(input, cursor.pos + 1, ']', cursor.end);
        return close === UNCLOSED ? undefined : readSubscript(cursor.cut(close + 1), outer);
      },
      () => undefined,
    );
    if (!subscript) {
      cursor.pos = cursor.end;
      return new Rejection('invalid subscript');
    }
    subscripts.push(subscript);
  }
  return subscripts;
}

/** Reads a cursor's whole range, which has its brackets. */
export function readSubscript({ input, pos, end }: Cursor, outer: Quoting): Subscript {
  const raw = input.text.slice(pos + 1, end - 1);
  const comma = raw.includes(',') ? findInQuoted(input, pos + 1, ',', end - 1) : UNCLOSED;
  // The two readings share their substitutions, or nested ranges would take exponential time.
  const known: Cursor['known'] = comma === UNCLOSED ? undefined : new Map();
  const read = (from: number, to: number): SubscriptArgument => {
    const cursor = new Cursor(input, from, to);
    cursor.known = known;
    return readArgument(cursor, outer.inDoubleQuotes ? SUBSCRIPT_IN_QUOTES : SUBSCRIPT);
  };
  input.enter(pos);
  return input.leave({
    type: 'Subscript',
    raw,
    all: raw === '@' || raw === '*' ? raw : undefined,
    whole: read(pos + 1, end - 1),
    range: comma === UNCLOSED ? undefined : [read(pos + 1, comma), read(comma + 1, end - 1)],
    span: input.span(pos, end),
  });
}

function readArgument(cursor: Cursor, quoting: Quoting): SubscriptArgument {
  const start = cursor.pos;
  const flags = cursor.peek() === '(' ? readFlags(cursor) : undefined;
  // Parentheses that hold anything but flags are part of the expression.
  if (!flags) cursor.pos = start;
  const parts = readParts(cursor, quoting);
  return { type: 'SubscriptArgument', flags: flags ?? NONE, parts, span: cursor.spanFrom(start) };
}

function readFlags(cursor: Cursor): Flag[] | undefined {
  const flags: Flag[] = [];
  for (cursor.pos++; !cursor.eat(')');) {
    const start = cursor.pos;
    const plain = cursor.sees(PLAIN_FLAGS);
    if (!plain && !cursor.sees(FLAGS_WITH_ARGUMENT)) return undefined;
    const name = cursor.takeTo(start + 1);
    const arg = plain ? '' : readDelimited(cursor);
    if (arg === undefined) return undefined;
    flags.push({ type: 'Flag', name, args: plain ? NONE : [arg], span: cursor.spanFrom(start) });
  }
  return flags;
}
