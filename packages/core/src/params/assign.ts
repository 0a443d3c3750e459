// Assignment to a whole parameter. Every assignment that is not on a fast path starts at `assignTo`.

import type { Runtime } from '../runtime/runtime';
import { concat } from '../text/bytes';
import { lengthOf } from '../text/characters';
import { appendElements, assignPart, replaceRange, setEntry } from './assign-part';
import { Association } from './association';
import { Attribute, type Binding, exists, has, isCollection, isNumeric, JUSTIFIED } from './binding';
import { assignFields, fieldPlace, fieldsOf } from './compound';
import { entriesIn, type List, placeElements } from './lists';
import type { Place } from './lookup';
import { isPosition } from './names';
import { numberFor } from './numbers';
import { contentOf } from './read';
import { setReferent } from './references';
import type { CompiledSubscript } from './subscript';
import { checkWritable, createAt, store, warnOfScope } from './write';

/** A list becomes the parameter's own. */
export type Assigned = string | List;

export interface Manner {
  /** `+=` */
  readonly append: boolean;
  /** Whether WARN_CREATE_GLOBAL and WARN_NESTED_VAR apply. */
  readonly warn: boolean;
}

export const SILENTLY: Manner = { append: false, warn: false };

/** `left` and `right` as one string, within the limit. */
export function joined(runtime: Runtime, left: string, right: string): string {
  runtime.budget.checkString(left.length + right.length);
  runtime.budget.allocate(right.length);
  return concat(left, right);
}

/** The binding, if there is one with a type to respect. */
export function typedBinding({ binding }: Place): Binding | undefined {
  return binding && (exists(binding) || binding.special) ? binding : undefined;
}

const keepsType = (binding: Binding): boolean => binding.special !== undefined || binding.tie !== undefined;

/** Stores text in a scalar or a number. */
export function storeText(runtime: Runtime, binding: Binding, text: string, append: boolean): void {
  if (!append) runtime.budget.allocate(text.length);
  if (has(binding, JUSTIFIED) && binding.width === 0) {
    runtime.params.prepare(binding);
    binding.width = lengthOf(text, runtime.multibyte);
  }
  if (isNumeric(binding.type)) store(runtime, binding, numberFor(runtime, binding, text, append));
  else
    store(
      runtime,
      binding,
      append ? joined(runtime, (contentOf(runtime, binding) ?? '') as string, text) : text,
    );
}

function assignTextToCollection(runtime: Runtime, binding: Binding, text: string, append: boolean): void {
  if (binding.type === 'association') {
    const isSlice = binding.special && !runtime.options.kshArrays;
    const what = isSlice ? 'slice of associative array' : 'associative array to scalar';
    throw runtime.error(`${binding.name}: attempt to set ${what}`);
  }
  if (runtime.options.kshArrays) {
    const before = append ? (contentOf(runtime, binding) as readonly string[] | undefined)?.[0] : undefined;
    replaceRange(runtime, binding, () => [0, 1], [joined(runtime, before ?? '', text)]);
  } else if (append) appendElements(runtime, binding, [text]);
  else store(runtime, binding, [text]);
}

function becomesScalar(runtime: Runtime, binding: Binding, append: boolean): boolean {
  if (keepsType(binding) || runtime.options.kshArrays) return false;
  return binding.type === 'association' || (binding.type === 'array' && !append);
}

function assignText(runtime: Runtime, place: Place, text: string, { append, warn }: Manner): void {
  let binding = typedBinding(place);
  if (!binding || becomesScalar(runtime, binding, append)) binding = createAt(runtime, place, 'scalar', warn);
  else if (warn && binding.type !== 'reference' && !place.via) warnOfScope(runtime, binding, false, 'scalar');
  if (!binding) return;
  if (binding.type === 'reference') setReferent(runtime, binding, text);
  else if (isCollection(binding.type)) assignTextToCollection(runtime, binding, text, append);
  else storeText(runtime, binding, text, append);
}

