// Parameters as the shell itself reads and sets them, by plain name.

import type { Runtime } from '../runtime/runtime';
import { joinWords } from '../text/split';
import { assignTo, type Manner } from './assign';
import { watchesAssignments } from './compile-assign';
import { SLOW_READ, SLOW_WRITE } from './binding';
import { fetchSlot } from './fetch';
import { locate, NO_SUBSCRIPTS, resolve } from './lookup';
import { writeNumeric } from './numbers';
import { contentOf } from './read';
import type { Access } from './select';
import type { Integer, Value } from './value';

export const INTERNAL_ACCESS: Access = { unformatted: true };
const ASSIGNING: Manner = { append: false, warn: true };

export function asText(runtime: Runtime, value: Value | undefined): string | undefined {
  return typeof value === 'object' ? joinWords(runtime, value) : value;
}

/** The value as one string; an array's elements are joined. */
export function getScalar(runtime: Runtime, name: string): string | undefined {
  const slot = runtime.params.slot(name);
  const { binding } = slot;
  if (!binding && !runtime.params.hooks) return undefined;
  if (binding?.type === 'scalar' && (binding.attributes & SLOW_READ) === 0) return binding.value as string;
  return asText(runtime, fetchSlot(runtime, slot, NO_SUBSCRIPTS, INTERNAL_ACCESS, { separate: false }));
}

/** The elements; `undefined` for what is unset or is no array. */
export function getArray(runtime: Runtime, name: string): readonly string[] | undefined {
  const binding = resolve(runtime, runtime.params.slot(name));
  return binding?.type === 'array'
    ? (contentOf(runtime, binding) as readonly string[] | undefined)
    : undefined;
}

/** The elements of `fpath` or the like. As sh and ksh there is only the scalar, which `name` is. */
export function getTiedArray(runtime: Runtime, name: string): readonly string[] {
  const array = getArray(runtime, name.toLowerCase());
  if (array) return array;
  const text = getScalar(runtime, name);
  return text ? text.split(':') : [];
}

export function setScalar(runtime: Runtime, name: string, value: string): void {
  const slot = runtime.params.slot(name);
  const { binding } = slot;
  if (binding?.type !== 'scalar' || binding.attributes & SLOW_WRITE || watchesAssignments(runtime)) {
    assignTo(runtime, locate(runtime, slot), undefined, value, ASSIGNING);
    return;
  }
  runtime.params.prepare(binding);
  binding.value = value;
}

/** It takes over `elements`. */
export function setArray(runtime: Runtime, name: string, elements: string[]): void {
  assignTo(runtime, locate(runtime, runtime.params.slot(name)), undefined, elements, ASSIGNING);
}

/** A parameter that is new becomes an integer. */
export function setInteger(runtime: Runtime, name: string, value: Integer): void {
  writeNumeric(runtime, runtime.params.slot(name), value);
}
