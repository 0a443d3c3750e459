import type { List, Redirection, Word } from '../tree';
import { parseCommand, parseEnclosed, type Compound } from './commands';
import { listOfCommand, parseShortList } from './lists';
import type { Parser } from './parser';
import { parseRedirections } from './redirections';

/** `function name... { list }`. */
export function parseFunction(parser: Parser, redirections: Redirection[]): Compound {
  parser.advance('argument');
  const traced = parser.atWord('-T');
  if (traced) parser.advance('argument');
  if (parser.atWord('--')) parser.advance('argument');
  const names: Word[] = [];
  while (parser.is('word') && !parser.atWord('{')) names.push(parser.takeWord('argument'));
  parser.accept('()');
  parser.skipSeparators();
  const braces = parser.atWord('{');
  if (!braces && parser.input.reading.options.shortLoops === false) throw parser.unexpected();
  const body = braces ? parseBracedBody(parser, names) : parseShortList(parser);
  return functionOf(parser, names, traced, body, redirections);
}

/** `name... () command`, from the parentheses on. */
export function parseFunctionAfterNames(
  parser: Parser,
  names: readonly Word[],
  redirections: Redirection[],
): Compound {
  parser.input.enter(parser.lexer.start);
  parser.advance();
  parser.skipSeparators();
  const body = parser.input.leave(
    parser.at('{') ? parseBracedBody(parser, names) : parseCommandBody(parser, names),
  );
  const definition = functionOf(parser, names, false, body, redirections);
  parseRedirections(parser, redirections);
  return definition;
}

function parseBracedBody(parser: Parser, names: readonly Word[]): List {
  return parseEnclosed(parser, '}', names.length > 0 ? 'command' : 'argument');
}

function parseCommandBody(parser: Parser, names: readonly Word[]): List {
  const command = parseCommand(parser, names.length > 0 ? 'command' : 'argument');
  if (!command) throw parser.unexpected();
  return listOfCommand(command);
}

/** A function with no name is called at once, with the words that follow it. */
function functionOf(
  parser: Parser,
  names: readonly Word[],
  traced: boolean,
  body: List,
  redirections: Redirection[],
): Compound {
  if (names.length > 0) return { type: 'FunctionDefinition', names, traced, body };
  const args: Word[] = [];
  for (;;) {
    parseRedirections(parser, redirections, 'argument');
    if (!parser.is('word')) return { type: 'AnonymousFunction', traced, body, args };
    args.push(parser.takeWord('argument'));
  }
}
