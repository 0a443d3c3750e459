// What stands between the parentheses of an array assignment.

import { evaluateArithmetic, toIndex } from '../arithmetic';
import type { Runtime } from '../runtime/runtime';
import { concat } from '../text/bytes';

/** `[key]=value` or `[key]+=value`. */
export interface KeyedValue {
  readonly key: string;
  readonly value: string;
  readonly append: boolean;
}

/** A list in which some element has a key. */
export interface KeyedList {
  readonly items: readonly (string | KeyedValue)[];
}

export type List = string[] | KeyedList;

function offsetOf(runtime: Runtime, key: string): number {
  const offset = toIndex(evaluateArithmetic(runtime, key)) - (runtime.options.kshArrays ? 0 : 1);
  if (offset < 0) throw runtime.error(`bad subscript for direct array assignment: ${key}`);
  return offset;
}

/** The array that a list makes of `before`. An element with no key follows the one before it. */
export function placeElements(runtime: Runtime, list: KeyedList, before: readonly string[]): string[] {
  const elements = [...before];
  let next = elements.length;
  for (const item of list.items) {
    const at = typeof item === 'string' ? next : offsetOf(runtime, item.key);
    runtime.budget.checkElements(at + 1);
    while (elements.length <= at) elements.push('');
    if (typeof item === 'string') elements[at] = item;
    else elements[at] = item.append ? concat(elements[at] ?? '', item.value) : item.value;
    next = at + 1;
  }
  return elements;
}

/** The list as the entries of an association. */
export function entriesIn(runtime: Runtime, list: List): readonly KeyedValue[] {
  if (!Array.isArray(list)) {
    if (list.items.every((item) => typeof item !== 'string')) return list.items;
    throw runtime.error('bad [key]=value syntax for associative array');
  }
  if (list.length % 2 !== 0) throw runtime.error('bad set of key/value pairs for associative array');
  const entries: KeyedValue[] = [];
  for (let at = 0; at < list.length; at += 2)
    entries.push({ key: list[at] ?? '', value: list[at + 1] ?? '', append: false });
  return entries;
}
