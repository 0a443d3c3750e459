// set, shift and unset.

import {
  assignNamed,
  type Binding,
  type Builtin,
  type BuiltinIO,
  checkWritable,
  contentOf,
  countElements,
  evaluateArithmetic,
  getArray,
  has,
  isCatchable,
  isParameterName,
  readPlainInteger,
  replaceRange,
  resolve,
  type Runtime,
  runtimeOf,
  setPositionals,
  SLOW_EDIT,
  sortWords,
  storageOf,
  toIndex,
  TypeFlag,
  type UnsetFailure,
  unsetNamed,
  unsetParameter,
} from '@zshkit/core/internal';
import { eachMatch } from '../commands/names';
import { unfunction } from '../commands/unhash';
import { applySetOptions } from '../options/set';
import { isOutsideNamespaces, listParameters, sortedNames } from './listing';

/** `set +A` replaces only as many elements as it is given. */
function setArray(runtime: Runtime, name: string, values: string[], overlay: boolean): void {
  const kept = overlay ? (getArray(runtime, name)?.slice(values.length) ?? []) : [];
  assignNamed(runtime, name, values.concat(kept));
}

export const set: Builtin = {
  run(io, args) {
    const runtime = runtimeOf(io.zsh);
    const { status, rest, array, sort, ended, hadOptions, plus } = applySetOptions(io, args);
    if (status !== undefined) return status;
    const values = sort === '' ? rest : sortWords(runtime, rest, { reverse: sort === '+' });
    const style = { value: plus ? 'never' : undefined } as const;
    if (array?.name !== undefined) setArray(runtime, array.name, values, array.plus);
    else if (array)
      io.write(
        listParameters(runtime, isOutsideNamespaces, TypeFlag.array, {
          value: array.plus ? 'never' : undefined,
        }),
      );
    else if (values.length > 0 || (ended && (hadOptions || !plus))) setPositionals(runtime, values);
    else if (!hadOptions) io.write(listParameters(runtime, isOutsideNamespaces, 0, style));
    return 0;
  },
};

function arrayNamed(runtime: Runtime, name: string): Binding | undefined {
  const binding = isParameterName(runtime, name) ? resolve(runtime, runtime.params.slot(name)) : undefined;
  return binding?.type === 'array' ? binding : undefined;
}

function shiftArray(io: BuiltinIO, binding: Binding, count: number, label: string): number {
  const runtime = runtimeOf(io.zsh);
  const storage = storageOf(runtime, binding);
  const length = has(storage, SLOW_EDIT)
    ? (contentOf(runtime, binding) as readonly string[]).length
    : countElements(storage);
  if (count > length) return io.fail(`shift count must be <= ${label}`);
  checkWritable(runtime, binding);
  replaceRange(runtime, binding, () => (io.options.has('p') ? [length - count, length] : [0, count]), []);
  return 0;
}

export const shift: Builtin = {
  options: 'p',
  run(io, args) {
    const runtime = runtimeOf(io.zsh);
    const [first] = args;
    let count = 1;
    if (first !== undefined && (readPlainInteger(first) !== undefined || !arrayNamed(runtime, first))) {
      count = readPlainInteger(first) ?? toIndex(evaluateArithmetic(runtime, first));
      args.shift();
    }
    if (count < 0) return io.fail('argument to shift must be non-negative');
    if (args.length === 0) return shiftArray(io, runtime.params.positionals, count, '$#');
    let status = 0;
    for (const name of args) {
      const binding = arrayNamed(runtime, name);
      if (binding) status |= shiftArray(io, binding, count, `\${#${name}}`);
    }
    return status;
  },
};

/** A bad name ends the command list, but a bad subscript only gives status 1. */
function unsetOne(io: BuiltinIO, text: string): number {
  const runtime = runtimeOf(io.zsh);
  let failure: UnsetFailure | undefined;
  try {
    failure = unsetNamed(runtime, text, io.options.has('n'));
  } catch (error) {
    if (isCatchable(error) && text.includes('[')) return 1;
    throw error;
  }
  if (!failure) return 0;
  const name = failure === 'invalid element for unset' ? text.slice(0, text.indexOf('[')) : text;
  throw runtime.error(`${name}: ${failure}`, { builtin: io.name });
}

/** It fails if nothing matches. */
function unsetMatching(io: BuiltinIO, patterns: readonly string[]): number {
  const runtime = runtimeOf(io.zsh);
  const names = (): string[] => sortedNames(runtime, () => true);
  const count = eachMatch(io, patterns, names, (name) => {
    unsetParameter(runtime, name, io.options.has('n'));
  });
  return count > 0 ? 0 : 1;
}

export const unset: Builtin = {
  options: 'fmvn',
  minArgs: 1,
  run(io, args) {
    if (io.options.has('f')) return unfunction(io, args);
    if (io.options.has('m')) return unsetMatching(io, args);
    return args.reduce((status, text) => status | unsetOne(io, text), 0);
  },
};
