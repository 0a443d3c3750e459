// A whole parameter as plain data, and back.

import type { Runtime } from '../runtime/runtime';
import type { Assigned } from './assign';
import { Association } from './association';
import { Attribute, type Binding, exists, has, isNumeric, type Slot, type Tie } from './binding';
import { Field, fieldPlace, fieldsOf, makeCompound } from './compound';
import { isConfined } from './confined';
import { type Declaration, TypeFlag } from './declaration';
import { declare } from './declare';
import { checkName, create, fill, fresh, reaches } from './declare-steps';
import { locate, NO_SUBSCRIPTS, type Place, placeAt, placeOf } from './lookup';
import type { ParsedName } from './named';
import { writeNumeric } from './numbers';
import type { AttributeName, ParameterRecord } from './public';
import { isEntries, rawValue } from './read';
import { setReferent } from './references';
import { declareTie } from './tie';
import { unsetBinding } from './unset';
import { checkWritable } from './write';

const NAMES: readonly AttributeName[] = [
  'left',
  'rightBlanks',
  'rightZeros',
  'lower',
  'upper',
  'readonly',
  'export',
  'unique',
  'tag',
  'hide',
  'hideValue',
  'fixed',
];
const bitsOf = (names: readonly AttributeName[] = []): number =>
  names.reduce((bits, name) => bits | Attribute[name], 0);

function valueOf(runtime: Runtime, binding: Binding): ParameterRecord['value'] {
  const recordsOf = (fields: Field[]): [string, ParameterRecord][] =>
    fields.flatMap(({ key, binding }) => (binding ? [[key, recordOf(runtime, binding)] as const] : []));
  const fields = fieldsOf(binding);
  if (fields) return new Map(runtime.budget.nest(() => recordsOf(fields.list())));
  const value = rawValue(runtime, binding);
  if (typeof value !== 'object') return value;
  if (!isEntries(value)) return [...value];
  // The order of arrival is what gives the same order of listing again.
  const keys = value instanceof Association ? value.state().keys : value.keys();
  return new Map(keys.flatMap((key) => (value.get(key) === undefined ? [] : [[key, value.get(key) ?? '']])));
}

function recordOf(runtime: Runtime, binding: Binding): ParameterRecord {
  const { type, base, width, tie, special, level } = binding;
  runtime.budget.spend(1);
  return {
    type: fieldsOf(binding) ? 'compound' : type,
    value: valueOf(runtime, binding),
    attributes: NAMES.filter((name) => has(binding, Attribute[name])),
    ...(isNumeric(type) && base !== 0 && { [type === 'integer' ? 'base' : 'digits']: base }),
    ...(level > 0 && { depth: level }),
    ...(width !== 0 && { width }),
    ...(tie && { tie: { ...tie } }),
    ...(special && !isConfined(binding) && { special: true }),
  } as ParameterRecord;
}

/** Subscripts can only lead to fields: any other part has no record. */
function descend(runtime: Runtime, start: Place): Place | undefined {
  let place: Place | undefined = start;
  while (place?.subscripts.length) place = fieldPlace(runtime, place, NO_SUBSCRIPTS);
  return place;
}

export function inspect(
  runtime: Runtime,
  { name, subscripts }: ParsedName,
  follow: boolean,
): ParameterRecord | undefined {
  const place = (follow || subscripts.length > 0 ? locate : placeOf)(runtime, runtime.params.slot(name));
  const binding = descend(runtime, { ...place, subscripts: [...place.subscripts, ...subscripts] })?.binding;
  return binding && exists(binding) ? recordOf(runtime, binding) : undefined;
}

function declarationOf(record: ParameterRecord, local: boolean): Declaration {
  const { type, attributes, base, digits, width } = record;
  const own = bitsOf(attributes) & ~Attribute.readonly;
  const float = own & Attribute.fixed ? 0 : TypeFlag.scientific;
  const flag =
    type === 'scalar' ? 0 : type === 'float' ? float : TypeFlag[type === 'compound' ? 'association' : type];
  const off = bitsOf(NAMES) & ~own & ~Attribute.readonly;
  return { on: own | flag, off, local, base: base ?? digits, width };
}

function assignedOf(record: ParameterRecord): Assigned | undefined {
  if (record.type === 'scalar') return record.value;
  if (record.type === 'array') return record.value?.slice();
  return record.type === 'association' && record.value ? [...record.value].flat() : undefined;
}

