// `typeset -T`: a scalar and an array that are one value.

import type { Runtime } from '../runtime/runtime';
import { assignTo, SILENTLY } from './assign';
import { Attribute, type Binding, has, type Tie } from './binding';
import { Field } from './compound';
import { type Declaration, TypeFlag } from './declaration';
import { declare } from './declare';
import { type Operand, operandName, reaches, refusal } from './declare-steps';
import { locate, peerOf, placeAt } from './lookup';
import { contentOf } from './read';
import { copyOfValue } from './temporary';
import { unsetBinding } from './unset';
import { checkWritable } from './write';

function problemWith(scalar: Operand, array: Operand): string | undefined {
  if (typeof scalar.value === 'object') return `first argument of tie must be scalar: ${scalar.name}`;
  if (typeof array.value === 'string') return `second argument of tie must be array: ${array.name}`;
  if (scalar.name === array.name) return `can't tie a variable to itself: ${scalar.name}`;
  if (scalar.subscript ?? array.subscript) return `can't tie array elements: ${operandName(scalar)}`;
  if (scalar.value !== undefined && array.value)
    return `only one tied parameter can have value: ${scalar.name}`;
  return undefined;
}

/** A special that is tied may be tied again only just as it is. */
function specialProblem(
  own: Binding | undefined,
  other: Binding | undefined,
  wanted: Tie,
): string | undefined {
  const tie = own?.special?.tie;
  if (!own || !tie) return undefined;
  if (tie.scalar === wanted.scalar && tie.array === wanted.array && other?.tie === tie)
    return tie.separator === wanted.separator
      ? undefined
      : 'cannot change the join character of special tied parameters';
  const peer = own.name === tie.scalar ? tie.array : tie.scalar;
  return `${own.name} special parameter can only be tied to special parameter ${peer}`;
}

function tiedProblem(runtime: Runtime, scalar: Binding, array: Binding | undefined): string | undefined {
  if (scalar.type !== 'scalar') return `already tied as non-scalar: ${scalar.name}`;
  return peerOf(runtime, scalar) === array ? undefined : `can't tie already tied scalar: ${scalar.name}`;
}

/** A reference that the declaration reaches stands for its referent. */
function nameBehind(runtime: Runtime, { name }: Operand, declaration: Declaration): string {
  const named = runtime.params.slot(name);
  const slot = runtime.params.hooks?.slotFor(named, declaration.local ? 'declare' : 'assign') ?? named;
  if (slot instanceof Field) throw refusal(runtime, declaration, `can't tie a field: ${name}`);
  return slot.binding?.referent && reaches(runtime, slot.binding, declaration)
    ? locate(runtime, slot).slot.name
    : slot.name;
}

function assign(runtime: Runtime, binding: Binding, value: Operand['value']): void {
  if (value !== undefined)
    assignTo(runtime, placeAt(runtime.params.slot(binding.name), binding), undefined, value, SILENTLY);
}

/** Declares both halves; only the scalar is exported. Read-only is left for the caller. */
function declareHalves(runtime: Runtime, tie: Tie, declaration: Declaration): [Binding, Binding] | undefined {
  const on = declaration.on & ~(Attribute.tied | Attribute.readonly);
  const { off } = declaration;
  declare(
    runtime,
    { name: tie.array },
    { ...declaration, on: (on | TypeFlag.array) & ~Attribute.export, off: off & ~TypeFlag.array },
  );
  declare(runtime, { name: tie.scalar }, { ...declaration, on });
  const [scalar, array] = [tie.scalar, tie.array].map((name) => runtime.params.slot(name).binding);
  return scalar && array && [scalar, array];
}

function join(runtime: Runtime, tie: Tie, halves: readonly Binding[]): void {
  for (const half of halves) {
    if (half.special) continue;
    runtime.params.setAttributes(half, half.attributes | Attribute.tied);
    half.tie = tie;
  }
}

/** Frees the names for a new tie, and returns what the scalar passes on: its value, and whether it is exported. */
function makeRoom(runtime: Runtime, tie: Tie, declaration: Declaration): { text?: string; exported: number } {
  const [scalar, array] = [tie.scalar, tie.array].map((name) => {
    const { binding } = runtime.params.slot(name);
    return binding && reaches(runtime, binding, declaration) && !has(binding, Attribute.unset)
      ? binding
      : undefined;
  });
  const content = scalar && contentOf(runtime, scalar);
  const exported = (scalar?.attributes ?? 0) & Attribute.export & ~declaration.off;
  for (const old of [array, scalar]) if (old && !old.special) unsetBinding(runtime, old);
  return { text: typeof content === 'string' ? content : undefined, exported };
}

/** Returns false where it has warned. */
export function declareTie(
  runtime: Runtime,
  scalar: Operand,
  array: Operand,
  separator: string,
  declaration: Declaration,
): boolean {
  const problem = problemWith(scalar, array);
  if (problem !== undefined) throw refusal(runtime, declaration, problem);
  const tie: Tie = {
    scalar: nameBehind(runtime, scalar, declaration),
    array: nameBehind(runtime, array, declaration),
    separator,
  };
  const [oldScalar, oldArray] = [tie.scalar, tie.array].map((name) => runtime.params.slot(name).binding);
  const tied =
    oldScalar?.tie && (oldScalar.special ?? reaches(runtime, oldScalar, declaration)) ? oldScalar : undefined;
  const warning =
    specialProblem(oldScalar, oldArray, tie) ??
    specialProblem(oldArray, oldScalar, tie) ??
    (tied && tiedProblem(runtime, tied, oldArray));
  if (warning !== undefined) {
    runtime.warn(warning, declaration.builtin);
    return false;
  }
  const resplits = tied && tied.tie?.separator !== separator;
  if (resplits && oldArray) checkWritable(runtime, oldArray);
  // Tied again, the pair keeps its elements, which a new separator may split further.
  const elements = tied && oldArray && (copyOfValue(runtime, oldArray) as string[] | undefined);
  const old = tied
    ? { text: elements?.length ? elements.join(separator) : undefined, exported: 0 }
    : makeRoom(runtime, tie, declaration);
  const halves = declareHalves(runtime, tie, { ...declaration, on: declaration.on | old.exported });
  if (!halves) return false;
  join(runtime, tie, halves);
  // As in zsh, `-r` lets the scalar's value in, but not the array's.
  if (array.value)
    runtime.params.setAttributes(halves[1], halves[1].attributes | (declaration.on & Attribute.readonly));
  assign(runtime, halves[1], array.value);
  if (!array.value && !has(halves[0], Attribute.readonly))
    assign(runtime, halves[0], scalar.value ?? old.text);
  for (const half of halves)
    runtime.params.setAttributes(half, half.attributes | (declaration.on & Attribute.readonly));
  return true;
}
