// What `typeset` does to one name.

import type { ZshError } from '../runtime/error';
import type { Runtime } from '../runtime/runtime';
import { assignTo, SILENTLY } from './assign';
import { Attribute, type Binding, exists, has, isCollection } from './binding';
import { Field } from './compound';
import { declareConfined } from './confined';
import { COLLECTION_FLAGS, type Declaration, FLOAT_FLAGS, TYPE_FLAGS, TypeFlag, typeOf } from './declaration';
import { isAutoloaded, locate, peerOf, type Place, placeAt, placeOf } from './lookup';
import { contentOf } from './read';
import { unsetBinding } from './unset';
import { checkWritable, store } from './write';
import {
  checkFits,
  checkName,
  create,
  fill,
  isList,
  type Operand,
  operandName,
  type Outcome,
  reaches,
  refusal,
} from './declare-steps';
import { declareReference } from './declare-reference';
import { changesType, localizeSpecial, specialType } from './declare-special';

/** Removes duplicates that are there already. */
function makeUnique(runtime: Runtime, binding: Binding): void {
  if (has(binding, Attribute.unset | Attribute.readonly) || (binding.type !== 'array' && !binding.tie))
    return;
  const array = binding.type === 'array' ? binding : peerOf(runtime, binding);
  const elements = array && (contentOf(runtime, array) as readonly string[] | undefined);
  if (array && elements) store(runtime, array, [...new Set(elements)]);
}

function update(runtime: Runtime, binding: Binding, operand: Operand, declaration: Declaration): Outcome {
  const { on, off } = declaration;
  const { value } = operand;
  checkFits(runtime, operand, binding.type, declaration);
  if (on === 0 && off === 0 && value === undefined) return binding;
  if (off & Attribute.readonly ? runtime.options.posixBuiltins : value !== undefined)
    checkWritable(runtime, binding);
  if (has(binding, Attribute.unset) && !binding.special)
    runtime.params.setAttributes(binding, binding.attributes | Attribute.declared);
  if (has(binding, Attribute.withheld))
    runtime.params.setAttributes(binding, binding.attributes & ~Attribute.withheld);
  if (on & Attribute.unique) makeUnique(runtime, binding);
  return fill(runtime, binding, value, declaration);
}

function updateSpecial(
  runtime: Runtime,
  binding: Binding,
  operand: Operand,
  declaration: Declaration,
): Outcome {
  const type = specialType(runtime, binding, operand, declaration);
  runtime.params.prepare(binding);
  if (type !== binding.type) binding.base = type === 'integer' ? 10 : 0;
  binding.type = type;
  return update(runtime, binding, operand, declaration);
}

/** A scalar's text carries over to a number, and a number's to a scalar; so do export and read-only. */
function convert(
  runtime: Runtime,
  place: Place,
  binding: Binding,
  operand: Operand,
  declaration: Declaration,
): true {
  const { on, off } = declaration;
  if (isList(operand.value) && on & (TypeFlag.integer | FLOAT_FLAGS))
    throw refusal(runtime, declaration, `${operand.name}: can't assign array value to non-array`);
  if (!isList(operand.value)) checkFits(runtime, operand, typeOf(on), declaration);
  const carries = !isCollection(binding.type) && !(on & COLLECTION_FLAGS);
  const value = operand.value ?? (carries ? (contentOf(runtime, binding) as string | undefined) : undefined);
  const kept = binding.attributes & ~off & (Attribute.readonly | Attribute.export);
  runtime.params.setAttributes(binding, binding.attributes & ~Attribute.readonly);
  if (binding.tie) unsetBinding(runtime, binding);
  const target = binding.level === 0 && !exists(binding) ? { ...place, binding: undefined } : place;
  return create(runtime, target, { ...operand, value }, { ...declaration, on: on | kept, local: false });
}

function declarePart(runtime: Runtime, place: Place, operand: Operand, declaration: Declaration): true {
  const { subscript, value = '' } = operand;
  const { on, local } = declaration;
  const { level } = runtime.params;
  const refuse = (why: string): ZshError => refusal(runtime, declaration, `${operandName(operand)}: ${why}`);
  if (on & TypeFlag.reference) throw refuse('reference variable cannot be an array');
  if (on & Attribute.readonly) throw refuse("can't create readonly array elements");
  if (local && level > 0 && place.binding?.level !== level && !place.via)
    throw refuse("can't create local array elements");
  if (on & (isList(value) ? TYPE_FLAGS & ~TypeFlag.array : TYPE_FLAGS))
    throw refuse('inconsistent array element or slice assignment');
  assignTo(runtime, place, subscript, value, SILENTLY);
  return true;
}

