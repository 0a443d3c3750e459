import type { Command, List, Pipeline, Sublist } from '../tree';
import { parseCommand } from './commands';
import type { Mark, Parser } from './parser';

export function listOf(sublists: readonly Sublist[], { start }: Mark): List {
  const span = { start: sublists[0]?.span.start ?? start, end: sublists.at(-1)?.span.end ?? start };
  return { type: 'List', sublists, span };
}

/** Parses sublists for as long as a separator lets another follow. */
export function parseList(parser: Parser): List {
  const sublists: Sublist[] = [];
  const mark = parser.mark();
  for (let more = true; more;) {
    parser.skipSeparators();
    const sublist = parseSublist(parser);
    if (!sublist) break;
    more = parser.atSeparator() || inBackground(parser);
    sublists.push(terminate(parser, sublist));
  }
  return listOf(sublists, mark);
}

/** Parses the sublists up to the end of a line, and reads nothing beyond it. */
export function parseLine(parser: Parser): List {
  const sublists: Sublist[] = [];
  const mark = parser.mark();
  while (!parser.at('\n') && !parser.is('end')) {
    if (parser.accept(';')) continue;
    const sublist = parseSublist(parser);
    if (!sublist || !(parser.atSeparator() || inBackground(parser) || parser.is('end')))
      throw parser.unexpected();
    sublists.push(terminate(parser, sublist));
  }
  return listOf(sublists, mark);
}

/** The body of a short form: one sublist, whose terminator belongs to the command around it. */
export function parseShortList(parser: Parser): List {
  const mark = parser.mark();
  const sublist = parseSublist(parser);
  return listOf(sublist ? [sublist] : [], mark);
}

/** A list of one command. */
export function listOfCommand(command: Command): List {
  const { line, span } = command;
  const pipeline: Pipeline = {
    type: 'Pipeline',
    line,
    negated: false,
    coproc: false,
    commands: [command],
    operators: [],
    span,
  };
  return {
    type: 'List',
    sublists: [{ type: 'Sublist', line, pipelines: [pipeline], operators: [], terminator: ';', span }],
    span,
  };
}

function inBackground({ symbol }: Parser): boolean {
  return symbol === '&' || symbol === '&|' || symbol === '&!';
}

function terminate(parser: Parser, sublist: Sublist): Sublist {
  if (!inBackground(parser)) return sublist;
  const terminator = parser.at('&') ? '&' : '&|';
  parser.advance();
  return { ...sublist, terminator, span: parser.spanFrom(sublist.span) };
}

function parseSublist(parser: Parser): Sublist | undefined {
  const first = parsePipeline(parser);
  if (!first) return undefined;
  const pipelines = [first];
  const operators: ('&&' | '||')[] = [];
  let { end } = first.span;
  for (let operator = parser.symbol; operator === '&&' || operator === '||'; operator = parser.symbol) {
    parser.advance();
    parser.skipSeparators();
    // zsh lets a list end in `&&` or `||`.
    const next = parsePipeline(parser);
    if (!next) break;
    operators.push(operator);
    pipelines.push(next);
    end = next.span.end;
  }
  return {
    type: 'Sublist',
    line: first.line,
    pipelines,
    operators,
    terminator: ';',
    span: { start: first.span.start, end },
  };
}

export function parsePipeline(parser: Parser): Pipeline | undefined {
  const mark = parser.mark();
  const coproc = parser.accept('coproc');
  const negated = !coproc && parser.accept('!');
  const first = parseCommand(parser);
  if (!first && !coproc && !negated) return undefined;
  const commands = first ? [first] : [];
  const operators: ('|' | '|&')[] = [];
  for (
    let operator = parser.symbol;
    first && (operator === '|' || operator === '|&');
    operator = parser.symbol
  ) {
    parser.advance();
    parser.skipSeparators();
    const next = parseCommand(parser);
    if (!next) throw parser.unexpected();
    operators.push(operator);
    commands.push(next);
  }
  return {
    type: 'Pipeline',
    line: mark.line,
    negated,
    coproc,
    commands,
    operators,
    span: parser.spanFrom(mark),
  };
}