function assignEntries(runtime: Runtime, binding: Binding, list: List, append: boolean): void {
  const entries = entriesIn(runtime, list);
  if (append && !has(binding, Attribute.unset)) {
    for (const entry of entries) setEntry(runtime, binding, entry.key, entry.value, entry.append);
    return;
  }
  const association = new Association();
  for (const { key, value, append } of entries)
    association.set(key, append ? joined(runtime, association.get(key) ?? '', value) : value);
  store(runtime, binding, association);
}

/** What `+=(...)` appends to: a scalar counts as one element. */
function elementsBefore(runtime: Runtime, binding: Binding | undefined): readonly string[] {
  const content = (binding && contentOf(runtime, binding)) ?? [];
  return typeof content === 'string' ? [content] : (content as readonly string[]);
}

function assignElements(runtime: Runtime, place: Place, list: List, { append, warn }: Manner): void {
  let binding = typedBinding(place);
  const isArray = binding?.type === 'array';
  if (binding && isArray && warn && !place.via) warnOfScope(runtime, binding, false);
  if (binding && isArray && append && Array.isArray(list)) {
    appendElements(runtime, binding, list);
    return;
  }
  const before = append ? elementsBefore(runtime, binding) : [];
  const elements = Array.isArray(list)
    ? append
      ? before.concat(list)
      : list
    : placeElements(runtime, list, before);
  runtime.budget.checkElements(elements.length);
  if (!isArray) binding = createAt(runtime, place, 'array', warn);
  if (binding) store(runtime, binding, elements);
}

function assignList(runtime: Runtime, place: Place, list: List, manner: Manner): void {
  const binding = typedBinding(place);
  const { name } = place.slot;
  const position = !place.via && isPosition(name) ? Number(name) : 0;
  if (position > 0) {
    const items = Array.isArray(list) ? list : placeElements(runtime, list, []);
    const start = manner.append ? position : position - 1;
    replaceRange(runtime, runtime.params.positionals, () => [start, position], items);
  } else if (binding?.type === 'association') {
    if (manner.warn && !place.via) warnOfScope(runtime, binding, false);
    assignEntries(runtime, binding, list, manner.append);
  } else if (binding && binding.type !== 'array' && keepsType(binding))
    throw runtime.error(`${name}: attempt to assign array value to non-array`);
  else assignElements(runtime, place, list, manner);
}

/** Returns false where it is no compound, and no hook is due. */
function assignForModules(
  runtime: Runtime,
  place: Place,
  own: readonly CompiledSubscript[],
  value: Assigned,
  manner: Manner,
): boolean {
  const { hooks } = runtime.params;
  const { binding } = place;
  const field = fieldPlace(runtime, place, own);
  const isWhole = own.length + place.subscripts.length === 0;
  if (field) assignTo(runtime, field, undefined, value, manner);
  else if (hooks?.dueAt(place))
    hooks.assign(place, own, value, manner.append, (at, subscripts, result) => {
      assignTo(runtime, { ...at, subscripts }, undefined, result, manner);
    });
  else if (!binding || !fieldsOf(binding) || (isWhole && typeof value === 'string')) return false;
  else if (!isWhole || typeof value === 'string')
    throw runtime.error(`${binding.name}: the subscript names no field`);
  else {
    checkWritable(runtime, binding);
    assignFields(runtime, binding, value, manner.append);
  }
  return true;
}

/** Assigns to what a name has led to, or to a part of it. */
export function assignTo(
  runtime: Runtime,
  place: Place,
  subscript: CompiledSubscript | undefined,
  value: Assigned,
  manner: Manner,
): void {
  if (runtime.params.hooks && assignForModules(runtime, place, subscript ? [subscript] : [], value, manner))
    return;
  const binding = typedBinding(place);
  if (binding) checkWritable(runtime, binding);
  const subscripts = subscript ? [...place.subscripts, subscript] : place.subscripts;
  if (binding?.type === 'reference' && (subscripts.length > 0 || typeof value !== 'string'))
    throw runtime.error(`${(place.origin ?? binding).name}: can't change type of a named reference`);
  if (subscripts.length > 0) assignPart(runtime, place, subscripts, value, manner);
  else if (typeof value === 'string') assignText(runtime, place, value, manner);
  else assignList(runtime, place, value, manner);
}
