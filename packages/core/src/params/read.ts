// From a binding to its value. Every slow read goes through `rawValue`.

import { formatFloat, formatInteger } from '../arithmetic';
import type { SpecialAssociation } from '../module/types';
import type { Runtime } from '../runtime/runtime';
import type { Entries } from './association';
import { Attribute, type Binding, has } from './binding';
import { elementsOf } from './elements';
import type { Integer } from './value';

/** A value as text. */
export type Content = string | readonly string[] | Entries;

export const isEntries = (content: Content | Integer | undefined): content is Entries =>
  typeof content === 'object' && !Array.isArray(content);

const DEFAULT_DIGITS = 10;

function entriesOf({ zsh }: Runtime, special: SpecialAssociation): Entries {
  return {
    get: (key) => special.get(zsh, key),
    keys: () => special.keys(zsh),
    values: () => special.keys(zsh).map((key) => special.get(zsh, key) ?? ''),
  };
}

/** The value in its own type; `undefined` if it is unset. */
export function rawValue(runtime: Runtime, binding: Binding): Content | Integer | undefined {
  if (has(binding, Attribute.unset)) return undefined;
  const { special } = binding;
  if (!special || special.stored) return binding.skipped === 0 ? binding.value : elementsOf(runtime, binding);
  if (special.type === 'association') return entriesOf(runtime, special);
  const value = special.get(runtime.zsh);
  return binding.type === 'integer' && typeof value === 'number' ? Math.trunc(value) : value;
}

function numberText(runtime: Runtime, binding: Binding, value: Integer): string {
  const { base } = binding;
  if (binding.type === 'float') {
    runtime.budget.checkString(base);
    return formatFloat(Number(value), has(binding, Attribute.fixed) ? 'F' : 'E', base || DEFAULT_DIGITS);
  }
  return base === 0 || base === 10 ? String(value) : formatInteger(runtime, value, base);
}

/** The value as the shell itself reads it, untouched by `-L`, `-u` and their kin. */
export function contentOf(runtime: Runtime, binding: Binding): Content | undefined {
  const value = rawValue(runtime, binding);
  return typeof value === 'number' || typeof value === 'bigint' ? numberText(runtime, binding, value) : value;
}
