import { type Field, type Piece, quoted } from '../expand/pieces';
import { getScalar } from '../params';
import { type LiveText, flatten, sliceField } from '../pattern/live-text';
import type { Runtime } from '../runtime/runtime';
import { askDirectoryHooks, directoryStack, findNamedDirectory } from './directories';

/** A directory or command, and where the text that named it ends. */
type Expansion = readonly [path: string, end: number];

const ASCII_NAME = /[+-]?\d*(?![\w.-])|[\w.-]*/y;
const unicodeName = (): RegExp => /[+-]?\d*(?![\p{L}\p{N}_.-])|[\p{L}\p{N}_.-]*/uy;

function nameAt(text: string, at: number, name = ASCII_NAME): string {
  name.lastIndex = at;
  const found = name.exec(text)?.[0] ?? '';
  return name === ASCII_NAME && text.charCodeAt(at + found.length) > 127
    ? nameAt(text, at, unicodeName())
    : found;
}

/** An expansion that fails is an error under NOMATCH, and otherwise leaves the word alone. */
function giveUp(runtime: Runtime, message: string): string | undefined {
  if (runtime.options.nomatch && runtime.options.exec) throw runtime.error(message);
  return undefined;
}

function stackEntry(runtime: Runtime, name: string): string | undefined {
  const stack = [runtime.directory, ...directoryStack(runtime).value];
  const index = Math.abs(Number(name));
  const fromBottom = name.startsWith(runtime.options.pushdMinus ? '+' : '-');
  return (
    stack[fromBottom ? stack.length - 1 - index : index] ??
    giveUp(runtime, 'not enough directory stack entries.')
  );
}

function directoryNamed(runtime: Runtime, name: string): string | undefined {
  if (name === '') return getScalar(runtime, 'HOME') ?? '';
  if (name === '+') return runtime.directory;
  if (name === '-') return getScalar(runtime, 'OLDPWD') ?? runtime.directory;
  if (/^[+-]?\d+$/.test(name) && name.length < 3 + +/^[+-]/.test(name)) return stackEntry(runtime, name);
  if (name.startsWith('+')) return undefined;
  return findNamedDirectory(runtime, name) ?? giveUp(runtime, `no such user or named directory: ${name}`);
}

function expandDynamic(runtime: Runtime, { text, live }: LiveText, at: number): Expansion | undefined {
  const close = live.indexOf(']', at);
  if (close < 0) return undefined;
  const name = text.slice(at + 2, close);
  const path =
    askDirectoryHooks(runtime, 'n', name)?.[0] ?? giveUp(runtime, `no directory expansion: ~[${name}]`);
  return path === undefined ? undefined : [path, close + 1];
}

function expandTilde(runtime: Runtime, word: LiveText, at: number, inList: boolean): Expansion | undefined {
  if (word.live[at + 1] === '[') return expandDynamic(runtime, word, at);
  const name = nameAt(word.text, at + 1);
  const end = at + 1 + name.length;
  const next = word.text[end];
  if (next !== undefined && next !== '/' && word.live[end] !== '(' && !(inList && next === ':'))
    return undefined;
  const path = directoryNamed(runtime, name);
  return path === undefined ? undefined : [path, end];
}

function expandEquals(
  runtime: Runtime,
  { text, live }: LiveText,
  at: number,
  inList: boolean,
): Expansion | undefined {
  if (!runtime.options.equals || at + 1 === text.length || live[at + 1] === '(') return undefined;
  let end = at + 1;
  while (end < text.length && live[end] !== '(' && !(inList && text[end] === ':')) end++;
  const name = text.slice(at + 1, end);
  const path = runtime.interpreter?.findCommand(name) ?? giveUp(runtime, `${name} not found`);
  return path === undefined ? undefined : [path, end];
}

function mayExpand(field: Field, anywhere: boolean): boolean {
  for (const { kind, text } of field) {
    if (anywhere) {
      if (kind !== 'quoted' && (text.includes('~') || text.includes('='))) return true;
    } else if (text !== '') return kind !== 'quoted' && (text.startsWith('~') || text.startsWith('='));
  }
  return false;
}

/** The places after the start at which `~` and `=` count: after each colon, and after an argument's first `=`. */
function laterPlaces({ text, live }: LiveText, isArgument: boolean): number[] {
  const equals = isArgument ? live.indexOf('=', 1) : 0;
  if (equals < 0) return [];
  const places = isArgument ? [equals + 1] : [];
  for (let at = equals; (at = text.indexOf(':', at) + 1) > 0;) places.push(at);
  return places;
}

/**
 * Filename expansion: `~` and `=`. An `assignment` is a list with colons, and an `argument` holds one after its
 * first `=`, as for `typeset` and MAGIC_EQUAL_SUBST.
 */
export function expandFilename(
  runtime: Runtime,
  field: Field,
  context: 'leading' | 'assignment' | 'argument',
): Field {
  const inList = context !== 'leading';
  if (!mayExpand(field, inList)) return field;
  const word = flatten(field, runtime.options.shGlob);
  const pieces: Piece[][] = [];
  let copied = 0;
  for (const at of [0, ...(inList ? laterPlaces(word, context === 'argument') : [])]) {
    const expand = word.live[at] === '~' ? expandTilde : word.live[at] === '=' ? expandEquals : undefined;
    const expansion = at < copied ? undefined : expand?.(runtime, word, at, inList);
    if (!expansion) continue;
    pieces.push(sliceField(field, copied, at), [quoted(expansion[0])]);
    copied = expansion[1];
  }
  return [...pieces.flat(), ...sliceField(field, copied)];
}
