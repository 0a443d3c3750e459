import { skipUnquoted } from '../lexer/extent';
import type { Mode } from '../lexer/lexer';
import { skipName } from '../lexer/names';
import { skipAssignmentTarget, skipBrackets } from '../lexer/word-extent';
import type { ArrayValue, Assignment, KeyedElement, Word } from '../tree';
import { Cursor } from '../words/cursor';
import { readWord } from '../words/parts';
import { WORD } from '../words/quoting';
import { readSubscript } from '../words/subscript';
import type { Parser } from './parser';

export function parseAssignment(parser: Parser, next: Mode, unexpanded = false): Assignment {
  const { input, start, end } = parser.range();
  const nameEnd = skipName(input, start, true);
  const valueStart = skipAssignmentTarget(input, start);
  const append = input.text[valueStart - 2] === '+';
  const targetEnd = valueStart - (append ? 2 : 1);
  const name = readWord(input, start, nameEnd);
  const subscript =
    targetEnd > nameEnd ? readSubscript(new Cursor(input, nameEnd, targetEnd), WORD) : undefined;
  const value = parser.is('array')
    ? (unexpanded ? readUnexpanded : parseArray)(parser, input.startOf(valueStart))
    : readWord(input, valueStart, end);
  parser.advance(next);
  const span = unexpanded ? { start: name.span.start, end: value.span.end } : parser.spanFrom(name.span);
  return { type: 'Assignment', name, subscript, append, value, span };
}

/** Stops at the closing parenthesis. */
function parseArray(parser: Parser, start: number): ArrayValue {
  const elements: (Word | KeyedElement)[] = [];
  parser.advance('argument');
  while (!parser.at(')')) {
    if (parser.is('word')) elements.push(readKeyedElement(parser) ?? parser.word());
    else if (!parser.atSeparator()) throw parser.unexpected();
    parser.advance('argument');
  }
  return { type: 'ArrayValue', elements, span: { start, end: parser.input.endOf(parser.lexer.end) } };
}

/** Takes all up to the matching parenthesis as it stands. */
function readUnexpanded({ input, lexer }: Parser, start: number): Word {
  const open = lexer.end - 1;
  let pos = lexer.end;
  for (let depth = 1; depth > 0;) {
    const c = input.at(pos);
    if (c === '') throw input.unclosed('unmatched (', open);
    if (c === '(' || c === ')') depth += c === '(' ? 1 : -1;
    const isComment = c === '#' && /[\s;]/.test(input.text.charAt(pos - 1));
    pos = isComment ? input.find('\n', pos) + 1 || input.text.length : skipUnquoted(input, pos);
  }
  lexer.pos = lexer.end = pos;
  const raw = input.text.slice(open, pos);
  const span = { start, end: input.endOf(pos) };
  return { type: 'Word', raw, parts: [{ type: 'Quoted', style: 'single', text: raw, span }], span };
}

function readKeyedElement(parser: Parser): KeyedElement | undefined {
  if (!parser.lexer.text.startsWith('[')) return undefined;
  const { input, start, end } = parser.range();
  const keyEnd = skipBrackets(input, start);
  const append = input.text.startsWith('+=', keyEnd);
  if (!append && input.text[keyEnd] !== '=') return undefined;
  const key = readWord(input, start + 1, keyEnd - 1);
  const value = readWord(input, keyEnd + (append ? 2 : 1), end);
  return { type: 'KeyedElement', key, append, value, span: input.span(start, end) };
}
