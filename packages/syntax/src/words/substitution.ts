import { parseParenthesized, parseWhole } from '../grammar/nested';
import { skipArithmetic, skipBackquotes, skipSubstitution, startsCommands, UNCLOSED } from '../lexer/extent';
import { Excerpt } from '../lexer/input';
import type { CommandSubstitution, ProcessSubstitution, WordPart } from '../tree';
import { Cursor } from './cursor';
import { readBracedParameter, readPlainParameter } from './parameter';
import { readParts } from './parts';
import { contextOf, TEXT, type Quoting } from './quoting';

/** Reads the substitution that a `$` starts, if it starts one. */
export function readDollar(cursor: Cursor, quoting: Quoting): WordPart | undefined {
  const { input, pos: start } = cursor;
  const open = cursor.peek(1);
  if (open !== '(' && open !== '{' && open !== '[') return readPlainParameter(cursor, quoting);
  if (open === '(') {
    const end = skipArithmetic(input, start + 1);
    return end === UNCLOSED ? readCommands(cursor) : readArithmetic(cursor, end, 2);
  }
  const end = skipSubstitution(input, start, contextOf(quoting));
  if (end === UNCLOSED || end > cursor.end) return readUnclosed(cursor, quoting);
  if (open === '[') return readArithmetic(cursor, end, 1);
  input.enter(start);
  return input.leave(
    startsCommands(input, start + 2) ? readNofork(cursor, end) : readBracedParameter(cursor, end, quoting),
  );
}

/** zsh misses the closing brace only once it has come to an operator. */
function readUnclosed(cursor: Cursor, quoting: Quoting): WordPart {
  const { input, pos: start } = cursor;
  const braced = cursor.peek(1) === '{';
  input.enter(start);
  const part = input.leave(braced ? readBracedParameter(cursor, cursor.end + 1, quoting) : undefined);
  cursor.pos = cursor.end;
  if (!part) return cursor.bad(start, 'closing bracket missing');
  const begun =
    part.type === 'ParameterExpansion' && (part.operator !== undefined || part.modifiers.length > 0);
  return cursor.bad(start, begun ? 'closing brace expected' : 'bad substitution');
}

function readArithmetic(cursor: Cursor, end: number, brackets: number): WordPart {
  const { input, pos: start } = cursor;
  input.enter(start);
  const parts = input.leave(readParts(new Cursor(input, start + 1 + brackets, end - brackets), TEXT));
  cursor.takeTo(end);
  return { type: 'ArithmeticExpansion', parts, span: cursor.spanFrom(start) };
}

function readParenthesized(cursor: Cursor): Pick<CommandSubstitution, 'source' | 'body' | 'span'> {
  const start = cursor.pos;
  const { body, length } = parseParenthesized(cursor.input, start);
  return { source: cursor.takeTo(start + 2 + length).slice(2, -1), body, span: cursor.spanFrom(start) };
}

function readCommands(cursor: Cursor): CommandSubstitution {
  return { type: 'CommandSubstitution', form: 'parentheses', ...readParenthesized(cursor) };
}

export function readProcess(cursor: Cursor, operator: ProcessSubstitution['operator']): ProcessSubstitution {
  return { type: 'ProcessSubstitution', operator, ...readParenthesized(cursor) };
}

export function readBackquotes(cursor: Cursor, { inDoubleQuotes }: Quoting): WordPart {
  const { input, pos: start } = cursor;
  cursor.takeTo(skipBackquotes(input, start));
  const end = cursor.pos - 1;
  const escapes = inDoubleQuotes ? '$`\\"' : '$`\\';
  const backslashes: number[] = [];
  for (let pos = start + 1; pos < end; pos++) {
    if (input.text[pos] === '\\' && escapes.includes(input.text.charAt(++pos))) backslashes.push(pos - 1);
  }
  return readDeferred(cursor, start, new Excerpt(input, start + 1, end, backslashes), { form: 'backquotes' });
}

/** `${ list }`, `${|list}` and `${{name} list}`. */
function readNofork(cursor: Cursor, end: number): WordPart {
  const { input, pos: start } = cursor;
  const mark = cursor.peek(2);
  cursor.pos = end;
  if (end - start <= '${ }'.length) return cursor.bad(start, 'bad substitution');
  const from = mark === '{' ? input.text.indexOf('}', start) + 1 : start + (mark === '|' ? 3 : 2);
  const commands = new Excerpt(input, from, end - 1);
  if (mark !== '{') return readDeferred(cursor, start, commands, { form: mark === '|' ? 'reply' : 'output' });
  return readDeferred(cursor, start, commands, {
    form: 'named',
    name: input.text.slice(start + 3, from - 1),
  });
}

/** zsh parses these commands only to run them, so an error in them waits until then. */
function readDeferred(
  cursor: Cursor,
  start: number,
  commands: Excerpt,
  kind: Pick<CommandSubstitution, 'form' | 'name'>,
): WordPart {
  const span = cursor.spanFrom(start);
  const parsed = commands.attempt<Pick<CommandSubstitution, 'body' | 'error'>>(
    () => ({ body: parseWhole(commands) }),
    ({ message }) => ({ body: { type: 'List', sublists: [], span }, error: message }),
  );
  return { type: 'CommandSubstitution', ...kind, source: commands.text, ...parsed, span };
}
