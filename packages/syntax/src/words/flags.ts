import type { Flag } from '../tree';
import type { Cursor } from './cursor';

const PLAIN_FLAGS = '#%@!*-~0AabBcCDeEfFikLmMnNoOpPqQRStuUvVwWXz';
const FLAGS_WITH_ARGUMENT = 'jsIlrgZ_';
const OPENERS = '([{<';
const CLOSERS = ')]}>';

/** The letters that an argument may have, where it is a set of them. */
const LETTERS: Readonly<Partial<Record<string, RegExp>>> = { g: /[^oec]/, Z: /[^cCn]/, _: /[^]/ };

/** Reads a string between two delimiters, or a pair of brackets. Moves nowhere if it does not close. */
export function readDelimited(cursor: Cursor): string | undefined {
  if (cursor.peek() === '') return undefined;
  const { text } = cursor.input;
  const open = String.fromCodePoint(text.codePointAt(cursor.pos) ?? 0);
  const close = CLOSERS[OPENERS.indexOf(open)] ?? open;
  const end = text.indexOf(close, cursor.pos + open.length);
  if (end < 0 || end >= cursor.end) return undefined;
  return cursor.takeTo(end + close.length).slice(open.length, -close.length);
}

/** Reads the `(...)` that starts a `${...}`. After an error it gives nothing, and the cursor is at the fault. */
export function readFlags(cursor: Cursor): Flag[] | undefined {
  const flags: Flag[] = [];
  let exclusive = '';
  for (cursor.pos++; !cursor.eat(')');) {
    const start = cursor.pos;
    const name = cursor.peek() === 'q' && cursor.sees('-+', 1) ? `q${cursor.peek(1)}` : cursor.peek();
    const plain = cursor.sees(PLAIN_FLAGS);
    if ((!plain && !cursor.sees(FLAGS_WITH_ARGUMENT)) || clashes(exclusive, name)) return undefined;
    if (cursor.sees('q') || (cursor.sees('bQ!kv') && !exclusive.includes(name))) exclusive += name;
    cursor.pos += name.length;
    const args = plain ? [] : readArguments(cursor, name);
    if (!args) return undefined;
    flags.push({ type: 'Flag', name, args, span: cursor.spanFrom(start) });
  }
  return flags;
}

/** Whether the flag `name` is an error after `before`: there is one style of quoting, and `!` goes with no keys. */
function clashes(before: string, name: string): boolean {
  if (name === 'q') return /b|q-|(?:q.*){4}/.test(before);
  if (name === '!' || name === 'k') return (name === '!' ? /[kv]/ : /!/).test(before);
  return (name === 'b' || name.length > 1) && /[bqQ]/.test(before);
}

function readArguments(cursor: Cursor, name: string): string[] | undefined {
  const open = cursor.peek();
  const most = name === 'l' || name === 'r' ? 3 : 1;
  const args: string[] = [];
  do {
    const start = cursor.pos;
    const arg = readDelimited(cursor);
    if (arg === undefined) return undefined;
    const fault = arg.search(LETTERS[name] ?? /(?!)/);
    if (fault >= 0) {
      cursor.pos = start + 1 + fault;
      return undefined;
    }
    args.push(arg);
  } while (args.length < most && cursor.peek() === open);
  return args;
}
