// The steps that every kind of declaration shares.

import type { ZshError } from '../runtime/error';
import type { Runtime } from '../runtime/runtime';
import { type Assigned, assignTo, SILENTLY } from './assign';
import { Attribute, type Binding, isCollection, isNumeric, type ParameterType } from './binding';
import { attributesIn, type Declaration, TYPE_FLAGS, TypeFlag, typeOf } from './declaration';
import { follow, type Place, placeAt } from './lookup';
import { isParameterName } from './names';
import type { CompiledSubscript } from './subscript';
import { checkBarrier, createGlobal, createLocal, reset } from './write';

/** One name of a `typeset`, and what it is given. */
export interface Operand {
  readonly name: string;
  readonly subscript?: CompiledSubscript;
  readonly value?: Assigned;
  /** The value is `(...)` as it was written, for a module to read. */
  readonly unexpanded?: boolean;
}

/** Whether it worked; or the parameter, where it exists and nothing was asked of it. */
export type Outcome = boolean | Binding;

/** The name with its subscript, as it was written. */
export const operandName = ({ name, subscript }: Operand): string =>
  subscript ? `${name}[${subscript.raw}]` : name;

export const isList = (value: Assigned | undefined): boolean => typeof value === 'object';

export function refusal(runtime: Runtime, { builtin }: Declaration, message: string): ZshError {
  return runtime.error(message, { builtin });
}

export function checkName(runtime: Runtime, name: string, declaration: Declaration): void {
  if (/^\d/.test(name)) throw refusal(runtime, declaration, `not an identifier: ${name}`);
  if (!isParameterName(runtime, name))
    throw refusal(runtime, declaration, `not valid in this context: ${name}`);
}

export function checkFits(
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
export function fill(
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
  const place = placeAt(params.slotOf(binding), binding);
  if (value !== undefined) assignTo(runtime, follow(runtime, place) ?? place, undefined, value, SILENTLY);
  binding.attributes |= on & Attribute.readonly;
  return true;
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

function startsUnset({ options }: Runtime, on: number): boolean {
  return (
    options.typesetToUnset || (options.posixBuiltins && (on & (Attribute.readonly | Attribute.export)) !== 0)
  );
}

export function create(runtime: Runtime, place: Place, operand: Operand, declaration: Declaration): true {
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
