import {
  evaluateArithmetic,
  formatNumber,
  lastInputBase,
  readPlainInteger,
  toDouble,
  toInteger,
  wrapInteger,
} from '../arithmetic';
import type { Runtime } from '../runtime/runtime';
import { assignTo } from './assign';
import { Attribute, type Binding, exists, isCollection, isNumeric, type Slot, SLOW_WRITE } from './binding';
import { plainBinding } from './compile-assign';
import { fetchFrom } from './fetch';
import { locate, NO_SUBSCRIPTS } from './lookup';
import { contentOf, rawValue } from './read';
import type { Integer, MathValue } from './value';
import { asText, INTERNAL_ACCESS } from './variables';
import { checkWritable, createAt, store, warnOfScope } from './write';

function inTypeOf(binding: Binding, value: MathValue): Integer {
  return binding.type === 'float' ? toDouble(value) : toInteger(value);
}

function sum(binding: Binding, left: Integer, right: Integer): Integer {
  const rough = Number(left) + Number(right);
  const exact = typeof left === 'number' && typeof right === 'number' && Number.isSafeInteger(rough);
  if (exact || binding.type === 'float') return rough;
  return wrapInteger(BigInt(left) + BigInt(right));
}

/** What assigning or adding `expression` makes of a number. An integer takes its base from the first. */
export function numberFor(runtime: Runtime, binding: Binding, expression: string, append: boolean): Integer {
  const plain = readPlainInteger(expression);
  const value = plain ?? inTypeOf(binding, evaluateArithmetic(runtime, expression));
  if (plain === undefined && binding.type === 'integer' && binding.base === 0) {
    runtime.params.prepare(binding);
    binding.base = lastInputBase(runtime) ?? 0;
  }
  return append ? sum(binding, (rawValue(runtime, binding) ?? 0) as Integer, value) : value;
}

/** A variable's value for arithmetic: a number, or text that is still to be evaluated. */
export function readNumeric(runtime: Runtime, slot: Slot): MathValue | string | undefined {
  const place = locate(runtime, slot);
  const { binding } = place;
  const isNumber = binding !== undefined && isNumeric(binding.type) && place.subscripts.length === 0;
  if (!isNumber || runtime.params.hooks?.dueAt(place)) {
    const text = asText(
      runtime,
      fetchFrom(runtime, place, NO_SUBSCRIPTS, INTERNAL_ACCESS, { separate: false }),
    );
    // A number that the hooks let through keeps the digits that its text lacks.
    if (!isNumber || !isNumeric(binding.type) || text !== contentOf(runtime, binding)) return text;
  }
  const value = rawValue(runtime, binding) as Integer | undefined;
  return value !== undefined && binding.type === 'float' ? { float: Number(value) } : value;
}

function needsType(runtime: Runtime, binding: Binding): boolean {
  if (binding.special ?? binding.tie) return false;
  if (!exists(binding)) return true;
  return isCollection(binding.type) && !runtime.options.kshArrays;
}

/** Assigns in arithmetic, and returns the value in the variable's type. WARN_NESTED_VAR lets an update pass. */
export function writeNumeric(runtime: Runtime, slot: Slot, value: MathValue, isUpdate = false): MathValue {
  const binding = plainBinding(runtime, slot, SLOW_WRITE);
  if (binding?.type !== 'integer' || typeof value !== 'number')
    return writeInGeneral(runtime, slot, value, isUpdate);
  runtime.params.prepare(binding);
  return (binding.value = value);
}

function writeInGeneral(runtime: Runtime, slot: Slot, value: MathValue, isUpdate: boolean): MathValue {
  const place = locate(runtime, slot, 'assign');
  let { binding } = place;
  const whole = place.subscripts.length === 0;
  if (whole && (!binding || needsType(runtime, binding))) {
    const type = runtime.options.posixIdentifiers
      ? 'scalar'
      : typeof value === 'object'
        ? 'float'
        : 'integer';
    binding = createAt(runtime, place, type, true);
    if (!binding) return value;
    if (type === 'float') binding.attributes |= Attribute.fixed;
  } else if (whole && binding && !isUpdate && !place.via) warnOfScope(runtime, binding, false, 'integer');
  if (!whole || !binding || !isNumeric(binding.type) || runtime.params.hooks?.dueAt(place)) {
    const text = formatNumber(runtime, value);
    assignTo(runtime, { ...place, binding }, undefined, text, { append: false, warn: !whole });
    return value;
  }
  checkWritable(runtime, binding);
  const stored = inTypeOf(binding, value);
  store(runtime, binding, stored);
  return binding.type === 'float' ? { float: Number(stored) } : stored;
}
