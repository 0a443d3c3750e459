import { parseErrorNear } from '../error';
import type { Commands, Input } from '../lexer/input';
import { Source } from '../lexer/source';
import type { List } from '../tree';
import { parseList } from './lists';
import { Parser } from './parser';

/** Parses the commands of the `$(`, `<(`, `>(` or `=(` at `start`, once however often it is asked. */
export function parseParenthesized(input: Input, start: number): Commands {
  const key = input.key(start + 1);
  const known = input.reading.commands?.get(key);
  if (known) return known;
  const { joins, reading } = input;
  input.joins = [];
  input.enter(start);
  const read = (): Commands => readCommands(new Parser(input, start + 2), input, start);
  const retry = reading.settings.aliases && !reading.retried;
  const commands = input.leave(retry ? input.attempt(read, () => readWithAliases(input, start)) : read());
  input.joins = joins;
  (reading.commands ??= new Map()).set(key, commands);
  return commands;
}

function readCommands(parser: Parser, input: Input, start: number): Commands {
  parser.advance();
  const body = parseList(parser);
  if (parser.is('end')) throw input.unclosed(parseErrorNear(input.text.slice(start)), start);
  if (!parser.at(')')) throw parser.unexpected();
  return { body, length: parser.lexer.end - start - 2 };
}

/** Aliases apply when the commands run. Until then they matter only if the end cannot be found without them. */
function readWithAliases(input: Input, start: number): Commands {
  const from = start + 2;
  let given = from;
  const rest = (): string | undefined =>
    input.at(given) === '' ? undefined : input.text.slice(given, (given = input.text.length));
  const offset = input.startOf(from);
  const source = new Source(
    rest,
    { ...input.reading.settings, comments: true, line: input.lineAt(from) },
    offset,
  );
  Object.assign(source.reading, { depth: input.reading.depth, retried: true });
  const parser = new Parser(source, 0, source);
  const { body } = readCommands(parser, input, start);
  return { body, length: source.endOf(parser.lexer.end) - offset };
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
