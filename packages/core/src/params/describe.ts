import type { Runtime } from '../runtime/runtime';
import { Attribute, type Binding, exists, has } from './binding';
import { fieldsOf } from './compound';
import { locate, placeOf } from './lookup';
import { isPosition } from './names';

const KEYWORDS: readonly (readonly [number, string])[] = [
  [Attribute.left, 'left'],
  [Attribute.rightBlanks, 'right_blanks'],
  [Attribute.rightZeros, 'right_zeros'],
  [Attribute.lower, 'lower'],
  [Attribute.upper, 'upper'],
  [Attribute.readonly, 'readonly'],
  [Attribute.tag, 'tag'],
  [Attribute.tied, 'tied'],
  [Attribute.export, 'export'],
  [Attribute.unique, 'unique'],
  [Attribute.hide, 'hide'],
  [Attribute.hideValue, 'hideval'],
];

/** A binding's type and attributes, as `(t)` and `$parameters` give them. */
function describeBinding(binding: Binding): string {
  const words: string[] = [
    binding.type === 'reference' ? 'nameref' : fieldsOf(binding) ? 'compound' : binding.type,
  ];
  if (binding.level > 0) words.push('local');
  for (const [attribute, keyword] of KEYWORDS) if (has(binding, attribute)) words.push(keyword);
  if (binding.special) words.push('special');
  return words.join('-');
}

/** `${(t)name}` */
export function describeType(runtime: Runtime, name: string, unresolved: boolean): string | undefined {
  if (isPosition(name) && Number(name) > 0) return 'array-special';
  const slot = runtime.params.slot(name);
  const { binding } = unresolved ? placeOf(runtime, slot) : locate(runtime, slot);
  return binding && exists(binding) ? describeBinding(binding) : undefined;
}

/** The parameters that a script can see, in no order. */
export function visibleBindings(runtime: Runtime): Binding[] {
  return runtime.params
    .bindings()
    .filter((binding) => exists(binding) && (binding.name === '0' || !isPosition(binding.name)));
}
