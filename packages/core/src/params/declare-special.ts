// What a declaration may do to a special.

import type { Runtime } from '../runtime/runtime';
import { Attribute, type Binding, has, isCollection, isNumeric, type ParameterType } from './binding';
import { type Declaration, flagsOf, FLOAT_FLAGS, TYPE_FLAGS, TypeFlag, typeOf } from './declaration';
import { type Place } from './lookup';
import { accessOf, emptyValue } from './special';
import { copyOfValue, preserveValue } from './temporary';
import { checkWritable, createLocal, store } from './write';
import { checkFits, fill, isList, type Operand, refusal } from './declare-steps';

/** Whether the parameter would have to become another kind. */
export function changesType(binding: Binding, { value }: Operand, { on, off }: Declaration): boolean {
  const flags = flagsOf(binding);
  const changed = ((off & flags) | (on & ~flags)) & (TYPE_FLAGS | Attribute.tied) & ~TypeFlag.reference;
  return (changed !== 0 && changed !== FLOAT_FLAGS) || (isList(value) && !isCollection(binding.type));
}

/** A special keeps its type and stays read-only, but for SECONDS, which is either kind of number. */
export function specialType(
  runtime: Runtime,
  binding: Binding,
  operand: Operand,
  declaration: Declaration,
): ParameterType {
  const { name } = operand;
  if (isList(operand.value) && !isCollection(binding.type))
    throw refusal(runtime, declaration, `${name}: can't assign array value to non-array special`);
  const retyped = changesType(binding, operand, declaration);
  const type = retyped ? typeOf(declaration.on) : binding.type;
  const allowed = !retyped || (binding.special?.eitherNumber === true && isNumeric(type));
  if (allowed && !has(binding, declaration.off & Attribute.readonly)) return type;
  throw refusal(runtime, declaration, `${name}: can't change type of a special parameter`);
}

/** A local that is as special as what it hides. It starts empty, and the old value returns after it. */
export function localizeSpecial(
  runtime: Runtime,
  place: Place,
  outer: Binding,
  operand: Operand,
  declaration: Declaration,
): true {
  const type = specialType(runtime, outer, operand, declaration);
  const { special, tie } = outer;
  // `local path=/bin` is let through, and `local path=` empties it.
  const value =
    type === 'array' && typeof operand.value === 'string' ? [operand.value].filter(Boolean) : operand.value;
  checkFits(runtime, { ...operand, value }, type, declaration);
  if (value !== undefined) checkWritable(runtime, outer);
  const release = preserveValue(runtime, outer);
  const kept = has(outer, Attribute.readonly) || special?.keepsValue;
  const local = createLocal(
    runtime,
    place.slot,
    type,
    kept && special?.stored ? copyOfValue(runtime, outer) : undefined,
  );
  Object.assign(local, {
    special,
    tie,
    release,
    base: type === 'integer' && outer.type === type ? outer.base : 0,
  });
  local.attributes =
    (special ? accessOf(special) : 0) | (outer.attributes & (Attribute.readonly | Attribute.fixed));
  if (!kept && value === undefined) store(runtime, local, emptyValue(type));
  return fill(runtime, local, value, declaration);
}
