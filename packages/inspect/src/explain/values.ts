import type { Value } from '@zshkit/core';
import { fetchNamed, locate, type Runtime } from '@zshkit/core/internal';
import type { StepValue } from './explanation';

/** It copies an array, since a later step may assign to the parameter that holds it. */
export const stepValue = (value: Value): StepValue =>
  typeof value === 'string' ? { type: 'scalar', text: value } : { type: 'array', elements: [...value] };

export function isSame(a: Value, b: Value): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  return a.length === b.length && a.every((word, at) => word === b[at]);
}

/** The whole of a parameter, unless to read it could have an effect, as with `$RANDOM` or a discipline. */
export function peek(runtime: Runtime, name: string): StepValue | undefined {
  if (runtime.params.hooks) return undefined;
  const { binding, subscripts } = locate(runtime, runtime.params.slot(name));
  if (!binding || subscripts.length > 0 || (binding.special && binding.type !== 'array')) return undefined;
  const whole = binding.type === 'scalar' ? undefined : runtime.zsh.params.get(name);
  if (whole instanceof Map) return { type: 'association', entries: [...whole] };
  const value = Array.isArray(whole) ? whole : fetchNamed(runtime, name, {}, { separate: false });
  return value === undefined ? undefined : stepValue(value);
}
