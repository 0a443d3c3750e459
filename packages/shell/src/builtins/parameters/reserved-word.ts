// `typeset` and its kin as reserved words, whose arguments may be assignments.

import {
  type Assigned,
  Association,
  type Builtin,
  callBuiltin,
  CompiledSubscript,
  compileScalar,
  compileWord,
  constantText,
  createLocal,
  declare,
  type Operand,
  operandName,
  type ParameterType,
  quote,
  readPlainInteger,
  type Runtime,
  type Slot,
  type Stored,
  takeOptions,
  TypeFlag,
  typeOf,
  lazy,
} from '@zshkit/core/internal';
import type { Assignment, SimpleCommand, Word } from '@zshkit/syntax';
import { compileValue, traceValue } from '../../compile/assignment';
import { traceLine } from '../../compile/trace';
import type { Shell, Step } from '../../shell';
import { attachOperands, operandFor } from './operands';
import { type Request, requestOf, VARIANTS } from './request';
import { reportOf } from './typeset';

function compileOperand(runtime: Runtime, node: Assignment): () => Operand {
  const name = compileScalar(runtime, node.name.parts, 'none');
  const subscript = node.subscript && new CompiledSubscript(runtime, node.subscript);
  const value = compileValue(runtime, node);
  // `+=` is not supported here, and its plus sign makes the name invalid.
  const suffix = node.append ? '+' : '';
  if (node.value.type === 'Word' && node.value.raw.startsWith('('))
    return () => ({ name: name() + suffix, subscript, value: value(), unexpanded: true });
  return () =>
    subscript
      ? { name: name() + suffix, subscript, value: value() }
      : operandFor(runtime, name() + suffix, value());
}

function trace(
  shell: Shell,
  name: string,
  args: readonly string[],
  operands: readonly (Operand | undefined)[],
): void {
  const { runtime } = shell;
  const words = args.map((word, at) => {
    const operand = operands[at];
    if (operand?.value === undefined) return quote(runtime, word, 'output');
    return `${quote(runtime, operandName(operand), 'output')}=${traceValue(runtime, operand.value)}`;
  });
  traceLine(shell, [name, ...words].join(' '));
}

/** Expands every argument, and calls the builtin. */
function compileCall(
  shell: Shell,
  name: string,
  words: readonly (Word | Assignment)[],
): (builtin: Builtin) => number {
  const { runtime } = shell;
  const steps = words.map((word) =>
    word.type === 'Word'
      ? { words: compileWord(runtime, word, { assignment: true }) }
      : { operand: compileOperand(runtime, word) },
  );
  return (builtin) => {
    const args: string[] = [];
    const operands: (Operand | undefined)[] = [];
    for (const step of steps) {
      step.words?.(args);
      const operand = step.operand?.();
      if (!operand) continue;
      operands[args.length] = operand;
      args.push(`${operandName(operand)}=${typeof operand.value === 'string' ? operand.value : ''}`);
    }
    const first = operands.findIndex(Boolean);
    shell.lastArgument = args[(first < 0 ? args.length : first) - 1] ?? name;
    operands.length = args.length;
    if (first >= 0) attachOperands(args, operands);
    if (runtime.options.xtrace) trace(shell, name, args, operands);
    return callBuiltin(runtime, name, builtin, args, shell.io);
  };
}

/** A name that is known at compile time. */
interface FixedOperand {
  readonly slot: Slot;
  readonly value: (() => Assigned) | undefined;
}

function fixedOperand(runtime: Runtime, word: Word | Assignment): FixedOperand | undefined {
  const name = word.type === 'Word' ? word.raw : word.subscript || word.append ? '' : word.name.raw;
  if (!/^[A-Za-z_]\w*$/.test(name)) return undefined;
  return {
    slot: runtime.params.slot(name),
    value: word.type === 'Word' ? undefined : compileValue(runtime, word),
  };
}

const PLAIN_TYPES = TypeFlag.integer | TypeFlag.array | TypeFlag.association;

