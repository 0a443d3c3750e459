// From a name to a binding. Every slow path starts at `lookup` or `locate`.

import type { NamePurpose } from '../module/definition';
import type { Runtime } from '../runtime/runtime';
import { Attribute, type Binding, has, type Slot } from './binding';
import type { CompiledSubscript } from './subscript';

/** The text of a named reference, taken apart. */
export interface Referent {
  readonly name: string;
  readonly subscripts: readonly CompiledSubscript[];
  /** The number of leading ampersands. */
  readonly climb: number;
}

/** Where a name leads, after any references. */
export interface Place {
  readonly slot: Slot;
  /** It may be unset, or a reference that is still a placeholder. */
  readonly binding: Binding | undefined;
  /** Those that the references on the way have. */
  readonly subscripts: readonly CompiledSubscript[];
  /** The first reference on the way, and the last. */
  readonly origin: Binding | undefined;
  readonly via: Binding | undefined;
}

export const NO_SUBSCRIPTS: readonly CompiledSubscript[] = [];

/** A loop is refused when it is made, but a local that comes later can still close one. */
const LONGEST_CHAIN = 100_000;

/** Whether using the name will load a module that defines it. */
export const isAutoloaded = (runtime: Runtime, name: string): boolean =>
  runtime.features.params.get(name)?.autoloadFrom !== undefined;

/** The binding that a name finds, not following a reference. It loads the module that defines it. */
export function lookup(runtime: Runtime, slot: Slot): Binding | undefined {
  const { params } = runtime;
  const { binding } = params.current(slot);
  if (binding || !isAutoloaded(runtime, slot.name)) return binding;
  runtime.features.parameter(slot.name);
  return params.current(slot).binding;
}

/** The binding that a reference means among those of its referent's name. */
function inScopeOf(reference: Binding, climb: number, slot: Slot): Binding | undefined {
  let { binding } = slot;
  const scopes = climb + (has(reference, Attribute.upper) ? 1 : 0);
  const deepest = climb > 0 ? Math.max(reference.level - scopes, 0) : reference.level - scopes;
  if (scopes > 0) while (binding && binding.level > deepest) binding = binding.outer;
  else while (binding?.outer && binding.outer.level >= reference.base) binding = binding.outer;
  // A special is one thing in every scope.
  return binding?.special && binding.special === slot.binding?.special ? slot.binding : binding;
}

/** One step along a chain of references; `undefined` at its end. */
export function follow(runtime: Runtime, place: Place): Place | undefined {
  const via = place.binding;
  if (!via?.referent) return undefined;
  const { name, climb, subscripts } = via.referent;
  const slot = runtime.params.slotOrField(name);
  if (via.base === 0 && isAutoloaded(runtime, name)) runtime.features.parameter(name);
  const binding = inScopeOf(via, climb, slot);
  return {
    slot,
    binding,
    subscripts: subscripts.length > 0 ? [...subscripts, ...place.subscripts] : place.subscripts,
    origin: place.origin ?? via,
    via,
  };
}

export function placeAt(slot: Slot, binding: Binding | undefined): Place {
  return { slot, binding, subscripts: NO_SUBSCRIPTS, origin: undefined, via: undefined };
}

/** Where a name is, not following a reference. */
export function placeOf(runtime: Runtime, named: Slot, purpose: NamePurpose = 'use'): Place {
  const slot = runtime.params.hooks?.slotFor(named, purpose) ?? named;
  const binding = lookup(runtime, slot);
  return placeAt(runtime.params.current(slot), binding);
}

export function locate(runtime: Runtime, slot: Slot, purpose?: NamePurpose): Place {
  let place = placeOf(runtime, slot, purpose);
  for (let steps = 0; steps < LONGEST_CHAIN; steps++) {
    const next = follow(runtime, place);
    if (!next) return place;
    place = next;
  }
  throw runtime.error(`${slot.name}: invalid self reference`);
}

/** The binding behind any references; `undefined` if it is unset. */
export function resolve(runtime: Runtime, slot: Slot): Binding | undefined {
  const found = slot.binding;
  if (found && !has(found, Attribute.unset | Attribute.indirect | Attribute.hooked)) return found;
  const { binding } = locate(runtime, slot);
  return binding && !has(binding, Attribute.unset) ? binding : undefined;
}

/** The other half of a tie. */
export function peerOf(runtime: Runtime, binding: Binding): Binding | undefined {
  const { tie } = binding;
  if (!tie) return undefined;
  let peer = runtime.params.slot(binding.name === tie.scalar ? tie.array : tie.scalar).binding;
  while (peer && peer.tie !== tie) peer = peer.outer;
  return peer;
}
