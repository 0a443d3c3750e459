import { parseErrorNear } from '../error';
import { findInQuoted, UNCLOSED } from '../lexer/extent';
import { skipName } from '../lexer/names';
import { skipBlanks } from '../lexer/word-extent';
import type { List, Word } from '../tree';
import { readWord } from '../words/parts';
import { TEXT } from '../words/quoting';
import { parseEnclosed, type Compound } from './commands';
import { parseList, parseShortList } from './lists';
import type { Parser } from './parser';

/** `csh` asks for a body that ends in `end`; `short` allows a single sublist whatever SHORT_LOOPS says. */
function parseBody(parser: Parser, { csh = false, short = false } = {}): List {
  const { cshJunkieLoops, shortLoops } = parser.input.reading.options;
  parser.skipSeparators();
  if (parser.at('do')) return parseEnclosed(parser, 'done', 'argument');
  if (parser.at('{')) return parseEnclosed(parser, '}', 'argument');
  if (csh || cshJunkieLoops) {
    const body = parseList(parser);
    parser.expect('end', 'argument');
    return body;
  }
  if (shortLoops === false && !short) throw parser.unexpected();
  return parseShortList(parser);
}

export function parseWhile(parser: Parser): Compound {
  const until = parser.at('until');
  parser.advance();
  return { type: 'While', until, condition: parseList(parser), body: parseBody(parser) };
}

export function parseRepeat(parser: Parser): Compound {
  parser.advance('argument');
  const count = parser.takeWord('command');
  return {
    type: 'Repeat',
    count,
    body: parseBody(parser, { short: parser.input.reading.options.shortRepeat }),
  };
}

export function parseFor(parser: Parser): Compound {
  const csh = parser.at('foreach');
  parser.advance(csh ? 'argument' : 'loop');
  if (parser.is('arithmetic')) return parseArithmeticFor(parser);
  const names = [takeName(parser)];
  while (parser.is('word') && !parser.atWord('in')) {
    parser.recognizeCommand();
    if (parser.is('word')) names.push(takeName(parser));
  }
  return { type: 'For', names, words: parseLoopWords(parser), body: parseBody(parser, { csh }) };
}

export function parseSelect(parser: Parser): Compound {
  parser.advance('argument');
  const name = takeName(parser);
  parser.recognizeCommand();
  return { type: 'Select', name, words: parseLoopWords(parser), body: parseBody(parser) };
}

function takeName(parser: Parser): string {
  const { input, start, end } = parser.range();
  if (!parser.is('word') || skipName(input, start, true) !== end) throw parser.unexpected();
  const name = parser.lexer.text;
  parser.advance('name');
  return name;
}

function parseLoopWords(parser: Parser): Word[] | undefined {
  const parenthesized = parser.at('(');
  parser.skipNewlines();
  if (!parenthesized && !parser.atWord('in')) return undefined;
  const words: Word[] = [];
  parser.advance('argument');
  for (;;) {
    if (parenthesized) parser.skipSeparators('argument');
    if (parenthesized ? parser.accept(')') : parser.atSeparator()) return words;
    words.push(parser.takeWord('argument'));
  }
}

function parseArithmeticFor(parser: Parser): Compound {
  const { input, start, end } = parser.range();
  let pos = start + 2;
  const clause = (last: boolean): Word => {
    const from = skipBlanks(input, pos);
    const to = last ? end - 2 : findInQuoted(input, from, ';', end - 2);
    if (to === UNCLOSED) throw parser.error(parseErrorNear(input.text.slice(from, end - 2)));
    pos = to + 1;
    return readWord(input, from, to, TEXT);
  };
  const [init, condition, step] = [clause(false), clause(false), clause(true)];
  parser.advance();
  return { type: 'ArithmeticFor', init, condition, step, body: parseBody(parser) };
}
