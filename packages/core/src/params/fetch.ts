// Reading a parameter for an expansion: rules 2 and 3, and rule 6.

import type { Subscript } from '@zshkit/syntax';
import type { Runtime } from '../runtime/runtime';
import type { Association } from './association';
import { Attribute, type Binding, FORMATTED, has, SLOW_READ, type Slot } from './binding';
import { fieldPlace } from './compound';
import { storageOf } from './core-params';
import { countElements, elementsOf, readEntry } from './elements';
import { applyInternalFlags } from './format';
import { locate, type Place, placeOf } from './lookup';
import { isParameterName, isPosition } from './names';
import { positional } from './positionals';
import { type Content, contentOf, isEntries } from './read';
import {
  type Access,
  select,
  selectAll,
  selectChain,
  selectElements,
  type Selection,
  selectOrMiss,
} from './select';
import { CompiledSubscript, isNowhere } from './subscript';
import type { Value } from './value';

export type Fetch = (selection: Selection) => Value | undefined;

/** With none of these, the elements can be reached in `value`, after `skipped`. */
const SLOW_ELEMENT = SLOW_READ & ~Attribute.shifted;

/** Under KSH_ARRAYS, a bare name means element 0. */
function unsubscripted(runtime: Runtime, content: Content, access: Access, name: string): Value | undefined {
  if (typeof content === 'string' || !runtime.options.kshArrays || name === '@' || name === '*')
    return selectAll(content, access);
  if (!isEntries(content)) return content[0];
  return runtime.emulation === 'ksh' ? content.get('0') : (selectAll(content, access)[0] ?? '');
}

/** What `-L`, `-u` and their kin make of the value, where they apply. */
function formatted(
  runtime: Runtime,
  binding: Binding | undefined,
  content: Content,
  access: Access,
): string | undefined {
  const applies = binding && typeof content === 'string' && !access.unformatted && has(binding, FORMATTED);
  return applies ? applyInternalFlags(runtime, binding, content) : undefined;
}

/** Reads what a name has led to. */
export function fetchFrom(
  runtime: Runtime,
  place: Place,
  own: readonly CompiledSubscript[],
  access: Access,
  selection: Selection,
): Value | undefined {
  const { hooks } = runtime.params;
  const field = hooks && (access.values || !access.keys) ? fieldPlace(runtime, place, own) : undefined;
  if (field) return fetchFrom(runtime, field, [], access, selection);
  if (hooks?.dueAt(place))
    return hooks.read(place, own, access, (at, parts) => fetchFrom(runtime, at, parts, access, selection));
  const subscripts = place.subscripts.length === 0 ? own : [...place.subscripts, ...own];
  const { binding, slot } = place;
  const content = binding && contentOf(runtime, binding);
  const [first] = subscripts;
  if (slot.name === '@') selection.separate = true;
  if (content === undefined) {
    if (first) selectOrMiss(runtime, content, first, access, selection);
    return selectChain(runtime, content, subscripts, 1, selection);
  }
  const shown = formatted(runtime, binding, content, access);
  if (!first) return shown ?? unsubscripted(runtime, content, access, slot.name);
  return selectChain(
    runtime,
    select(runtime, content, first, access, selection, shown),
    subscripts,
    1,
    selection,
  );
}

export function fetchSlot(
  runtime: Runtime,
  slot: Slot,
  subscripts: readonly CompiledSubscript[],
  access: Access,
  selection: Selection,
): Value | undefined {
  const place = access.unresolved ? placeOf(runtime, slot) : locate(runtime, slot);
  return fetchFrom(runtime, place, subscripts, access, selection);
}

/** The binding, if its elements can be reached directly. */
function plainStorage(runtime: Runtime, slot: Slot): Binding | undefined {
  const { binding } = slot;
  if (binding === undefined || (binding.attributes & SLOW_ELEMENT) === 0) return binding;
  const storage = storageOf(runtime, binding);
  return storage === binding ? undefined : storage;
}

function compileWhole(runtime: Runtime, slot: Slot, all: '@' | '*' | undefined, general: Fetch): Fetch {
  const separate = all === '@' || slot.name === '@';
  const always = all !== undefined || slot.name === '@' || slot.name === '*';
  return (selection) => {
    const binding = plainStorage(runtime, slot);
    if (binding?.type === 'scalar') return binding.value as string;
    if (binding?.type !== 'array' || (!always && runtime.options.kshArrays)) return general(selection);
    if (separate) selection.separate = true;
    return elementsOf(runtime, binding);
  };
}

