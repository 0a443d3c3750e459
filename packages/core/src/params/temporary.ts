// Values that hold only for a while: a special made local, an assignment in front of a command.

import type { Runtime } from '../runtime/runtime';
import { Association } from './association';
import { Attribute, type Binding, has, type Slot, type Stored } from './binding';
import { adopt } from './elements';
import { peerOf } from './lookup';
import { isEntries, rawValue } from './read';
import { unsetBinding } from './unset';
import { bindGlobal, store } from './write';

/** A copy of the value that nothing else holds. */
export function copyOfValue(runtime: Runtime, binding: Binding): Stored | undefined {
  const value = rawValue(runtime, binding);
  if (typeof value !== 'object') return value;
  if (!isEntries(value)) return [...value];
  if (value === binding.value) return binding.value.clone();
  return Association.of(value.keys().flatMap((key) => [key, value.get(key) ?? '']));
}

/** Returns what gives a special or a tied parameter its present value again, with all that follows from that. */
export function preserveValue(runtime: Runtime, binding: Binding): () => void {
  const own = binding.special?.preserve?.(runtime);
  if (own) return own;
  if (has(binding, Attribute.readonly)) return () => undefined;
  const value = copyOfValue(runtime, binding);
  const { attributes } = binding;
  const peer = peerOf(runtime, binding);
  const peerAttributes = peer?.attributes ?? 0;
  return () => {
    runtime.params.setAttributes(binding, binding.attributes & ~Attribute.readonly);
    if (value === undefined) unsetBinding(runtime, binding);
    else store(runtime, binding, value);
    runtime.params.setAttributes(binding, attributes & ~Attribute.shifted);
    if (peer && peerAttributes & Attribute.unset) runtime.params.setAttributes(peer, peerAttributes);
  };
}

function preserveBinding(runtime: Runtime, slot: Slot, binding: Binding, edited: boolean): () => void {
  const { type, value, attributes, base, width, skipped, ownedIn, referent } = binding;
  if (edited && typeof value === 'object') adopt(runtime, binding, copyOfValue(runtime, binding) ?? value);
  return () => {
    runtime.params.prepare(binding);
    binding.type = type;
    binding.value = value;
    binding.attributes = attributes;
    binding.base = base;
    binding.width = width;
    binding.skipped = skipped;
    binding.ownedIn = ownedIn;
    binding.referent = referent;
    if (binding.level === 0 && slot.binding !== binding)
      bindGlobal(runtime, runtime.params.current(slot), binding);
  };
}

/** Returns what puts a parameter back as it is now. `edited` says that a part of its value is about to change. */
export function preserve(
  runtime: Runtime,
  slot: Slot,
  binding: Binding | undefined,
  edited: boolean,
): () => void {
  if (!binding)
    return () => {
      bindGlobal(runtime, runtime.params.current(slot), undefined);
    };
  const hasEffects =
    has(binding, Attribute.tied | Attribute.watched) || (binding.special && !binding.special.stored);
  if (!hasEffects) return preserveBinding(runtime, slot, binding, edited);
  const { attributes } = binding;
  const restore = preserveValue(runtime, binding);
  return () => {
    restore();
    runtime.params.setAttributes(binding, attributes & ~Attribute.shifted);
  };
}
