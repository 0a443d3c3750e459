// Rule 2, internal parameter flags: what `typeset -L`, `-R`, `-Z`, `-l` and `-u` do to a substituted value.

import type { Runtime } from '../runtime/runtime';
import { toLower, toUpper } from '../text';
import { charactersOf } from '../text/characters';
import { Attribute, type Binding, has, isNumeric, JUSTIFIED } from './binding';

function justifyLeft(runtime: Runtime, binding: Binding, text: string, width: number): string {
  const trimmed = text.replace(has(binding, Attribute.rightZeros) ? /^0+/ : /^[ \t]+/, '');
  const characters = charactersOf(trimmed, runtime.multibyte);
  return characters.slice(0, width) + ' '.repeat(Math.max(width - characters.length, 0));
}

/** Where zeros go: after blanks and a number's sign and base. `undefined` for text that is no number. */
function placeForZeros(binding: Binding, text: string): number | undefined {
  if (isNumeric(binding.type)) return /^-?(?:0x|\d+#)?/.exec(text)?.[0].length;
  return /^[ \t]*(?=\d)/.exec(text)?.[0].length;
}

function justifyRight(runtime: Runtime, binding: Binding, text: string, width: number): string {
  const characters = charactersOf(text, runtime.multibyte);
  const missing = width - characters.length;
  if (missing <= 0) return characters.slice(-missing, characters.length);
  const at = has(binding, Attribute.rightZeros) ? placeForZeros(binding, text) : undefined;
  return at === undefined
    ? ' '.repeat(missing) + text
    : text.slice(0, at) + '0'.repeat(missing) + text.slice(at);
}

export function convertCase(runtime: Runtime, binding: Binding, text: string): string {
  if (has(binding, Attribute.lower)) return toLower(runtime, text);
  return has(binding, Attribute.upper) && binding.type !== 'reference' ? toUpper(runtime, text) : text;
}

export function applyInternalFlags(runtime: Runtime, binding: Binding, text: string): string {
  const { width } = binding;
  if (width === 0 || !has(binding, JUSTIFIED)) return convertCase(runtime, binding, text);
  runtime.budget.checkString(width);
  runtime.budget.allocate(width);
  const justify = has(binding, Attribute.left) ? justifyLeft : justifyRight;
  return convertCase(runtime, binding, justify(runtime, binding, text, width));
}
