// Changes inside an array or association. In a subshell each is logged, so that a large value is not copied for
// the sake of a few; once the log would outweigh a copy, the subshell takes its own.

import type { Runtime } from '../runtime/runtime';
import { WORD_BYTES } from '../runtime/storage';
import type { Association } from './association';
import { Attribute, type Binding, type Stored } from './binding';

/** Gives a binding a value that nothing else holds. */
export function adopt(runtime: Runtime, binding: Binding, value: Stored): void {
  runtime.params.prepare(binding);
  binding.value = value;
  binding.ownedIn = runtime.journal.epoch;
  binding.skipped = binding.edits = 0;
  binding.attributes &= ~Attribute.shifted;
}

/** Whether the next change is to be logged. If it is not, the binding owns its value now. */
function mustLog(runtime: Runtime, binding: Binding): boolean {
  if (binding.ownedIn === runtime.journal.epoch) return false;
  const value = binding.value as string[] | Association;
  runtime.params.prepare(binding);
  if (++binding.edits * 8 < (Array.isArray(value) ? value.length : value.size)) return true;
  adopt(runtime, binding, Array.isArray(value) ? value.slice(binding.skipped) : value.clone());
  return false;
}

export const countElements = (binding: Binding): number =>
  (binding.value as string[]).length - binding.skipped;

/** The elements of a stored array. */
export function elementsOf(runtime: Runtime, binding: Binding): string[] {
  if (binding.skipped !== 0) adopt(runtime, binding, (binding.value as string[]).slice(binding.skipped));
  return binding.value as string[];
}

/** Drops leading elements by counting them, so that shifting through a whole array is linear. */
function shiftElements(runtime: Runtime, binding: Binding, count: number): void {
  if (count === 0) return;
  runtime.params.prepare(binding);
  binding.skipped += count;
  binding.attributes |= Attribute.shifted;
  if (binding.skipped > countElements(binding) + 64) elementsOf(runtime, binding);
}

function splice(array: string[], start: number, end: number, items: readonly string[]): void {
  while (array.length < start) array.push('');
  if (end >= array.length) {
    if (array.length > start) array.length = start;
    for (const item of items) array.push(item);
    return;
  }
  const { length } = array;
  const growth = items.length - (end - start);
  for (let added = 0; added < growth; added++) array.push('');
  if (growth > 0) for (let at = length - 1; at >= end; at--) array[at + growth] = array[at] ?? '';
  else if (growth < 0) array.splice(start, -growth);
  items.forEach((item, at) => (array[start + at] = item));
}

/** Replaces the elements from `start` up to `end`, padding with empty ones as far as `start`. */
export function replaceElements(
  runtime: Runtime,
  binding: Binding,
  start: number,
  end: number,
  items: readonly string[],
): void {
  const count = countElements(binding);
  const kept = Math.max(count - end, 0);
  runtime.budget.checkElements(start + items.length + kept);
  if (start === 0 && items.length === 0) {
    shiftElements(runtime, binding, count - kept);
    return;
  }
  if (start > count) runtime.budget.allocate((start - count) * WORD_BYTES);
  else if (items.length !== end - start) runtime.budget.spend(kept >> 5);
  const logged = mustLog(runtime, binding);
  const array = binding.value as string[];
  const { skipped } = binding;
  if (logged) {
    const from = Math.min(start, count) + skipped;
    const removed = array.slice(from, end + skipped);
    runtime.journal.record(() => {
      splice(array, from, start + skipped + items.length, removed);
    }, removed);
  }
  splice(array, start + skipped, end + skipped, items);
}

/** The association, ready for a change to `key`. */
export function editEntry(runtime: Runtime, binding: Binding, key: string): Association {
  const association = binding.value as Association;
  if (mustLog(runtime, binding)) runtime.journal.record(association.undoFor(key), association.get(key));
  return binding.value as Association;
}

export function deleteEntry(runtime: Runtime, binding: Binding, key: string): void {
  const association = editEntry(runtime, binding, key);
  association.delete(key);
  if (association.isSparse) adopt(runtime, binding, association.clone());
}

/** Looks a key up in a stored association, with the effect on its order that this has in zsh. */
export function readEntry(runtime: Runtime, binding: Binding, key: string): string | undefined {
  const association = binding.value as Association;
  const value = association.get(key);
  if (value === undefined && association.wouldReserve(key))
    editEntry(runtime, binding, key).set(key, undefined);
  return value;
}
