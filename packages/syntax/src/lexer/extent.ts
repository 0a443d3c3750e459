/**
 * Finds where quotes and substitutions end. As in zsh, this comes before any look at what they mean: the `}` in
 * `"${x#'}'}"` closes the expansion, although its pattern is then read as unquoted text.
 */
import { parseErrorNear } from '../error';
import { parseParenthesized } from '../grammar/nested';
import type { Input } from './input';

/** What a search gives when the text ends first. */
export const UNCLOSED = -1;
/** What the search for the end of `((` gives when a bracket closes that never opened. */
const UNPAIRED = -2;

/** What is around a substitution. `text` is read like `double` quotes, but a backslash there protects no `"`. */
export type Context = 'unquoted' | 'double' | 'text';

const ORDINARY = /[^\\'"`$(){}[\]\n,:;]+/y;
const NOFORK = /[ \t\n|]|\{[\w.]+(?:\[[^}]*\])?\}[ \t\n]/y;

/** Whether the `${` before `pos` starts commands rather than a parameter. */
export function startsCommands(input: Input, pos: number): boolean {
  return input.skip(NOFORK, pos) > pos;
}

/** Skips one character of unquoted text, or the whole quotation or substitution that it starts. */
export function skipUnquoted(input: Input, pos: number): number {
  switch (input.text[pos]) {
    case '\\':
      return skipBackslash(input, pos);
    case "'":
      return skipSingleQuotes(input, pos);
    case '"':
      return skipDoubleQuotes(input, pos);
    case '`':
      return skipBackquotes(input, pos);
    case '$':
      return skipDollar(input, pos);
    default:
      return pos + 1;
  }
}

function skipBackslash(input: Input, pos: number): number {
  const next = input.at(pos + 1);
  if (next === '\n') input.joins.push(pos);
  return pos + 1 + next.length;
}

function skipSingleQuotes(input: Input, start: number): number {
  return closeQuote(input, start, input.find("'", start + 1));
}

function skipDoubleQuotes(input: Input, start: number): number {
  return closeQuote(input, start, findInQuoted(input, start + 1, '"'));
}

export function skipBackquotes(input: Input, start: number): number {
  let pos = start + 1;
  for (let c = input.at(pos); c !== '`'; c = input.at(pos)) {
    if (c === '') return closeQuote(input, start, UNCLOSED);
    pos = c === '\\' ? skipBackslash(input, pos) : pos + 1;
  }
  return closeQuote(input, start, pos);
}

/** Under CSH_JUNKIE_QUOTES a newline in quotes needs a backslash, and stays when that goes. */
function closeQuote(input: Input, start: number, end: number): number {
  const { cshJunkieQuotes } = input.reading.options;
  if (end !== UNCLOSED && !cshJunkieQuotes) return end + 1;
  const message = `unmatched ${input.text.charAt(start)}`;
  const newline = cshJunkieQuotes
    ? input.text.slice(start, end === UNCLOSED ? undefined : end).search(/(?<!\\)\n/)
    : -1;
  if (newline >= 0) throw input.error(message, start, start + newline);
  if (end === UNCLOSED) throw input.unclosed(message, start);
  input.joins = input.joins.filter((pos) => pos < start);
  return end + 1;
}

export function skipDollarQuotes(input: Input, start: number): number {
  let pos = start + 2;
  for (let c = input.at(pos); c !== "'"; c = input.at(pos)) {
    if (c === '') throw input.unclosed("unmatched '", start);
    pos += c === '\\' ? 2 : 1;
  }
  return pos + 1;
}

function skipDollar(input: Input, start: number): number {
  const next = input.text[start + 1];
  if (next === "'") return skipDollarQuotes(input, start);
  const end = skipSubstitution(input, start, 'unquoted');
  if (end !== UNCLOSED) return end;
  throw input.unclosed(
    next === '{' ? 'closing brace expected' : parseErrorNear(input.text.slice(start)),
    start,
  );
}

