// Assignment to an element, a range or a key.

import type { Runtime } from '../runtime/runtime';
import { WORD_BYTES } from '../runtime/storage';
import { charactersOf } from '../text/characters';
import { type Assigned, joined, type Manner, storeText, typedBinding } from './assign';
import { Attribute, type Binding, FORMATTED, has, isNumeric, SLOW_WRITE } from './binding';
import { storageOf } from './core-params';
import { countElements, editEntry, elementsOf, replaceElements } from './elements';
import { fetchFrom } from './fetch';
import { placeElements } from './lists';
import { NO_SUBSCRIPTS, type Place } from './lookup';
import { contentOf } from './read';
import { type CompiledSubscript, endOf, isNowhere, type Range, startOf } from './subscript';
import { INTERNAL_ACCESS } from './variables';
import { createAt, store } from './write';

/** With none of these, elements can be changed where they are. */
export const SLOW_EDIT = SLOW_WRITE & ~(Attribute.shifted | FORMATTED);

/** From the length of a value to the offsets of the part to replace. */
type Bounds = (length: number) => readonly [start: number, end: number];

const elementsIn = (runtime: Runtime, binding: Binding): readonly string[] =>
  (contentOf(runtime, binding) ?? []) as readonly string[];

/** Replaces part of any array: stored, unique, tied or special. */
export function replaceRange(
  runtime: Runtime,
  binding: Binding,
  bounds: Bounds,
  items: readonly string[],
): void {
  const storage = storageOf(runtime, binding);
  if (!has(storage, SLOW_EDIT)) {
    const [start, end] = bounds(countElements(storage));
    replaceElements(runtime, storage, start, end, items);
    return;
  }
  const before = elementsIn(runtime, binding);
  const [start, end] = bounds(before.length);
  runtime.budget.checkElements(start + items.length);
  runtime.budget.spend(before.length >> 2);
  const padding = new Array<string>(Math.max(start - before.length, 0)).fill('');
  store(runtime, binding, before.slice(0, start).concat(padding, items, before.slice(end)));
}

/** The elements of unique arrays that have been appended to. A set whose size is not its array's is stale. */
const members = new WeakMap<readonly string[], Set<string>>();

/** Appends to any array. For a unique one, the cost is that of the new elements alone. */
export function appendElements(runtime: Runtime, binding: Binding, items: readonly string[]): void {
  if ((binding.attributes & SLOW_EDIT) !== Attribute.unique) {
    replaceRange(runtime, binding, (length) => [length, length], items);
    return;
  }
  const elements = elementsOf(runtime, binding);
  const known = members.get(elements);
  const seen = known?.size === elements.length ? known : new Set(elements);
  const added = items.filter((item) => !seen.has(item) && seen.add(item));
  members.set(elements, seen);
  replaceElements(runtime, binding, elements.length, elements.length, added);
}

export function setEntry(
  runtime: Runtime,
  binding: Binding,
  key: string,
  value: string,
  append: boolean,
): void {
  const { special } = binding;
  if (special?.type === 'association') {
    special.set?.(
      runtime.zsh,
      key,
      append ? joined(runtime, special.get(runtime.zsh, key) ?? '', value) : value,
    );
    return;
  }
  if (has(binding, Attribute.unset))
    runtime.params.setAttributes(binding, binding.attributes & ~(Attribute.unset | Attribute.declared));
  runtime.budget.allocate(key.length + value.length + WORD_BYTES * 2);
  const association = editEntry(runtime, binding, key);
  runtime.budget.checkElements(association.size);
  association.set(key, append ? joined(runtime, association.get(key) ?? '', value) : value);
}

/** The part that a range replaces; with `append`, the empty part after it. */
function boundsOf(range: Range, append: boolean): Bounds {
  return (length) => {
    const end = Math.max(endOf(range, length), 0);
    const start = append ? end : Math.max(startOf(range, length), 0);
    return [start, Math.max(start, end)];
  };
}

function rangeIn(runtime: Runtime, binding: Binding, subscript: CompiledSubscript): Range {
  const subject = subscript.searches
    ? (contentOf(runtime, binding) as string | readonly string[] | undefined)
    : '';
  const range = subscript.range(subject ?? []);
  if (isNowhere(range)) throw runtime.error(`${binding.name}: assignment to invalid subscript range`);
  return range;
}

