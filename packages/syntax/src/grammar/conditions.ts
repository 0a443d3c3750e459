import type { Mode } from '../lexer/lexer';
import type { Condition, Test, Word } from '../tree';
import type { Compound } from './commands';
import type { Parser } from './parser';

const COMPARISONS = ['=', '==', '!=', '=~'];

export function parseConditional(parser: Parser): Compound {
  step(parser);
  const condition = parseJunction(parser, '||');
  parser.expect(']]');
  return { type: 'ConditionalCommand', condition };
}

/** Newlines mean nothing inside `[[ ]]`. */
function step(parser: Parser, mode: Mode = 'condition'): void {
  parser.advance(mode);
  parser.skipNewlines(mode);
}

function takeOperand(parser: Parser, next?: Mode): Word {
  if (!parser.is('word')) throw parser.unexpected();
  const word = parser.word();
  step(parser, next);
  return word;
}

function parseJunction(parser: Parser, operator: '&&' | '||'): Condition {
  const operands: Condition[] = [];
  const { start } = parser.mark();
  for (;;) {
    const operand = operator === '||' ? parseJunction(parser, '&&') : parsePrimary(parser);
    const more = parser.at(operator);
    if (!more && operands.length === 0) return operand;
    operands.push(operand);
    if (!more)
      return {
        type: 'Junction',
        operator,
        operands,
        span: { start, end: Math.max(operand.span.end, parser.spanFrom({ start }).end) },
      };
    step(parser);
  }
}

function parsePrimary(parser: Parser): Condition {
  const negated = parser.at('!');
  if (!negated && !parser.at('(')) return parseTest(parser);
  const mark = parser.mark();
  parser.input.enter(parser.lexer.start);
  step(parser);
  const inner = parser.input.leave(negated ? parsePrimary(parser) : parseJunction(parser, '||'));
  if (negated) return { type: 'Negation', operand: inner, span: parser.spanFrom(mark) };
  if (!parser.at(')')) throw parser.unexpected();
  step(parser);
  return inner;
}

function test(operator: string, infix: boolean, operands: readonly Word[], first: Word): Test {
  const span = { start: first.span.start, end: (operands.at(-1) ?? first).span.end };
  return { type: 'Test', operator, infix, operands, span };
}

const isOption = ({ raw }: Word): boolean => raw.length > 1 && raw.startsWith('-');
const isLetterOption = (word: Word): boolean => word.raw.length === 2 && isOption(word);

function parseTest(parser: Parser): Test {
  const first = takeOperand(parser);
  const { text } = parser.lexer;
  if (text === '<' || text === '>') {
    step(parser);
    return test(text, true, [first, takeOperand(parser)], first);
  }
  if (!parser.is('word'))
    return isLetterOption(first) ? test(first.raw, false, [], first) : test('-n', false, [first], first);
  const second = takeOperand(parser, 'operand');
  const rest: Word[] = [];
  while (parser.is('word') && !isLetterOption(second)) rest.push(takeOperand(parser));
  if (rest.length === 1 && (COMPARISONS.includes(text) || text.startsWith('-'))) {
    return test(text, true, [first, ...rest], first);
  }
  if (isOption(first)) return test(first.raw, false, [second, ...rest], first);
  const culprit = rest.length === 1 ? second : first;
  throw parser.error(`${rest.length === 0 ? 'parse error: ' : ''}condition expected: ${culprit.raw}`);
}
