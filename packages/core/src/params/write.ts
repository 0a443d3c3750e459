// Making bindings and storing in them. Every slow write ends in `store`, or in a change to elements.

import { namedDirectories } from '../filenames';
import type { Runtime } from '../runtime/runtime';
import { ENTRY_BYTES } from '../runtime/storage';
import { mostPieces } from '../text/split';
import type { Association } from './association';
import { Attribute, Binding, has, isNumeric, type ParameterType, type Slot, type Stored } from './binding';
import { Field } from './compound';
import { adopt } from './elements';
import { peerOf, type Place } from './lookup';
import { type Definition, emptyValue } from './special';

export function checkWritable(runtime: Runtime, binding: Binding): void {
  if (has(binding, Attribute.readonly)) throw runtime.error(`read-only variable: ${binding.name}`);
  const owner = runtime.params.hooks?.fields.get(binding)?.owner;
  if (owner) checkWritable(runtime, owner);
}

/** A callee may not create the name of a caller's confined local. */
export function checkBarrier(runtime: Runtime, binding: Binding, name: string): void {
  if (runtime.params.confinement?.behind(binding))
    throw runtime.error(`${name}: can't modify read-only parameter`);
}

/** Starts a binding afresh in the scope that it has. */
export function reset(runtime: Runtime, binding: Binding, type: ParameterType, attributes = 0): Binding {
  adopt(runtime, binding, emptyValue(type));
  binding.type = type;
  binding.base = binding.width = 0;
  binding.tie = binding.referent = undefined;
  runtime.params.setAttributes(binding, attributes);
  return binding;
}

export function createLocal(
  runtime: Runtime,
  slot: Slot,
  type: ParameterType,
  value = emptyValue(type),
): Binding {
  const { params } = runtime;
  const binding = new Binding(slot.name, type, value, params.level, slot.binding, runtime.journal.epoch);
  if (typeof value === 'string') runtime.budget.owe(ENTRY_BYTES + value.length);
  params.bindLocal(slot, binding);
  return binding;
}

/** Puts a global binding, or none, beneath any locals of its name. */
export function bindGlobal(runtime: Runtime, slot: Slot, binding: Binding | undefined): void {
  let local = slot.binding;
  if (!local?.level) {
    runtime.params.bind(slot, binding);
    return;
  }
  while (local.outer?.level) local = local.outer;
  runtime.params.prepare(local);
  local.outer = binding;
}

export function createGlobal(runtime: Runtime, slot: Slot, type: ParameterType): Binding {
  if (slot instanceof Field) checkWritable(runtime, slot.owner);
  const binding = new Binding(slot.name, type, emptyValue(type), 0, undefined, runtime.journal.epoch);
  bindGlobal(runtime, slot, binding);
  return binding;
}

/** WARN_CREATE_GLOBAL and WARN_NESTED_VAR. `type` is that of the value. */
export function warnOfScope(runtime: Runtime, binding: Binding, created: boolean, type = binding.type): void {
  const { options, params } = runtime;
  const global = created && binding.level === 0;
  if (!(global ? options.warnCreateGlobal : options.warnNestedVar && !created)) return;
  if (binding.level === params.level || binding.special) return;
  const caller = runtime.interpreter?.functionName();
  if (caller === undefined) return;
  const kind = isNumeric(type) ? 'numeric' : type === 'scalar' ? 'scalar' : 'array';
  const what = global ? 'created globally' : 'set in enclosing scope';
  runtime.warn(`${kind} parameter ${binding.name} ${what} in function ${caller}`);
}

function retype(runtime: Runtime, { slot, origin }: Place, binding: Binding, type: ParameterType): Binding {
  const hidden = runtime.params.confinement?.behind(binding);
  if (hidden && !(origin && has(hidden, Attribute.unset)))
    checkBarrier(runtime, binding, (origin ?? slot).name);
  checkWritable(runtime, binding);
  if (binding !== slot.binding && !has(binding, Attribute.unset))
    throw runtime.error(`can't change type of hidden variable: ${binding.name}`);
  return reset(runtime, binding, type, type === 'array' ? binding.attributes & Attribute.unique : 0);
}

/**
 * Makes the parameter that an assignment needs, in place of none or of one with another type. It fails, with
 * status 1, for a `-u` reference whose caller lacks a name that the callee has.
 */
export function createAt(
  runtime: Runtime,
  place: Place,
  type: ParameterType,
  warn: boolean,
): Binding | undefined {
  const { slot, binding: before, via } = place;
  if (!before && slot.binding && via && has(via, Attribute.upper)) {
    runtime.params.refusals++;
    return undefined;
  }
  const isNew = !before || has(before, Attribute.unset);
  const binding = before ? retype(runtime, place, before, type) : createGlobal(runtime, slot, type);
  if (runtime.options.allExport) runtime.params.setAttributes(binding, binding.attributes | Attribute.export);
  if (warn) warnOfScope(runtime, binding, isNew);
  return binding;
}

function callSetter({ zsh }: Runtime, special: Definition, value: Stored): void {
  if (special.type !== 'association') special.set?.(zsh, value as never);
  else {
    const entries = value as Association;
    if (entries.size > 0) special.clear?.(zsh);
    for (const key of entries.keys()) special.set?.(zsh, key, entries.get(key) ?? '');
  }
}

export function followDirectory(runtime: Runtime, binding: Binding, value: Stored): void {
  if (binding.type !== 'scalar' || typeof value !== 'string') return;
  if (!has(binding, Attribute.directory) && !(runtime.options.autoNameDirs && runtime.options.interactive))
    return;
  binding.attributes |= Attribute.directory;
  if (value.startsWith('/')) namedDirectories(runtime).set(binding.name, value.replace(/(?<=.)\/+$/, ''));
  else namedDirectories(runtime).delete(binding.name);
}

function put(runtime: Runtime, binding: Binding, value: Stored): void {
  const { special } = binding;
  runtime.params.prepare(binding);
  binding.attributes &= ~(Attribute.unset | Attribute.declared | Attribute.withheld);
  if (!special || special.stored) adopt(runtime, binding, value);
  if (special) callSetter(runtime, special, value);
  followDirectory(runtime, binding, value);
}

const distinct = (binding: Binding, elements: string[]): string[] =>
  has(binding, Attribute.unique) ? [...new Set(elements)] : elements;

function putTied(runtime: Runtime, binding: Binding, peer: Binding, value: Stored): void {
  const separator = binding.tie?.separator ?? ':';
  const elements = distinct(
    binding,
    typeof value === 'string' ? value.split(separator, mostPieces(runtime)) : (value as string[]),
  );
  runtime.budget.checkElements(elements.length);
  runtime.budget.checkString(elements.reduce((length, element) => length + element.length + 1, -1));
  const [scalar, array] = binding.type === 'array' ? [peer, binding] : [binding, peer];
  put(runtime, array, elements);
  put(runtime, scalar, elements.join(separator));
}

/** Stores a whole value, which is of the binding's type and is the binding's from now on. */
export function store(runtime: Runtime, binding: Binding, value: Stored): void {
  const peer = peerOf(runtime, binding);
  if (peer) putTied(runtime, binding, peer, value);
  else put(runtime, binding, Array.isArray(value) ? distinct(binding, value) : value);
  if (runtime.options.allExport && typeof value !== 'object' && !has(binding, Attribute.indirect))
    runtime.params.setAttributes(binding, binding.attributes | Attribute.export);
}
