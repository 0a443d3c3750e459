// Rules 3 and 6, subscripting: what a subscript picks from a value.

import type { Runtime } from '../runtime/runtime';
import { charactersOf } from '../text/characters';
import type { Entries } from './association';
import { type Content, isEntries } from './read';
import { searchEntries } from './search';
import { type CompiledSubscript, endOf, isNowhere, type Range, startOf } from './subscript';
import type { Value } from './value';

/** The expansion flags that bear on how a parameter is read. */
export interface Access {
  /** `(k)` */
  readonly keys?: boolean;
  /** `(v)` */
  readonly values?: boolean;
  /** `(!)`: a reference is read itself. */
  readonly unresolved?: boolean;
  /** Without what `-L`, `-u` and their kin do. */
  readonly unformatted?: boolean;
}

export interface Selection {
  /** Set by `[@]` and `$@`: the elements stay apart in double quotes. */
  separate: boolean;
  /** Set for element 0 of an array, which is unset, and no word at all where another would be an empty one. */
  isEmptyArray?: boolean;
  /** The last array that a further subscript was applied to. */
  lastArray?: readonly string[] | undefined;
}

const PLAIN_ACCESS: Access = {};

function selectCharacters(runtime: Runtime, text: string, range: Range): string | undefined {
  if (isNowhere(range)) return undefined;
  const characters = charactersOf(text, runtime.multibyte);
  const { length } = characters;
  return characters.slice(Math.max(startOf(range, length), 0), Math.max(endOf(range, length), 0));
}

/** The array starts after its first `skipped` elements. */
export function selectElements(array: readonly string[], range: Range, skipped = 0): Value | undefined {
  if (isNowhere(range)) return undefined;
  const length = array.length - skipped;
  const start = startOf(range, length);
  if (range.single) return start < 0 ? undefined : array[start + skipped];
  const end = endOf(range, length);
  if (end <= start) return [];
  // zsh gives one empty element for a range that starts before the array, or spans several beyond it.
  if (start < 0 || (start >= length && end > start + 1)) return [''];
  return start === 0 && skipped === 0 && end >= length ? array : array.slice(start + skipped, end + skipped);
}

function listEntries(entries: Entries, keys: readonly string[], access: Access): readonly string[] {
  if (!access.keys) return keys.map((key) => entries.get(key) ?? '');
  if (!access.values) return keys;
  const pairs: string[] = [];
  for (const key of keys) pairs.push(key, entries.get(key) ?? '');
  return pairs;
}

/** All of a value. */
export function selectAll(content: Content, access: Access): Value {
  return isEntries(content) ? listEntries(content, content.keys(), access) : content;
}

function selectEntries(
  runtime: Runtime,
  entries: Entries,
  subscript: CompiledSubscript,
  access: Access,
): Value | undefined {
  const { flags } = subscript.whole;
  if (!flags.search) {
    const key = subscript.whole.key();
    const value = entries.get(key);
    return value !== undefined && access.keys && !access.values ? key : value;
  }
  const wanted = access.keys || access.values ? access : { keys: flags.givesIndex };
  const found = listEntries(entries, searchEntries(runtime, subscript.whole, entries), wanted);
  return flags.backward || found.length > 0 ? found : '';
}

function wantsIndex(value: Value, subscript: CompiledSubscript, access: Access): boolean {
  const { givesIndex } = subscript.first.flags;
  if (typeof value === 'string') return givesIndex;
  return access.keys ? givesIndex || !access.values : givesIndex && !access.values;
}

function selectIndex(runtime: Runtime, value: Value, subscript: CompiledSubscript): string {
  if (subscript.last) throw runtime.error('invalid subscript');
  const { first } = subscript.rangeAsWritten(value);
  const index = first < 0 ? first + value.length + 1 : first;
  return String(index > 0 && runtime.options.kshArrays ? index - 1 : index);
}

/** `shown` is a string as `-L` and its kin present it: the subscript is worked out on the plain one, and cuts this. */
export function select(
  runtime: Runtime,
  content: Content,
  subscript: CompiledSubscript,
  access: Access,
  selection: Selection,
  shown?: string,
): Value | undefined {
  if (subscript.all) {
    if (subscript.all === '@' && typeof content !== 'string') selection.separate = true;
    return shown ?? selectAll(content, access);
  }
  if (isEntries(content)) return selectEntries(runtime, content, subscript, access);
  if (wantsIndex(content, subscript, access)) return selectIndex(runtime, content, subscript);
  const range = subscript.range(content);
  if (isNowhere(range) && typeof content !== 'string') selection.isEmptyArray = true;
  return typeof content === 'string'
    ? selectCharacters(runtime, shown ?? content, range)
    : selectElements(content, range);
}

/** Only a parameter's own element 0 is unset. That of any other value is empty. */
function selectFurther(
  runtime: Runtime,
  value: Value,
  subscript: CompiledSubscript,
  selection: Selection,
): Value | undefined {
  const picked = select(runtime, value, subscript, PLAIN_ACCESS, selection);
  return picked ?? (typeof value === 'string' ? '' : selection.isEmptyArray ? [] : undefined);
}

/** Applies each subscript from the one at `from` to what the one before it picked. */
export function selectChain(
  runtime: Runtime,
  value: Value | undefined,
  subscripts: readonly CompiledSubscript[],
  from: number,
  selection: Selection,
): Value | undefined {
  let picked = value;
  for (let at = from; at < subscripts.length; at++) {
    const subscript = subscripts[at];
    if (typeof picked === 'object') selection.lastArray = picked;
    if (subscript?.all) picked = selectOrMiss(runtime, picked, subscript, PLAIN_ACCESS, selection);
    else if (subscript && picked !== undefined) picked = selectFurther(runtime, picked, subscript, selection);
  }
  return picked;
}

/** As `select`, where the value may be unset. */
export function selectOrMiss(
  runtime: Runtime,
  content: Content | undefined,
  subscript: CompiledSubscript,
  access: Access,
  selection: Selection,
): Value | undefined {
  if (content !== undefined) return select(runtime, content, subscript, access, selection);
  if (subscript.all === '@') selection.separate = true;
  // The subscript is evaluated even so, for its errors and its effects.
  else subscript.range('');
  return undefined;
}
