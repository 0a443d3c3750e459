import { parseParenthesized } from '../grammar/nested';
import { skipUnquoted } from './extent';
import type { Input } from './input';
import { skipName } from './names';

const ORDINARY = /[^ \t\n;&|(){}<>\\'"`$]+/y;
const NUMBER_RANGE = /<\d*-\d*>/y;

/** Whether the `<` or `>` at `pos` belongs to a word, as a process substitution or a range of numbers. */
export function angleStartsWord(input: Input, pos: number): boolean {
  return input.text[pos + 1] === '(' || input.skip(NUMBER_RANGE, pos) > pos;
}

function skipProcess(input: Input, pos: number): number {
  return pos + 2 + parseParenthesized(input, pos).length;
}

/**
 * Finds the end of the word at `start`. Inside a pattern's parentheses, blanks and `|` do not end it.
 * A last `}` that closes nothing is left for the next token, as in `{print a}`, except in an assignment's `value`.
 */
export function skipWord(input: Input, start: number, value = false): number {
  const { ignoreBraces } = input.reading.options;
  let parentheses = 0;
  let braces = 0;
  let strayBrace = -1;
  let pos = input.text.startsWith('=(', start) ? skipProcess(input, start) : start;
  for (;;) {
    pos = input.skip(ORDINARY, pos);
    const c = input.at(pos);
    if (endsWord(input, pos, c, parentheses > 0, value || pos > start)) break;
    if (c === '(' || c === ')') parentheses += c === '(' ? 1 : -1;
    else if (c === '{') braces++;
    else if (c === '}' && braces > 0) braces--;
    else if (c === '}') strayBrace = pos;
    if (c !== '<' && c !== '>') pos = skipUnquoted(input, pos);
    else pos = input.text[pos + 1] === '(' ? skipProcess(input, pos) : input.skip(NUMBER_RANGE, pos);
  }
  return strayBrace === pos - 1 && strayBrace > start && !value && !ignoreBraces ? strayBrace : pos;
}

function endsWord(input: Input, pos: number, c: string, grouped: boolean, begun: boolean): boolean {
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
    case '(': {
      const { shGlob, kshGlob } = input.reading.options;
      if (input.text[pos + 1] === ')') return true;
      return shGlob === true && begun && (!kshGlob || (!grouped && input.skip(EMPTY_PARENTHESES, pos) > pos));
    }
    default:
      return false;
  }
}

/** Under SH_GLOB, the parentheses of a function definition may have blanks between them. */
export const EMPTY_PARENTHESES = /\([ \t]*\)/y;

/** Skips `name=`, `name+=` or the same with a subscript. Gives `start` if the word is no assignment. */
export function skipAssignmentTarget(input: Input, start: number): number {
  const name = skipName(input, start, true);
  if (name === start) return start;
  const end = input.text[name] === '[' ? skipBrackets(input, name) : name;
  if (input.text[end] === '=') return end + 1;
  if (input.text.startsWith('+=', end)) return end + 2;
  if (end > name || input.joins.length > 0) input.joins.length = 0;
  return start;
}

/** Skips the unquoted brackets at `start`. Gives `start` if the word ends before they close. */
export function skipBrackets(input: Input, start: number): number {
  let parentheses = 0;
  for (let pos = start, depth = 0; ; pos = skipUnquoted(input, pos)) {
    const c = input.at(pos);
    if (c === '<') pos = Math.max(pos, input.skip(NUMBER_RANGE, pos) - 1);
    if (endsWord(input, pos, c, parentheses > 0, false) && input.text[pos] === c) return start;
    if (c === '') return start;
    if (c === '(' || c === ')') parentheses += c === '(' ? 1 : -1;
    else if (c === '[') depth++;
    else if (c === ']' && --depth === 0) return pos + 1;
  }
}
