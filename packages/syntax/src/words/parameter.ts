import { skipName } from '../lexer/names';
import type {
  Flag,
  Modifier,
  Operator,
  ParameterExpansion,
  ParameterName,
  Prefix,
  Subscript,
  WordPart,
} from '../tree';
import { Cursor, Rejection } from './cursor';
import { readFlags } from './flags';
import { readModifiers } from './modifiers';
import { readOperator } from './operators';
import { DOUBLE_QUOTES, operandQuoting, type Quoting } from './quoting';
import { readSubscripts } from './subscript';
import { readDollar } from './substitution';

type Subject = ParameterExpansion['subject'];

const SPECIAL_NAMES = '#?!$-*@';
const EMPTY_QUOTES = /(?:""|'')+/y;
const EMPTY_DOUBLE_QUOTES = /(?:"")+/y;
const POSITIONAL = /^0*[1-9]/;
const NONE: readonly never[] = [];

interface Pieces {
  readonly flags: readonly Flag[];
  readonly prefixes: readonly Prefix[];
  readonly subject: Subject;
  readonly subscripts: readonly Subscript[];
  readonly operator: Operator | undefined;
  readonly modifiers: readonly Modifier[];
}

function expansion(cursor: Cursor, start: number, braced: boolean, pieces: Pieces | Rejection): WordPart {
  if (pieces instanceof Rejection) return cursor.bad(start, pieces.message);
  const { flags, prefixes, subject, subscripts, operator, modifiers } = pieces;
  const raw = cursor.textFrom(start);
  const span = cursor.spanFrom(start);
  return {
    type: 'ParameterExpansion',
    raw,
    braced,
    flags,
    prefixes,
    subject,
    subscripts,
    operator,
    modifiers,
    span,
  };
}

/** `$name`, with the prefixes, one subscript and the modifiers that need no braces. A lone `$` gives nothing. */
export function readPlainParameter(cursor: Cursor, quoting: Quoting): WordPart | undefined {
  const start = cursor.pos++;
  const prefixes = readPrefixes(cursor, false);
  const subject = readName(cursor, false);
  if (!subject && (prefixes.length === 0 || cursor.peek() === '+')) return undefined;
  const subscripts = takesSubscript(cursor, subject) ? readSubscripts(cursor, quoting, 1) : NONE;
  if (subscripts instanceof Rejection) return expansion(cursor, start, false, subscripts);
  const modifiers = cursor.peek() === ':' ? readModifiers(cursor, quoting, false) : NONE;
  if (modifiers instanceof Rejection) return expansion(cursor, start, false, modifiers);
  return expansion(cursor, start, false, {
    flags: NONE,
    prefixes,
    subject,
    subscripts,
    operator: undefined,
    modifiers,
  });
}

/** `$1[2]` has no subscript. Under KSH_ARRAYS no name without braces has, so the bracket need not close. */
function takesSubscript(cursor: Cursor, subject: ParameterName | undefined): boolean {
  if (cursor.peek() !== '[' || POSITIONAL.test(subject?.name ?? '')) return false;
  const { text, reading } = cursor.input;
  return !reading.options.kshArrays || text.slice(cursor.pos, cursor.end).includes(']');
}

/** The `${...}` that ends at `end`. */
export function readBracedParameter(cursor: Cursor, end: number, quoting: Quoting): WordPart {
  const { input, pos: start } = cursor;
  const inside = new Cursor(input, start + 2, end - 1);
  cursor.pos = end;
  const flags = inside.peek() === '(' ? readFlags(inside) : NONE;
  if (flags) return expansion(cursor, start, true, readInside(inside, flags, operandQuoting(quoting)));
  const position = String(inside.pos - start + 1);
  return cursor.bad(
    start,
    `error in flags near position ${position} in '${input.text.slice(start, cursor.end)}'`,
  );
}

