import type { SpecialParameter } from '../module/types';
import type { Runtime } from '../runtime/runtime';
import { Binding } from './binding';
import { accessOf, emptyValue } from './special';

/** Makes a special that exists only in the innermost scope. */
export function declareLocalSpecial(runtime: Runtime, name: string, definition: SpecialParameter): void {
  const { params, journal } = runtime;
  const slot = params.slot(name);
  const { type } = definition;
  const binding = new Binding(name, type, emptyValue(type), params.level, slot.binding, journal.epoch);
  binding.attributes = accessOf(definition);
  binding.special = definition;
  params.bindLocal(slot, binding);
}
