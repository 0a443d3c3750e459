// What `typeset` does to one name.

import type { ZshError } from '../runtime/error';
import type { Runtime } from '../runtime/runtime';
import { type Assigned, assignTo, SILENTLY } from './assign';
import { Attribute, type Binding, exists, has, isCollection, isNumeric, type ParameterType } from './binding';
import { declareConfined, isConfined } from './confined';
import {
  attributesIn,
  COLLECTION_FLAGS,
  type Declaration,
  flagsOf,
  FLOAT_FLAGS,
  TYPE_FLAGS,
  TypeFlag,
  typeOf,
} from './declaration';
import { follow, isAutoloaded, locate, peerOf, type Place, placeAt, placeOf } from './lookup';
import { isParameterName } from './names';
import { contentOf } from './read';
import { parseReferent, setReferent } from './references';
import { accessOf, emptyValue } from './special';
import type { CompiledSubscript } from './subscript';
import { copyOfValue, preserveValue } from './temporary';
import { unsetBinding } from './unset';
import { checkBarrier, checkWritable, createGlobal, createLocal, reset, store } from './write';

/** One name of a `typeset`, and what it is given. */
export interface Operand {
  readonly name: string;
  readonly subscript?: CompiledSubscript;
  readonly value?: Assigned;
}

/** Whether it worked; or the parameter, where it exists and nothing was asked of it. */
export type Outcome = boolean | Binding;

/** The name with its subscript, as it was written. */
export const operandName = ({ name, subscript }: Operand): string =>
  subscript ? `${name}[${subscript.raw}]` : name;

const isList = (value: Assigned | undefined): boolean => typeof value === 'object';

export function refusal(runtime: Runtime, { builtin }: Declaration, message: string): ZshError {
  return runtime.error(message, { builtin });
}

function checkName(runtime: Runtime, name: string, declaration: Declaration): void {
  if (/^\d/.test(name)) throw refusal(runtime, declaration, `not an identifier: ${name}`);
  if (!isParameterName(runtime, name))
    throw refusal(runtime, declaration, `not valid in this context: ${name}`);
}

function checkFits(
  runtime: Runtime,
  { name, value }: Operand,
  type: ParameterType,
  declaration: Declaration,
): void {
  if (value !== undefined && isList(value) !== isCollection(type))
    throw refusal(runtime, declaration, `${name}: inconsistent type for assignment`);
}

/** Whether the declaration acts on this binding, and does not hide it with a local. */
export const reaches = (runtime: Runtime, binding: Binding, { local }: Declaration): boolean =>
  !local || binding.level === runtime.params.level;

/** Sets attributes and the value. Read-only comes last, so that the value gets in. */
function fill(
  runtime: Runtime,
  binding: Binding,
  value: Assigned | undefined,
  declaration: Declaration,
): true {
  const { params } = runtime;
  const { on, off, base, width } = declaration;
  params.setAttributes(binding, (binding.attributes | (attributesIn(on) & ~Attribute.readonly)) & ~off);
  if (base !== undefined && isNumeric(binding.type)) binding.base = base;
  if (width !== undefined) binding.width = width;
  const place = placeAt(params.slot(binding.name), binding);
  if (value !== undefined) assignTo(runtime, follow(runtime, place) ?? place, undefined, value, SILENTLY);
  binding.attributes |= on & Attribute.readonly;
  return true;
}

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

/** Whether the parameter would have to become another kind. */
function changesType(binding: Binding, { value }: Operand, { on, off }: Declaration): boolean {
  const flags = flagsOf(binding);
  const changed = ((off & flags) | (on & ~flags)) & (TYPE_FLAGS | Attribute.tied) & ~TypeFlag.reference;
  return (changed !== 0 && changed !== FLOAT_FLAGS) || (isList(value) && !isCollection(binding.type));
}

/** A special keeps its type and stays read-only, but for SECONDS, which is either kind of number. */
function specialType(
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

/** A local that is as special as what it hides. It starts empty, and the old value returns after it. */
function localizeSpecial(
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
  Object.assign(local, { special, tie, release, base: type === outer.type ? outer.base : 0 });
  local.attributes =
    (special ? accessOf(special) : 0) | (outer.attributes & (Attribute.readonly | Attribute.fixed));
  if (!kept && value === undefined) store(runtime, local, emptyValue(type));
  return fill(runtime, local, value, declaration);
}

/** A binding with no value yet: a new local, or the unset one that the name has, or a new global. */
export function fresh(
  runtime: Runtime,
  { slot, binding }: Place,
  type: ParameterType,
  local: boolean,
): Binding {
  const { level } = runtime.params;
  if (local && level > 0 && binding?.level !== level) {
    return slot.binding?.level === level
      ? reset(runtime, slot.binding, type)
      : createLocal(runtime, slot, type);
  }
  if (binding) checkBarrier(runtime, binding, binding.name);
  return binding ? reset(runtime, binding, type) : createGlobal(runtime, slot, type);
}

export function startsUnset({ options }: Runtime, on: number): boolean {
  return (
    options.typesetToUnset || (options.posixBuiltins && (on & (Attribute.readonly | Attribute.export)) !== 0)
  );
}

function create(runtime: Runtime, place: Place, operand: Operand, declaration: Declaration): true {
  const { value } = operand;
  const on =
    isList(value) && !(declaration.on & TYPE_FLAGS) ? declaration.on | TypeFlag.array : declaration.on;
  const type = typeOf(on);
  checkFits(runtime, operand, type, declaration);
  const binding = fresh(runtime, place, type, declaration.local);
  if (value === undefined && startsUnset(runtime, on))
    binding.attributes = Attribute.unset | Attribute.declared;
  if (value === undefined && on & Attribute.export && !isCollection(type))
    binding.attributes |= Attribute.withheld;
  if (runtime.options.allExport) binding.attributes |= Attribute.export;
  return fill(runtime, binding, value, declaration);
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
function declareReference(runtime: Runtime, operand: Operand, declaration: Declaration): Outcome {
  const slot = runtime.params.slot(operand.name);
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
  const { interceptor, level } = runtime.params;
  if (interceptor) return interceptor(operand, declaration);
  const confines = declaration.confined && declaration.local && level > 0;
  return (confines ? declareConfined : declareAsAsked)(runtime, operand, declaration);
}

export function declareAsAsked(runtime: Runtime, operand: Operand, declaration: Declaration): Outcome {
  const { name, subscript, value } = operand;
  const { on, local } = declaration;
  const slot = runtime.params.slot(name);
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