function dropReference(
  runtime: Runtime,
  reference: Binding,
  operand: Operand,
  declaration: Declaration,
): Outcome {
  if (!(declaration.off & Attribute.readonly) && operand.value !== undefined)
    checkWritable(runtime, reference);
  runtime.params.setAttributes(reference, reference.attributes & ~(Attribute.indirect | Attribute.upper));
  Object.assign(reference, { type: 'scalar', referent: undefined, base: 0 });
  return declare(runtime, operand, declaration);
}

function declareThrough(
  runtime: Runtime,
  reference: Binding,
  operand: Operand,
  declaration: Declaration,
): Outcome {
  if (declaration.off & TypeFlag.reference) return dropReference(runtime, reference, operand, declaration);
  const place = locate(runtime, runtime.params.slot(operand.name));
  const target = { ...operand, name: place.slot.name };
  if (place.binding?.type !== 'reference') return declareAt(runtime, place, target, declaration);
  if (!(declaration.on & ~Attribute.readonly) && !isList(operand.value))
    return update(runtime, place.binding, target, declaration);
  runtime.warn(`${target.name}: can't change type of a named reference`, declaration.builtin);
  return false;
}

function isInUse({ options }: Runtime, binding: Binding): boolean {
  if (!has(binding, Attribute.unset) || binding.special) return true;
  return options.posixBuiltins && has(binding, Attribute.readonly | Attribute.export);
}

function declareAt(runtime: Runtime, place: Place, operand: Operand, declaration: Declaration): Outcome {
  if (operand.subscript ?? place.subscripts[0]) return declarePart(runtime, place, operand, declaration);
  const { binding } = place;
  const { on, off } = declaration;
  if (binding && isInUse(runtime, binding) && reaches(runtime, binding, declaration)) {
    if (binding.special) return updateSpecial(runtime, binding, operand, declaration);
    if (changesType(binding, operand, declaration))
      return convert(runtime, place, binding, operand, declaration);
    return update(runtime, binding, operand, declaration);
  }
  if (binding?.special && !((on | (binding.attributes & ~off)) & Attribute.hide))
    return localizeSpecial(runtime, place, binding, operand, declaration);
  if (!binding?.special) checkName(runtime, operand.name, declaration);
  return create(runtime, place, operand, declaration);
}

/** Stands in for `declare` while a module's declaration builtin runs. */
export type Interceptor = (operand: Operand, declaration: Declaration) => Outcome;

/** Declares one name, as `typeset` does. */
export function declare(runtime: Runtime, operand: Operand, declaration: Declaration): Outcome {
  const { interceptor, level, hooks } = runtime.params;
  if (interceptor) return interceptor(operand, declaration);
  const slot = hooks?.slotFor(runtime.params.slot(operand.name), declaration.local ? 'declare' : 'assign');
  // A field lives in the scope of its compound.
  if (slot instanceof Field) return declareAsAsked(runtime, operand, { ...declaration, local: false });
  const confines = declaration.confined && declaration.local && level > 0;
  return (confines ? declareConfined : declareAsAsked)(
    runtime,
    slot ? { ...operand, name: slot.name } : operand,
    declaration,
  );
}

export function declareAsAsked(runtime: Runtime, operand: Operand, declaration: Declaration): Outcome {
  const { name, subscript, value } = operand;
  const { on, local } = declaration;
  const slot = runtime.params.slotOrField(name);
  const { binding } = slot;
  if (!binding || /^(?!0$)\d/.test(name)) checkName(runtime, name, declaration);
  if (on & TypeFlag.reference && !subscript) return declareReference(runtime, operand, declaration);
  if (
    binding?.type === 'reference' &&
    exists(binding) &&
    (subscript || reaches(runtime, binding, declaration))
  )
    return declareThrough(runtime, binding, operand, declaration);
  // A local hides a module's parameter without loading it, and a bare global declaration leaves it be.
  if (local && runtime.params.level > 0)
    return declareAt(runtime, placeAt(slot, binding), operand, declaration);
  if (!binding && isAutoloaded(runtime, name) && value === undefined && !(on & TYPE_FLAGS)) return true;
  return declareAt(runtime, placeOf(runtime, slot), operand, declaration);
}
