import { parseErrorNear } from '../error';
import type { Commands, Input } from '../lexer/input';
import type { List } from '../tree';
import { parseList } from './lists';
import { Parser } from './parser';

/** Parses the commands of the `$(`, `<(`, `>(` or `=(` at `start`, once however often it is asked. */
export function parseParenthesized(input: Input, start: number): Commands {
  const key = input.key(start + 1);
  const known = input.reading.commands?.get(key);
  if (known) return known;
  const { joins } = input;
  input.joins = [];
  input.enter(start);
  const parser = new Parser(input, start + 2);
  parser.advance();
  const body = input.leave(parseList(parser));
  if (parser.is('end')) throw input.unclosed(parseErrorNear(input.text.slice(start)), start);
  if (!parser.at(')')) throw parser.unexpected();
  input.joins = joins;
  const commands = { body, length: parser.lexer.end - start - 2 };
  (input.reading.commands ??= new Map()).set(key, commands);
  return commands;
}

/** Parses all that is left to a parser that has not yet read a token. */
export function parseToEnd(parser: Parser): List {
  parser.advance();
  const list = parseList(parser);
  if (!parser.is('end')) throw parser.unexpected();
  return list;
}

export function parseWhole(input: Input): List {
  return parseToEnd(new Parser(input));
}
