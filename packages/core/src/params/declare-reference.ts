// `typeset -n`

import type { Runtime } from '../runtime/runtime';
import { Attribute, type Binding, exists, has } from './binding';
import { isConfined } from './confined';
import { attributesIn, type Declaration } from './declaration';
import { placeAt } from './lookup';
import { parseReferent, setReferent } from './references';
import { unsetBinding } from './unset';
import { reset } from './write';
import { checkFits, fill, fresh, type Operand, type Outcome, reaches, refusal } from './declare-steps';

/** A read-only parameter becomes a reference only when `+r` frees it, and then keeps its value. */
function freeReference(
  runtime: Runtime,
  binding: Binding,
  operand: Operand,
  declaration: Declaration,
): Outcome {
  if (
    !(declaration.off & Attribute.readonly) &&
    (binding.type !== 'reference' || operand.value !== undefined)
  ) {
    const kind = binding.type === 'reference' ? 'reference' : 'variable';
    throw refusal(runtime, declaration, `${operand.name}: read-only ${kind}`);
  }
  const text = binding.type === 'scalar' || binding.type === 'reference' ? (binding.value as string) : '';
  const referent = parseReferent(runtime, text, false);
  setReferent(
    runtime,
    reset(runtime, binding, 'reference', Attribute.indirect | (binding.attributes & Attribute.readonly)),
    text,
    referent,
  );
  return fill(runtime, binding, operand.value, declaration);
}

/** A reference always starts afresh, from its value or from the scalar that it replaces. */
export function declareReference(runtime: Runtime, operand: Operand, declaration: Declaration): Outcome {
  const slot = runtime.params.slotOrField(operand.name);
  const { binding } = slot;
  const old = binding && reaches(runtime, binding, declaration) && exists(binding) ? binding : undefined;
  if (old?.special)
    throw refusal(runtime, declaration, `${operand.name}: can't change type of a special parameter`);
  if (old && has(old, Attribute.readonly)) return freeReference(runtime, old, operand, declaration);
  checkFits(runtime, operand, 'reference', declaration);
  const inherits = old && !has(old, Attribute.unset) && old.type === 'scalar';
  const text = (operand.value ?? (inherits ? old.value : undefined)) as string | undefined;
  const referent = parseReferent(runtime, text ?? '', (declaration.on & Attribute.upper) !== 0);
  if (referent && !declaration.confined && isConfined(runtime.params.slot(referent.name).binding)) {
    runtime.warn(`${referent.name}: invalid reference`, declaration.builtin);
    return false;
  }
  if (old?.tie) unsetBinding(runtime, old);
  const reference = fresh(runtime, placeAt(slot, slot.binding), 'reference', declaration.local);
  reference.attributes = Attribute.indirect | attributesIn(declaration.on);
  if (text !== undefined) setReferent(runtime, reference, text, referent);
  else if (runtime.options.typesetToUnset) reference.attributes |= Attribute.unset | Attribute.declared;
  return true;
}