function spliceText(runtime: Runtime, text: string, range: Range, value: string, append: boolean): string {
  const characters = charactersOf(text, runtime.multibyte);
  const [start, end] = boundsOf(range, append)(characters.length);
  return joined(runtime, joined(runtime, characters.slice(0, start), value), characters.slice(end, Infinity));
}

function assignCharacters(
  runtime: Runtime,
  binding: Binding,
  subscript: CompiledSubscript,
  value: Assigned,
  append: boolean,
): void {
  if (typeof value !== 'string')
    throw runtime.error(`${binding.name}: attempt to assign array value to non-array`);
  const range = rangeIn(runtime, binding, subscript);
  if (!isNumeric(binding.type)) {
    const text = contentOf(runtime, binding);
    storeText(
      runtime,
      binding,
      spliceText(runtime, typeof text === 'string' ? text : '', range, value, append),
      false,
    );
  } else if (append && !subscript.all) throw runtime.error('attempt to add to slice of a numeric variable');
  else storeText(runtime, binding, value, append);
}

function elementOf(runtime: Runtime, binding: Binding, index: number): string {
  const storage = storageOf(runtime, binding);
  const direct = !has(storage, SLOW_EDIT);
  const array = direct ? (storage.value as string[]) : elementsIn(runtime, binding);
  const at = index < 0 ? array.length + index : storage.skipped + index - 1;
  return at < storage.skipped ? '' : (array[at] ?? '');
}

function assignElements(
  runtime: Runtime,
  binding: Binding,
  subscript: CompiledSubscript,
  value: Assigned,
  append: boolean,
): void {
  const range = rangeIn(runtime, binding, subscript);
  if (binding.type !== 'array')
    throw runtime.error(`${binding.name}: attempt to assign array value to non-array`);
  const { first, last } = range;
  if (typeof value !== 'string') {
    const items = Array.isArray(value) ? value : placeElements(runtime, value, []);
    replaceRange(runtime, binding, boundsOf(range, append), items);
  } else if (!append || (first === 1 && last === -1))
    replaceRange(runtime, binding, boundsOf(range, append), [value]);
  else {
    const bounds = boundsOf({ first: last, last, single: true }, false);
    replaceRange(runtime, binding, bounds, [joined(runtime, elementOf(runtime, binding, last), value)]);
  }
}

function assignEntry(
  runtime: Runtime,
  binding: Binding,
  subscript: CompiledSubscript,
  value: Assigned,
  append: boolean,
): void {
  const key = subscript.all || subscript.whole.flags.search ? undefined : subscript.whole.key();
  if (key === undefined || typeof value !== 'string' || binding.type !== 'association')
    throw runtime.error(`${binding.name}: attempt to set slice of associative array`);
  setEntry(runtime, binding, key, value, append);
}

/** What the first subscript's part becomes when the last one's part of it is replaced. */
function editedPart(
  runtime: Runtime,
  place: Place,
  subscripts: readonly CompiledSubscript[],
  value: Assigned,
  append: boolean,
): Assigned {
  const inner = subscripts.at(-1);
  const outer = { ...place, subscripts: subscripts.slice(0, -1) };
  const part = fetchFrom(runtime, outer, NO_SUBSCRIPTS, INTERNAL_ACCESS, { separate: false }) ?? '';
  if (!inner || (typeof value !== 'string' && (typeof part === 'string' || !Array.isArray(value))))
    throw runtime.error(`${place.slot.name}: attempt to assign array value to non-array`);
  const range = inner.range(part);
  if (typeof part === 'string') return spliceText(runtime, part, range, value as string, append);
  const [start, end] = boundsOf(range, append)(part.length);
  return part.slice(0, start).concat(value, part.slice(end));
}

/** There is more than one subscript only where a reference to a part has a subscript of its own. */
export function assignPart(
  runtime: Runtime,
  place: Place,
  subscripts: readonly CompiledSubscript[],
  value: Assigned,
  { append, warn }: Manner,
): void {
  const [subscript] = subscripts;
  if (subscripts.length > 1) {
    const edited = editedPart(runtime, place, subscripts, value, append);
    assignPart(runtime, place, subscripts.slice(0, -1), edited, { append: false, warn });
    return;
  }
  const binding = typedBinding(place) ?? createAt(runtime, place, 'array', warn);
  if (!binding || !subscript) return;
  const assign =
    binding.type === 'association'
      ? assignEntry
      : binding.type === 'array'
        ? assignElements
        : assignCharacters;
  assign(runtime, binding, subscript, value, append);
}