function readInside(cursor: Cursor, flags: readonly Flag[], quoting: Quoting): Pieces | Rejection {
  const prefixes = readPrefixes(cursor, true);
  cursor.match(quoting.quoted ? EMPTY_DOUBLE_QUOTES : EMPTY_QUOTES);
  const subject = readNested(cursor, quoting) ?? readName(cursor, true);
  if (!subject && cursor.peek() === '+') return new Rejection();
  const subscripts = readSubscripts(cursor, quoting);
  if (subscripts instanceof Rejection) return subscripts;
  // zsh overlooks the late quote in `${"${name}[1]"}`, and the backslash in `${${name}\:#x}`.
  if (subject?.type === 'NestedSubstitution') cursor.eat(subject.quoted ? '"' : '\\');
  const operator = readOperator(cursor, quoting);
  if (operator instanceof Rejection) return operator;
  if (cursor.peek() === '') return { flags, prefixes, subject, subscripts, operator, modifiers: NONE };
  if (cursor.peek() !== ':') return new Rejection();
  const modifiers = readModifiers(cursor, quoting, true);
  if (modifiers instanceof Rejection) return modifiers;
  if (cursor.peek() === '') return { flags, prefixes, subject, subscripts, operator, modifiers };
  const name = cursor.peek() === ':' && cursor.peek(1) < '\x80' ? cursor.peek(1) : '';
  return new Rejection(`unrecognized modifier${name && ` \`${name}'`}`);
}

function readPrefixes(cursor: Cursor, braced: boolean): readonly Prefix[] {
  let prefixes: Prefix[] | undefined;
  for (let name = prefixAt(cursor, braced); name; name = prefixAt(cursor, braced)) {
    const start = cursor.pos;
    cursor.pos += name.length;
    (prefixes ??= []).push({ type: 'Prefix', name, span: cursor.spanFrom(start) });
  }
  return prefixes ?? NONE;
}

function prefixAt(cursor: Cursor, braced: boolean): Prefix['name'] | undefined {
  const c = cursor.peek();
  switch (c) {
    case '^':
      return cursor.peek(1) === c ? '^^' : c;
    case '=':
      return cursor.peek(1) === c ? '==' : c;
    case '~':
      return cursor.peek(1) === c ? '~~' : c;
    case '#':
      return isLengthPrefix(cursor, braced) ? c : undefined;
    case '+':
      return nameFollows(cursor, braced) || (braced && opensNested(cursor, 1)) ? c : undefined;
    case '!':
      return braced && nameFollows(cursor, braced) ? c : undefined;
    default:
      return undefined;
  }
}

function nameFollows(cursor: Cursor, braced: boolean): boolean {
  return cursor.peek(1) !== '' && skipName(cursor.input, cursor.pos + 1, braced) > cursor.pos + 1;
}

/** `#` asks for a length only before something that has one. Otherwise it is the parameter `$#`. */
function isLengthPrefix(cursor: Cursor, braced: boolean): boolean {
  if (nameFollows(cursor, braced)) return true;
  if (cursor.sees('*@?$-', 1)) return braced || !cursor.input.reading.options.posixIdentifiers;
  return braced && cursor.peek(1) + cursor.peek(2) === (cursor.peek(1) === '#' ? '#' : ':-');
}

function opensNested(cursor: Cursor, ahead: number): boolean {
  return cursor.peek(ahead) === '$' && cursor.sees('{(', ahead + 1);
}

function readNested(cursor: Cursor, quoting: Quoting): Subject {
  const start = cursor.pos;
  const quoted = cursor.peek() === '"';
  if (!opensNested(cursor, quoted ? 1 : 0)) return undefined;
  cursor.eat('"');
  const part = readDollar(cursor, quoted ? DOUBLE_QUOTES : quoting);
  if (quoted) cursor.eat('"');
  return part && { type: 'NestedSubstitution', quoted, part, span: cursor.spanFrom(start) };
}

function readName(cursor: Cursor, braced: boolean): ParameterName | undefined {
  const start = cursor.pos;
  const name = cursor.takeTo(
    cursor.sees(SPECIAL_NAMES) ? start + 1 : skipName(cursor.input, start, braced, braced),
  );
  return name === '' ? undefined : { type: 'ParameterName', name, span: cursor.spanFrom(start) };
}
