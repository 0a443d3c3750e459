// The whole table as plain data, for a shell that carries on in another process.

import type { Runtime } from '../runtime/runtime';
import { Association, type AssociationState } from './association';
import { Attribute, Binding, type ParameterType, type Slot, type Tie } from './binding';
import { type Fields, fieldsOf, makeCompound } from './compound';
import { confine, isConfined } from './confined';
import { elementsOf } from './elements';
import { positionals, setPositionals } from './positionals';
import { type ChangingState, changingState, restoreChangingState } from './random';
import { parseReferent } from './references';
import { emptyValue } from './special';
import type { Integer } from './value';

interface BindingSnapshot {
  readonly type: ParameterType;
  readonly value: string | Integer | string[] | AssociationState;
  readonly level: number;
  readonly attributes: number;
  readonly base: number;
  readonly width: number;
  readonly special: boolean;
  readonly confined: boolean;
  /** Structured cloning keeps the two halves' tie one object. */
  readonly tie: Tie | undefined;
  /** Of a compound. */
  readonly fields: readonly (readonly [key: string, bindings: readonly BindingSnapshot[]])[] | undefined;
}

/** It survives structured cloning. */
export interface ParamsSnapshot {
  readonly level: number;
  readonly argzero: string;
  readonly positionals: readonly string[];
  readonly inherited: ReadonlyMap<string, string>;
  readonly native: boolean;
  readonly utf8ByDefault: boolean;
  readonly changing: ChangingState;
  /** Each name's bindings, outermost first. */
  readonly names: ReadonlyMap<string, readonly BindingSnapshot[]>;
}

/** A special that only a scope has goes along as its value. */
function frozen(runtime: Runtime, binding: Binding): Binding {
  const { name, type, level, special, outer } = binding;
  if (!special || level === 0 || runtime.features.params.has(name) || isConfined(binding)) return binding;
  const value = special.type === 'association' ? undefined : special.get(runtime.zsh);
  return new Binding(
    name,
    type,
    typeof value === 'object' ? [...value] : (value ?? emptyValue(type)),
    level,
    outer,
    0,
  );
}

function snapshotBindings(runtime: Runtime, slot: Slot): BindingSnapshot[] {
  const snapshots: BindingSnapshot[] = [];
  for (let live = slot.binding; live; live = live.outer) {
    const binding = frozen(runtime, live);
    const stored = binding.type === 'array' ? elementsOf(runtime, binding) : binding.value;
    const value = typeof stored === 'object' && !Array.isArray(stored) ? stored.state() : stored;
    const { type, level, attributes, base, width, special, tie } = binding;
    const confined = isConfined(binding);
    snapshots.push({
      type,
      value,
      level,
      attributes,
      base,
      width,
      special: !!special && !confined,
      confined,
      tie,
      fields: fieldsOf(binding)
        ?.list()
        .map((field) => [field.key, snapshotBindings(runtime, field)]),
    });
  }
  return snapshots.reverse();
}

export function snapshotParams(runtime: Runtime): ParamsSnapshot {
  const { params } = runtime;
  const { level, argzero, inherited, native, utf8ByDefault } = params;
  const used = params.madeSlots().filter((slot) => slot.binding ?? slot.permanent);
  const names = new Map(used.map((slot) => [slot.name, snapshotBindings(runtime, slot)]));
  const changing = changingState(runtime);
  return {
    level,
    argzero,
    positionals: positionals(runtime),
    inherited,
    native,
    utf8ByDefault,
    changing,
    names,
  };
}

function restoreBinding(
  runtime: Runtime,
  name: string,
  snapshot: BindingSnapshot,
  outer: Binding | undefined,
  first: Binding | undefined,
): Binding {
  const { type, value, level, attributes, base, width, tie } = snapshot;
  const stored = typeof value === 'object' && !Array.isArray(value) ? Association.restore(value) : value;
  const binding = new Binding(name, type, stored, level, outer, 0);
  const special = snapshot.special ? first?.special : undefined;
  const referent = type === 'reference' ? parseReferent(runtime, value as string, false) : undefined;
  Object.assign(binding, { base, width, special, referent, tie: special?.tie ?? tie });
  // The special of a module that this shell lacks is left unset.
  runtime.params.setAttributes(binding, snapshot.special && !special ? Attribute.unset : attributes);
  if (snapshot.fields) restoreFields(runtime, makeCompound(runtime, binding), snapshot.fields);
  if (snapshot.confined) confine(runtime, binding);
  return binding;
}

function restoreFields(
  runtime: Runtime,
  fields: Fields,
  saved: NonNullable<BindingSnapshot['fields']>,
): void {
  for (const [key, [snapshot]] of saved) {
    const field = fields.slot(key);
    runtime.params.bind(
      field,
      snapshot && restoreBinding(runtime, field.name, snapshot, undefined, undefined),
    );
  }
}

/** Fills a new shell, whose modules are loaded already. It never leaves the scopes that it starts in. */
export function restoreParams(runtime: Runtime, snapshot: ParamsSnapshot): void {
  const { params } = runtime;
  const { level, argzero, inherited, native, utf8ByDefault } = snapshot;
  Object.assign(params, { level, argzero, inherited, native, utf8ByDefault });
  setPositionals(runtime, [...snapshot.positionals]);
  restoreChangingState(runtime, snapshot.changing);
  for (const slot of params.madeSlots()) if (inherited.has(slot.name)) params.initialize(slot);
  for (const [name, bindings] of snapshot.names) {
    const slot = params.slot(name);
    const first = slot.binding;
    slot.binding = bindings.reduce<Binding | undefined>(
      (outer, each) => restoreBinding(runtime, name, each, outer, first),
      undefined,
    );
  }
}
