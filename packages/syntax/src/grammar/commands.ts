import type { Mode } from '../lexer/lexer';
import type { Command, IfBranch, List, Redirection } from '../tree';
import { readWord } from '../words/parts';
import { TEXT } from '../words/quoting';
import { parseCase } from './case';
import { parseConditional } from './conditions';
import { parseFunction } from './functions';
import { parseList, parsePipeline, parseShortList } from './lists';
import { parseFor, parseRepeat, parseSelect, parseWhile } from './loops';
import type { Parser } from './parser';
import { parseRedirections } from './redirections';
import { parseSimpleCommand } from './simple';

type Without<T, K extends PropertyKey> = T extends unknown ? Omit<T, K> : never;

/** What is particular to a compound command. */
export type Compound = Without<Command, 'line' | 'redirections' | 'span'>;

/** Parses from a compound command's first token on. It may add to the command's redirections. */
type CompoundParser = (parser: Parser, redirections: Redirection[], after: Mode) => Compound;

/** `after` is how the token after a closing `)` or `}` is read. */
export function parseCommand(parser: Parser, after: Mode = 'command'): Command | undefined {
  const mark = parser.mark();
  const redirections = parseRedirections(parser, []);
  const parse = compoundParser(parser);
  if (!parse) return parseSimpleCommand(parser, mark, redirections);
  parser.input.enter(parser.lexer.start);
  const compound = parser.input.leave(parse(parser, redirections, after));
  if (after === 'command') parseRedirections(parser, redirections);
  return Object.assign(compound, { line: mark.line, redirections, span: parser.spanFrom(mark) });
}

function compoundParser(parser: Parser): CompoundParser | undefined {
  switch (parser.symbol) {
    case '':
      return parser.is('arithmetic') ? parseArithmetic : parser.is('block') ? parseBlock : undefined;
    case '(':
      return parseSubshell;
    case '{':
      return parseGroup;
    case '[[':
      return parseConditional;
    case 'if':
      return parseIf;
    case 'case':
      return parseCase;
    case 'for':
    case 'foreach':
      return parseFor;
    case 'select':
      return parseSelect;
    case 'while':
    case 'until':
      return parseWhile;
    case 'repeat':
      return parseRepeat;
    case 'function':
      return parseFunction;
    case 'time':
      return parseTime;
    default:
      return undefined;
  }
}

/** Parses from the opening token to the one after `close`, which is read as `after` says. */
export function parseEnclosed(parser: Parser, close: string, after?: Mode): List {
  parser.advance();
  const list = parseList(parser);
  parser.expect(close, after);
  return list;
}

function parseBraces(parser: Parser): List {
  parser.skipSeparators();
  if (!parser.at('{')) throw parser.unexpected();
  return parseEnclosed(parser, '}');
}

function parseSubshell(parser: Parser, _: Redirection[], after: Mode): Compound {
  return { type: 'Subshell', body: parseEnclosed(parser, ')', after) };
}

function parseGroup(parser: Parser, _: Redirection[], after: Mode): Compound {
  const body = parseEnclosed(parser, '}', after);
  if (!parser.atWord('always')) return { type: 'Group', body };
  parser.advance();
  return { type: 'Try', body, always: parseBraces(parser) };
}

function parseBlock(parser: Parser): Compound {
  const keyword = parser.lexer.text;
  parser.advance('argument');
  return { type: 'Block', keyword, word: parser.takeWord('command'), body: parseBraces(parser) };
}

function parseArithmetic(parser: Parser): Compound {
  const { input, start, end } = parser.range();
  const expression = readWord(input, start + 2, end - 2, TEXT);
  parser.advance();
  return { type: 'ArithmeticCommand', expression };
}

function parseTime(parser: Parser): Compound {
  parser.advance();
  return { type: 'Time', pipeline: parsePipeline(parser) };
}

function parseIf(parser: Parser): Compound {
  const branches: IfBranch[] = [];
  for (;;) {
    const { branch, form } = parseIfBranch(parser);
    branches.push(branch);
    if (form === 'short' && parser.at('else')) throw parser.unexpected();
    if (parser.at('else')) return { type: 'If', branches, otherwise: parseElse(parser, form === 'braces') };
    if (form === 'short' || (form === 'braces' && (parser.atSeparator() || parser.is('end')))) break;
    if (parser.accept('fi', 'argument')) break;
    if (!parser.at('elif')) throw unexpectedInIf(parser);
  }
  return { type: 'If', branches, otherwise: undefined };
}

/** zsh notices a stray token here only once it has read the next. */
function unexpectedInIf(parser: Parser): Error {
  parser.advance();
  parser.skipSeparators();
  return parser.unexpected();
}

function parseIfBranch(parser: Parser): { branch: IfBranch; form: 'then' | 'braces' | 'short' } {
  const mark = parser.mark();
  parser.advance();
  const condition = parseList(parser);
  const form = parser.accept('then') ? 'then' : parser.at('{') ? 'braces' : 'short';
  if (form === 'short' && (parser.is('end') || parser.input.reading.options.shortLoops === false)) {
    throw parser.unexpected();
  }
  const body =
    form === 'then'
      ? parseList(parser)
      : form === 'braces'
        ? parseEnclosed(parser, '}')
        : parseShortList(parser);
  return { branch: { type: 'IfBranch', condition, body, span: parser.spanFrom(mark) }, form };
}

function parseElse(parser: Parser, braces: boolean): List {
  parser.advance();
  parser.skipSeparators();
  if (braces && parser.at('{')) return parseEnclosed(parser, '}', 'argument');
  const list = parseList(parser);
  parser.expect('fi', 'argument');
  return list;
}