/** Gives a binding of the right type its attributes and value. */
function fillFrom(runtime: Runtime, slot: Slot, record: ParameterRecord, declaration: Declaration): void {
  const { binding } = slot;
  if (!binding) return;
  checkWritable(runtime, binding);
  // Splitting the scalar anew would lose the elements that hold the separator.
  const isInStep = binding.tie && rawValue(runtime, binding) === record.value;
  fill(runtime, binding, isInStep ? undefined : assignedOf(record), declaration);
  if (record.value === undefined) binding.attributes |= Attribute.unset | Attribute.declared;
  else if (record.type === 'integer') writeNumeric(runtime, slot, record.value);
  else if (record.type === 'float') writeNumeric(runtime, slot, { float: record.value });
  else if (record.type === 'reference') setReferent(runtime, binding, record.value);
  else if (record.type === 'compound') fillFields(runtime, binding, record.value);
  runtime.params.setAttributes(binding, binding.attributes | bitsOf(record.attributes));
}

function fillFields(runtime: Runtime, binding: Binding, records: ReadonlyMap<string, ParameterRecord>): void {
  runtime.params.setAttributes(binding, binding.attributes & ~(Attribute.unset | Attribute.declared));
  const fields = makeCompound(runtime, binding);
  runtime.budget.nest(() => {
    for (const [key, record] of records) restoreAt(runtime, fields.slot(key), record, false);
  });
}

function tieAgain(runtime: Runtime, { binding, name }: Slot, tie: Tie, local: boolean): void {
  const declaration = { on: Attribute.tied, off: 0, local };
  const isSame = ({ scalar, array, separator }: Tie): boolean =>
    scalar === tie.scalar && array === tie.array && separator === tie.separator;
  if (binding?.tie && isSame(binding.tie) && reaches(runtime, binding, declaration)) return;
  const isTied =
    (name === tie.scalar || name === tie.array) &&
    declareTie(runtime, { name: tie.scalar }, { name: tie.array }, tie.separator, declaration);
  if (!isTied) throw runtime.error(`${name}: can't tie ${tie.scalar} and ${tie.array}`);
}

/** Leaves in the slot a binding of the record's type, in the scope that the declaration asks for. */
function makeRoom(runtime: Runtime, slot: Slot, { type }: ParameterRecord, declaration: Declaration): void {
  const old = slot.binding;
  const isReached = old && reaches(runtime, old, declaration);
  if (old?.special && (isReached || !has(old, Attribute.hide))) {
    if (old.type !== (type === 'compound' && isConfined(old) ? 'association' : type))
      throw runtime.error(`${slot.name}: can't change type of a special parameter`);
    declare(runtime, { name: slot.name }, declaration);
    return;
  }
  if (isReached) unsetBinding(runtime, old);
  const place = placeAt(slot, slot.binding);
  if (type === 'reference') fresh(runtime, place, type, declaration.local).attributes |= Attribute.indirect;
  else create(runtime, place, { name: slot.name }, declaration);
}

function restoreAt(runtime: Runtime, slot: Slot, record: ParameterRecord, local: boolean): void {
  const declaration = declarationOf(record, local && !(slot instanceof Field));
  runtime.budget.spend(1);
  if (record.tie) tieAgain(runtime, slot, record.tie, local);
  else makeRoom(runtime, slot, record, declaration);
  fillFrom(runtime, slot, record, declaration);
}

/** As for `typeset`, a reference in the same scope stands for its referent. */
export function restore(runtime: Runtime, parsed: ParsedName, record: ParameterRecord, local: boolean): void {
  const { name, subscripts } = parsed;
  const declaration = { on: 0, off: 0, local };
  checkName(runtime, name, declaration);
  const { slot, binding } = placeOf(runtime, runtime.params.slot(name), local ? 'declare' : 'assign');
  const follows = binding?.referent && record.type !== 'reference' && reaches(runtime, binding, declaration);
  if (!follows && subscripts.length === 0) {
    restoreAt(runtime, slot, record, local);
    return;
  }
  const found = locate(runtime, slot);
  const place = descend(runtime, { ...found, subscripts: [...found.subscripts, ...subscripts] });
  if (!place) throw runtime.error(`${name}: can't declare a part of a parameter`);
  if (place.binding !== place.slot.binding)
    throw runtime.error(`can't change type of hidden variable: ${place.slot.name}`);
  restoreAt(runtime, place.slot, record, false);
}
