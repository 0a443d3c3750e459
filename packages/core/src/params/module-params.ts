// The parameters that modules bring and take away.

import type { Runtime } from '../runtime/runtime';
import { Attribute, exists, has } from './binding';
import { type Definition, specialBinding } from './special';
import { bindGlobal } from './write';

/** Gives a name to a module's parameter, or to a stand-in that loads it. Returns what is in the way, if anything. */
export function addSpecial(
  runtime: Runtime,
  name: string,
  definition: Definition,
): 'local' | 'global' | undefined {
  const slot = runtime.params.slot(name);
  const { binding } = slot;
  if (binding && binding.level > 0) return 'local';
  if (binding && exists(binding) && !has(binding, Attribute.autoload)) return 'global';
  slot.permanent = true;
  runtime.features.params.set(name, definition);
  bindGlobal(runtime, slot, specialBinding(runtime, name, definition));
  return undefined;
}

export function removeSpecial(runtime: Runtime, name: string): void {
  // The slot is made first, so that leaving a subshell has a binding to put back.
  const slot = runtime.params.slot(name);
  if (runtime.features.params.delete(name)) bindGlobal(runtime, slot, undefined);
}
