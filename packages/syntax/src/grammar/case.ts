import { skipUnquoted } from '../lexer/extent';
import { skipBlanks } from '../lexer/word-extent';
import type { CaseBranch, Word } from '../tree';
import { literalOf, readWord } from '../words/parts';
import type { Compound } from './commands';
import { parseList } from './lists';
import type { Parser, TokenRange } from './parser';

type Patterns = Pick<CaseBranch, 'patterns' | 'grouped'>;

export function parseCase(parser: Parser): Compound {
  parser.advance('argument');
  const subject = parser.takeWord('name');
  parser.skipSeparators('name');
  const close = parser.atWord('{') ? '}' : 'esac';
  if (close === 'esac' && !parser.atWord('in')) throw parser.unexpected();
  parser.advance('argument');
  const branches: CaseBranch[] = [];
  parser.skipSeparators('argument');
  while (!parser.atWord(close)) {
    branches.push(parseBranch(parser, close));
    parser.skipSeparators('argument');
  }
  parser.advance();
  return { type: 'Case', subject, branches };
}

function parseBranch(parser: Parser, close: string): CaseBranch {
  const mark = parser.mark();
  const { patterns, grouped } = parsePatterns(parser);
  const body = parseList(parser);
  const { symbol } = parser;
  const terminator = symbol === ';&' || symbol === ';|' ? symbol : ';;';
  if (symbol !== close) parser.expect(terminator, 'argument');
  return { type: 'CaseBranch', patterns, grouped, body, terminator, span: parser.spanFrom(mark) };
}

function parsePatterns(parser: Parser): Patterns {
  const patterns: Word[] = [];
  // Only under SH_GLOB is the opening parenthesis a token of its own.
  if (!parser.accept('(', 'argument') && parser.is('word') && parser.lexer.text.startsWith('(')) {
    const whole = parser.range();
    const grouped = closesBranch(parser) ? readGroup(whole) : undefined;
    if (grouped) {
      parser.advance();
      return { patterns: grouped, grouped: true };
    }
  }
  if (parser.at(')')) throw parser.unexpected();
  for (;;) {
    patterns.push(parser.is('word') ? parser.takeWord('argument') : emptyPattern(parser));
    if (parser.at('||')) patterns.push(emptyPattern(parser));
    if (parser.accept(')')) return { patterns, grouped: false };
    if (!parser.accept('||', 'argument')) parser.expect('|', 'argument');
  }
}

/** Whether a word in parentheses is all of a branch's patterns, rather than a group in the first. */
function closesBranch({ input, lexer }: Parser): boolean {
  const next = input.at(skipBlanks(input, lexer.end));
  return next !== '|' && next !== ')';
}

function emptyPattern({ input, lexer }: Parser): Word {
  return readWord(input, lexer.start, lexer.start);
}

/** Splits `( a | b )` into its alternatives. */
function readGroup({ input, start, end }: TokenRange): Word[] | undefined {
  const patterns: Word[] = [];
  let from = start + 1;
  let to = from;
  let inBrackets = false;
  for (let pos = from, depth = 0; pos < end;) {
    const c = input.text.charAt(pos);
    const next = skipUnquoted(input, pos);
    if (depth === 0 && (c === ')' || (c === '|' && !inBrackets))) {
      patterns.push(readWord(input, from, Math.max(from, to)));
      if (c === ')') return next === end ? keepFlagsTogether(patterns, { input, start, end }) : undefined;
      from = next;
    } else if (c !== ' ' && c !== '\t') to = next;
    else if (from === pos) from = next;
    if (c === '(' || c === ')') depth += c === '(' ? 1 : -1;
    if (c === '[' || c === ']') inBrackets = c === '[';
    pos = next;
  }
  return undefined;
}

/** A globbing flag holds for the alternatives after it, so those stay one pattern. */
function keepFlagsTogether(patterns: Word[], { input, start, end }: TokenRange): Word[] {
  if (!patterns.slice(0, -1).some(({ raw }) => /\(#[^se]/.test(raw))) return patterns;
  const bar = { ...literalOf(input, start, start), text: '|' };
  const parts = patterns.flatMap(({ parts, span }) => [
    ...parts,
    { ...bar, span: { start: span.end, end: span.end } },
  ]);
  const raw = patterns.map((pattern) => pattern.raw).join('|');
  return [{ type: 'Word', raw, parts: parts.slice(0, -1), span: input.span(start + 1, end - 1) }];
}