/** Skips the `$` at `start`, and whatever brackets it opens. */
export function skipSubstitution(input: Input, start: number, context: Context): number {
  const next = input.text[start + 1];
  if (next === '(') {
    const end = skipArithmetic(input, start + 1);
    return end === UNCLOSED ? start + 2 + parseParenthesized(input, start).length : end;
  }
  if (next !== '{' && next !== '[') return next === '$' && context !== 'unquoted' ? start + 2 : start + 1;
  input.enter(start);
  const end =
    next === '[' ? findInQuoted(input, start + 2, ']') : findClosingBrace(input, start + 2, context);
  return input.leave(end === UNCLOSED ? end : end + 1);
}

/** Skips `((...))`. If the two parentheses do not close together, they start commands instead. */
export function skipArithmetic(input: Input, start: number): number {
  const joins = input.joins.length;
  const second = skipJoins(input, start + 1);
  const end =
    input.text[second] === '(' && !input.reading.commands?.has(input.key(start))
      ? findArithmeticEnd(input, start, second)
      : UNCLOSED;
  if (end === UNCLOSED && input.joins.length > joins) input.joins.length = joins;
  return end;
}

function findArithmeticEnd(input: Input, start: number, second: number): number {
  input.enter(start);
  const end = input.leave(findInQuoted(input, second + 1, ')'));
  if (end === UNCLOSED) {
    const from = input.text[start - 1] === '$' ? start - 1 : start + 2;
    throw input.unclosed(parseErrorNear(input.text.slice(from)), start);
  }
  if (end === UNPAIRED) return UNCLOSED;
  const last = skipJoins(input, end + 1);
  return input.text[last] === ')' ? last + 1 : UNCLOSED;
}

function skipJoins(input: Input, start: number): number {
  let pos = start;
  while (input.at(pos) === '\\' && input.text[pos + 1] === '\n') pos = skipBackslash(input, pos);
  return pos;
}

function findClosingBrace(input: Input, start: number, context: Context): number {
  if (context !== 'unquoted' && !startsCommands(input, start))
    return findInQuoted(input, start, '}', Infinity, context);
  const pairs = !input.reading.options.ignoreBraces || startsCommands(input, start);
  for (let pos = start, depth = 0; ; pos = skipUnquoted(input, pos)) {
    pos = input.skip(ORDINARY, pos);
    const c = input.at(pos);
    if (c === '') return UNCLOSED;
    if (c === '{' && pairs) depth++;
    else if (c === '}' && depth-- === 0) return pos;
  }
}

/**
 * Finds `close` in text that is read as in double quotes. Arithmetic and subscripts, which end at `)`, `]` or
 * `,`, must pair their own parentheses and brackets. A bound of a slice, which ends at `:`, may end at `limit` too.
 */
export function findInQuoted(
  input: Input,
  start: number,
  close: string,
  limit = Infinity,
  context: Context = 'double',
): number {
  const pairs = ')],'.includes(close);
  let parentheses = 0;
  let brackets = 0;
  for (let pos = start; pos !== UNCLOSED;) {
    pos = input.skip(ORDINARY, pos);
    const c = pos < limit ? input.at(pos) : '';
    if (c === close && parentheses === 0 && brackets === 0) return pos;
    if (pairs) {
      if (c === '(' || c === ')') parentheses += c === '(' ? 1 : -1;
      else if (c === '[' || c === ']') brackets += c === '[' ? 1 : -1;
    }
    if (c === '') return close === ':' && pos === limit ? pos : UNCLOSED;
    if (c === '\n' && close === '"' && input.reading.options.cshJunkieQuotes) break;

    if (parentheses < 0 || brackets < 0) return close === ')' ? UNPAIRED : UNCLOSED;
    pos = c === '"' && close === '}' ? skipDoubleQuotes(input, pos) : skipQuoted(input, pos, c, context);
  }
  return UNCLOSED;
}

function skipQuoted(input: Input, pos: number, c: string, context: Context): number {
  if (c === '\\') {
    const next = input.text[pos + 1];
    return next === ',' || (next === '"' && context === 'text') ? pos + 1 : skipBackslash(input, pos);
  }
  if (c === '$') return skipSubstitution(input, pos, context);
  return c === '`' ? skipBackquotes(input, pos) : pos + 1;
}
