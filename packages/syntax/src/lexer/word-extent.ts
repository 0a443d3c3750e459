import { parseParenthesized } from '../grammar/nested';
import { skipUnquoted } from './extent';
import type { Input } from './input';
import { skipName } from './names';

const ORDINARY = /[^ \t\n;&|(){}<>\\'"`$]+/y;
const NUMBER_RANGE = /<\d*-\d*>/y;
const BLANK = /[ \t\n]/;

/** A `command` is the first word of one, and a `value` follows an assignment's `=`. */
type Role = 'command' | 'argument' | 'value';

/** Skips blanks and line continuations. */
export function skipBlanks(input: Input, start: number): number {
  for (let pos = start; ; pos++) {
    const c = input.at(pos);
    if (c === '\\' && input.text[pos + 1] === '\n') pos++;
    else if (c !== ' ' && c !== '\t') return pos;
  }
}

/** Whether the `<` or `>` at `pos` belongs to a word, as a process substitution or a range of numbers. */
export function angleStartsWord(input: Input, pos: number): boolean {
  return input.text[pos + 1] === '(' || input.skip(NUMBER_RANGE, pos) > pos;
}

function skipProcess(input: Input, pos: number): number {
  return pos + 2 + parseParenthesized(input, pos).length;
}

/**
 * Finds the end of the word at `start`. Inside a pattern's parentheses, blanks and `|` do not end it.
 * A last `}` that closes nothing is left for the next token, as in `{print a}`, except in an assignment's value.
 */
export function skipWord(input: Input, start: number, role: Role): number {
  let parentheses = 0;
  let braces = 0;
  let strayBrace = -1;
  let pos = input.text.startsWith('=(', start) ? skipProcess(input, start) : start;
  for (; ; pos = skipUnit(input, pos)) {
    pos = input.skip(ORDINARY, pos);
    const c = input.at(pos);
    if (endsWord(input, pos, c, parentheses > 0, role)) break;
    if (c === '(' || c === ')') parentheses += c === '(' ? 1 : -1;
    else if (c === '{') braces++;
    else if (c === '}' && braces > 0) braces--;
    else if (c === '}') strayBrace = pos;
  }
  const stray = strayBrace === pos - 1 && strayBrace > start && parentheses === 0;
  return stray && role !== 'value' && !input.reading.options.ignoreBraces ? strayBrace : pos;
}

function skipUnit(input: Input, pos: number): number {
  const c = input.text[pos];
  if (c !== '<' && c !== '>') return skipUnquoted(input, pos);
  return input.text[pos + 1] === '(' ? skipProcess(input, pos) : input.skip(NUMBER_RANGE, pos);
}

function endsWord(input: Input, pos: number, c: string, grouped: boolean, role: Role): boolean {
  switch (c) {
    case '':
    case ';':
    case '&':
      return true;
    case ' ':
    case '\t':
    case '\n':
    case '|':
    case ')':
      return !grouped;
    case '<':
    case '>':
      return !angleStartsWord(input, pos);
    case '(':
      return !opensGroup(input, input.text.charAt(pos + 1), role);
    default:
      return false;
  }
}

/** Whether a `(` before `next` belongs to a pattern. Under SH_GLOB only KSH_GLOB's groups are left. */
function opensGroup(input: Input, next: string, role: Role): boolean {
  const { shGlob, kshGlob } = input.reading.options;
  if (next === ')') return false;
  return !shGlob || (kshGlob === true && (role === 'argument' || !BLANK.test(next)));
}

/** Skips `name=`, `name+=` or the same with a subscript. Gives `start` if the word is no assignment. */
export function skipAssignmentTarget(input: Input, start: number): number {
  const name = skipName(input, start, true);
  if (name === start) return start;
  const end = input.text[name] === '[' ? skipBrackets(input, name) : name;
  if (input.text[end] === '=') return end + 1;
  if (input.text.startsWith('+=', end)) return end + 2;
  // The brackets will be read again, as part of a word.
  if (input.joins.length > 0) input.joins = [];
  return start;
}

/** Skips the unquoted brackets at `start`. Gives `start` if the word ends before they close. */
export function skipBrackets(input: Input, start: number): number {
  let parentheses = 0;
  for (let pos = start, depth = 0; ; pos = skipUnit(input, pos)) {
    const c = input.at(pos);
    if (endsWord(input, pos, c, parentheses > 0, 'argument')) return start;
    if (c === '(' || c === ')') parentheses += c === '(' ? 1 : -1;
    else if (c === '[') depth++;
    else if (c === ']' && --depth === 0) return pos + 1;
  }
}
