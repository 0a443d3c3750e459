// Assignment for compiled code: the common cases directly, and the rest through `assignTo`.

import type { Subscript } from '@zshkit/syntax';

import { LARGE } from '../runtime/budget';
import type { Runtime } from '../runtime/runtime';
import { type Assigned, assignTo, joined, type Manner } from './assign';
import { replaceRange, setEntry, SLOW_EDIT } from './assign-part';
import { type Binding, SLOW_WRITE, type Slot } from './binding';
import { adopt, countElements, replaceElements } from './elements';
import { locate } from './lookup';
import { isParameterName } from './names';
import { numberFor } from './numbers';
import { loopReference, repoint } from './references';
import { CompiledSubscript } from './subscript';
import { store } from './write';

export type Assign = (value: Assigned) => void;

/** Whether an option has something to do at each assignment. */
export function watchesAssignments({ options }: Runtime): boolean {
  return options.allExport || options.warnNestedVar || options.autoNameDirs;
}

export function plainBinding(runtime: Runtime, slot: Slot, slow: number): Binding | undefined {
  const { binding } = slot;
  return binding !== undefined && (binding.attributes & slow) === 0 && !watchesAssignments(runtime)
    ? binding
    : undefined;
}

/** Only the growth counts, so that `s=$s$x` in a loop stays linear. The journal keeps what a subshell replaces. */
function allocateGrowth({ budget, journal }: Runtime, binding: Binding, value: string): void {
  const freed = binding.savedIn === journal.epoch ? (binding.value as string).length : 0;
  budget.allocate(Math.max(value.length - freed, 0));
}

function assignInteger(runtime: Runtime, binding: Binding, expression: string): void {
  const value = numberFor(runtime, binding, expression, false);
  // The expression may have changed the parameter.
  if ((binding.attributes & SLOW_WRITE) !== 0) store(runtime, binding, value);
  else {
    runtime.params.prepare(binding);
    binding.value = value;
  }
}

function compileReplace(runtime: Runtime, slot: Slot, general: Assign): Assign {
  const { params } = runtime;
  return (value) => {
    const binding = plainBinding(runtime, slot, SLOW_WRITE);
    if (binding === undefined) general(value);
    else if (typeof value !== 'string') {
      if (binding.type === 'array' && Array.isArray(value)) adopt(runtime, binding, value);
      else general(value);
    } else if (binding.type === 'scalar') {
      if (value.length >= LARGE) allocateGrowth(runtime, binding, value);
      params.prepare(binding);
      binding.value = value;
    } else if (binding.type === 'integer') assignInteger(runtime, binding, value);
    else general(value);
  };
}

function pushElements(runtime: Runtime, binding: Binding, items: readonly string[]): void {
  const count = countElements(binding);
  if (binding.ownedIn !== runtime.journal.epoch) replaceElements(runtime, binding, count, count, items);
  else {
    runtime.budget.checkElements(count + items.length);
    for (const item of items) (binding.value as string[]).push(item);
  }
}

function compileAppend(runtime: Runtime, slot: Slot, general: Assign): Assign {
  return (value) => {
    const binding = plainBinding(runtime, slot, typeof value === 'string' ? SLOW_WRITE : SLOW_EDIT);
    if (binding?.type === 'scalar' && typeof value === 'string') {
      runtime.params.prepare(binding);
      binding.value = joined(runtime, binding.value as string, value);
    } else if (binding?.type === 'array' && Array.isArray(value)) pushElements(runtime, binding, value);
    else general(value);
  };
}

function setElement(runtime: Runtime, binding: Binding, index: number, value: string): void {
  runtime.budget.allocate(value.length);
  const { value: array, skipped } = binding;
  const { kshArrays, kshZeroSubscript } = runtime.options;
  if (!Array.isArray(array) || (index === 0 && !kshArrays && !kshZeroSubscript))
    throw runtime.error(`${binding.name}: assignment to invalid subscript range`);
  const count = array.length - skipped;
  const at = index < 0 ? index + count : kshArrays ? index : Math.max(index - 1, 0);
  if (at >= 0 && at < count && binding.ownedIn === runtime.journal.epoch) array[skipped + at] = value;
  else replaceRange(runtime, binding, () => [Math.max(at, 0), Math.max(at + 1, 0)], [value]);
}

function compileElement(
  runtime: Runtime,
  slot: Slot,
  { whole }: CompiledSubscript,
  append: boolean,
  general: Assign,
): Assign {
  return (value) => {
    const { binding } = slot;
    if (binding === undefined || (binding.attributes & SLOW_EDIT) !== 0 || typeof value !== 'string')
      general(value);
    else if (binding.type === 'array' && !append) setElement(runtime, binding, whole.index(), value);
    else if (binding.type !== 'association') general(value);
    else {
      const { value: before } = binding;
      const key = whole.key();
      // Evaluating the key may have assigned to the parameter.
      if (binding.value === before || hasEntries(binding)) setEntry(runtime, binding, key, value, append);
    }
  };
}

const hasEntries = (binding: Binding): boolean => binding.type === 'association';

function compileGeneral(
  runtime: Runtime,
  slot: Slot,
  subscript: CompiledSubscript | undefined,
  manner: Manner,
): Assign {
  // Without `warn` it is in front of a command, which must find the name in its environment.
  const purpose = !manner.warn ? 'use' : subscript ? 'edit' : 'assign';
  return (value) => {
    if (!slot.binding && !isParameterName(runtime, slot.name))
      throw runtime.error(`not an identifier: ${slot.name}`);
    assignTo(runtime, locate(runtime, slot, purpose), subscript, value, manner);
  };
}

/** Compiles `name[subscript]=` or `+=`. Without `warn`, the options that warn about scope do not apply. */
export function compileAssign(
  runtime: Runtime,
  name: string,
  node: Subscript | undefined,
  append: boolean,
  warn = true,
): Assign {
  const slot = runtime.params.slot(name);
  const subscript = node && new CompiledSubscript(runtime, node);
  const general = compileGeneral(runtime, slot, subscript, { append, warn });
  if (subscript) return subscript.plain ? compileElement(runtime, slot, subscript, append, general) : general;
  return append ? compileAppend(runtime, slot, general) : compileReplace(runtime, slot, general);
}

/** Compiles the setting of a `for` loop's variable. Pass the loop's words through `loopWords` first. */
export function compileLoopAssign(runtime: Runtime, name: string): (word: string) => void {
  const slot = runtime.params.slot(name);
  const general = compileGeneral(runtime, slot, undefined, { append: false, warn: true });
  return compileReplace(runtime, slot, (word) => {
    const reference = loopReference(runtime, slot);
    if (reference) repoint(runtime, reference, word as string);
    else general(word);
  });
}