function elementAt(runtime: Runtime, binding: Binding, index: number): string | undefined {
  const { value, skipped } = binding;
  if (!Array.isArray(value)) return undefined;
  if (index < 0) return value.length + index < skipped ? undefined : value[value.length + index];
  const { options } = runtime;
  if (options.kshArrays) return value[skipped + index];
  if (index > 0) return value[skipped + index - 1];
  return options.kshZeroSubscript ? value[skipped] : undefined;
}

function compileElement(runtime: Runtime, slot: Slot, subscript: CompiledSubscript, general: Fetch): Fetch {
  const argument = subscript.whole;
  const separate = slot.name === '@';
  return (selection) => {
    const binding = plainStorage(runtime, slot);
    if (binding?.type === 'array') {
      if (separate) selection.separate = true;
      const index = argument.index();
      const { kshArrays, kshZeroSubscript } = runtime.options;
      if (index === 0 && !kshArrays && !kshZeroSubscript) selection.isEmptyArray = true;
      return elementAt(runtime, binding, index);
    }
    if (binding?.type !== 'association') return general(selection);
    const key = argument.key();
    // Evaluating the key may have assigned to the parameter.
    return isEntries(binding.value) ? readEntry(runtime, binding, key) : undefined;
  };
}

function compileSlice(runtime: Runtime, slot: Slot, subscript: CompiledSubscript, general: Fetch): Fetch {
  return (selection) => {
    const binding = plainStorage(runtime, slot);
    if (binding?.type !== 'array') return general(selection);
    if (slot.name === '@') selection.separate = true;
    const range = subscript.range('');
    if (isNowhere(range)) selection.isEmptyArray = true;
    return Array.isArray(binding.value) ? selectElements(binding.value, range, binding.skipped) : undefined;
  };
}

function compileFromSlot(
  runtime: Runtime,
  name: string,
  subscripts: CompiledSubscript[],
  access: Access,
): Fetch {
  const slot = runtime.params.slot(name);
  const general: Fetch = (selection) => fetchSlot(runtime, slot, subscripts, access, selection);
  const [first] = subscripts;
  if (access.keys || subscripts.length > 1) return general;
  if (!first || first.all) return compileWhole(runtime, slot, first?.all, general);
  if (first.plain) return compileElement(runtime, slot, first, general);
  return first.searches ? general : compileSlice(runtime, slot, first, general);
}

const compileAll = (runtime: Runtime, nodes: readonly Subscript[]): CompiledSubscript[] =>
  nodes.map((node) => new CompiledSubscript(runtime, node));

/** Compiles the reading of `name` and its subscripts. The result is `undefined` for what is unset. */
export function compileFetch(
  runtime: Runtime,
  name: string,
  nodes: readonly Subscript[],
  access: Access,
): Fetch {
  if (nodes.length === 0) {
    if (name === '#') return () => String(countElements(runtime.params.positionals));
    if (name === '?') return () => String(runtime.status);
    const position = isPosition(name) ? Number(name) : 0;
    if (position > 0) return () => positional(runtime, position);
  }
  const fetch = compileFromSlot(runtime, name, compileAll(runtime, nodes), access);
  if (!name.includes('.') || isParameterName(runtime, name)) return fetch;
  return (selection) => {
    if (!isParameterName(runtime, name)) throw runtime.error('bad substitution');
    return fetch(selection);
  };
}

/** Counts elements without listing them, for `$#name`. Gives `undefined` where the value must be fetched. */
export function compileCount(runtime: Runtime, name: string): () => number | undefined {
  const slot = runtime.params.slot(name);
  return () => {
    const binding = plainStorage(runtime, slot);
    if (!binding || runtime.options.kshArrays) return undefined;
    if (binding.type === 'array') return countElements(binding);
    return binding.type === 'association' ? (binding.value as Association).size : undefined;
  };
}

/** Rule 6, nested subscripting. */
export function compileSubscripts(
  runtime: Runtime,
  nodes: readonly Subscript[],
): (value: Value, selection: Selection) => Value | undefined {
  const subscripts = compileAll(runtime, nodes);
  return (value, selection) => selectChain(runtime, value, subscripts, 0, selection);
}