/** The value as a new local of this type holds it; `undefined` where that takes more than storing it. */
function storedValue(type: ParameterType, value: Assigned): Stored | undefined {
  if (typeof value === 'string')
    return type === 'scalar' ? value : type === 'integer' ? readPlainInteger(value) : undefined;
  if (!Array.isArray(value)) return undefined;
  if (type === 'association') return value.length % 2 === 0 ? Association.of(value) : undefined;
  return type === 'integer' ? undefined : value;
}

/** Makes the usual kind of local directly. Returns false where the full rules are needed. */
function makeLocal(runtime: Runtime, slot: Slot, type: ParameterType, value: Assigned | undefined): boolean {
  const { params, options } = runtime;
  const current = params.current(slot);
  const { binding } = current;
  if (
    params.level === 0 ||
    options.allExport ||
    params.hooks?.concern(slot.name) ||
    (binding && (binding.special || binding.level === params.level))
  )
    return false;
  const stored = value === undefined ? undefined : storedValue(type, value);
  if (stored === undefined && (value !== undefined || options.typesetToUnset)) return false;
  createLocal(runtime, current, Array.isArray(stored) ? 'array' : type, stored);
  return true;
}

function compileFixed(
  shell: Shell,
  request: Request,
  operands: readonly FixedOperand[],
  lastArgument: string,
): Step {
  const { runtime } = shell;
  const type = typeOf(request.on);
  const isPlain =
    request.local && request.plus === 0 && (request.on & ~PLAIN_TYPES) === 0 && request.base === undefined;
  const declareOne = (slot: Slot, value: Assigned | undefined): number => {
    if (isPlain && makeLocal(runtime, slot, type, value)) return 0;
    const outcome = declare(runtime, { name: slot.name, value }, request);
    if (typeof outcome !== 'boolean') shell.io.write(1, reportOf(runtime, outcome, request));
    return outcome ? 0 : 1;
  };
  const [only] = operands;
  if (only && operands.length === 1)
    return () => {
      const value = only.value?.();
      shell.lastArgument = lastArgument;
      return declareOne(only.slot, value);
    };
  return () => {
    const values = new Array<Assigned | undefined>(operands.length);
    for (let at = 0; at < values.length; at++) values[at] = operands[at]?.value?.();
    shell.lastArgument = lastArgument;
    let status = 0;
    for (let at = 0, operand; (operand = operands[at]); at++) status |= declareOne(operand.slot, values[at]);
    return status;
  };
}

/** Where the options and names are constant, as they nearly always are, they are read once. */
function compileConstant(
  shell: Shell,
  name: string,
  words: readonly (Word | Assignment)[],
): Step | undefined {
  const { runtime } = shell;
  const variant = VARIANTS.find((each) => each.name === name);
  const texts = words.map((word) => (word.type === 'Word' ? (constantText(word.parts) ?? '') : ''));
  const rest = [...texts];
  const options = variant && takeOptions(variant, rest);
  // What `-x` and `readonly` mean depends on options that may change.
  if (
    !options ||
    options.problem !== undefined ||
    /[fmpxT]/.test(options.letters) ||
    name === 'readonly' ||
    rest.length === 0
  )
    return undefined;
  const request = requestOf(runtime, variant, options, name);
  const operands = words.slice(-rest.length).map((word) => fixedOperand(runtime, word));
  if (request.problems.length > 0 || !operands.every((operand) => operand !== undefined)) return undefined;
  const first = words.findIndex((word) => word.type === 'Assignment');
  return compileFixed(shell, request, operands, texts[(first < 0 ? words.length : first) - 1] ?? name);
}

export function compileDeclaration(shell: Shell, node: SimpleCommand): Step {
  const { runtime } = shell;
  const [command, ...words] = node.words;
  const name = command?.type === 'Word' ? (constantText(command.parts) ?? command.raw) : '';
  const call = lazy(() => compileCall(shell, name, words));
  const general = (): number => {
    const builtin = runtime.features.builtins.get(name);
    return builtin ? call()(builtin) : 1;
  };
  const constant = compileConstant(shell, name, words);
  return constant ? () => (runtime.options.xtrace ? general() : constant()) : general;
}
