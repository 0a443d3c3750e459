import type { BuiltinIO, MathFunction, Zsh } from '@zshkit/core';
import { formatNumber, lastMathValue, type MathValue } from '@zshkit/core/internal';
import { inContext } from '../../compile/code';
import { abortIfExiting } from '../../compile/exit';
import { findFunction } from '../../compile/lookup';
import { callFunction } from '../../functions/call';
import { type Shell, shellOf } from '../../shell';
import { matcherOf } from '../commands/names';

/** A math function that `functions -M` defined. */
export interface ShellMath {
  readonly name: string;
  readonly implementation: string;
  readonly takesString: boolean;
  readonly minArgs: number;
  /** -1 for any number. */
  readonly maxArgs: number;
}

function call(shell: Shell, { name, implementation }: ShellMath, args: string[]): MathValue {
  const { runtime } = shell;
  const definition = findFunction(shell, implementation);
  if (!definition) throw runtime.error(`no such function: ${implementation}`);
  const { status } = runtime;
  inContext(shell, 'math', () => callFunction(shell, definition, args, name));
  runtime.status = status;
  abortIfExiting(shell);
  return lastMathValue(runtime);
}

function featureOf(shell: Shell, source: ShellMath): MathFunction {
  const { takesString, minArgs, maxArgs } = source;
  const callWithText = (_: Zsh, text: string): MathValue => call(shell, source, [text]);
  const callWithNumbers = (_: Zsh, values: readonly MathValue[]): MathValue => {
    const args = values.map((value) => formatNumber(shell.runtime, value));
    return call(shell, source, args);
  };
  return takesString ? { string: true, call: callWithText } : { minArgs, maxArgs, call: callWithNumbers };
}

export function defineMath(shell: Shell, source: ShellMath): void {
  const { mathFunctions } = shell.runtime.features;
  const entry = { ...featureOf(shell, source), source };
  mathFunctions.delete(source.name);
  mathFunctions.set(source.name, entry);
}

/** In the order that they were defined. */
export function shellMathFunctions({ runtime }: Shell): ShellMath[] {
  const entries = runtime.features.mathFunctions.entries();
  return entries.flatMap(([, entry]) => ('source' in entry ? [entry.source as ShellMath] : []));
}

/** The command that defines it, less the arguments that have their default. */
function mathText({ name, implementation, takesString, minArgs, maxArgs }: ShellMath): string {
  const words = [name, minArgs, maxArgs, implementation];
  if (implementation === name) words.pop();
  if (words.length === 3 && maxArgs === (minArgs > 0 ? minArgs : -1)) words.pop();
  if (words.length === 2 && minArgs === 0) words.pop();
  return `functions -M${takesString ? 's' : ''} ${words.join(' ')}\n`;
}

function define(io: BuiltinIO, [name = '', least, most, implementation = name, extra]: string[]): number {
  const takesString = io.options.has('s');
  const minArgs = Number(least ?? takesString);
  const maxArgs = Number(most ?? least ?? (takesString ? 1 : -1));
  if (!/^[\p{L}_.][\p{L}\p{N}_.]*$/u.test(name)) return io.fail(`-M ${name}: bad math function name`);
  if (!Number.isInteger(minArgs) || minArgs < 0)
    return io.fail(`-M: invalid min number of arguments: ${least ?? ''}`);
  if (!Number.isInteger(maxArgs) || (maxArgs < minArgs && maxArgs !== -1))
    return io.fail(`-M: invalid max number of arguments: ${most ?? ''}`);
  if (takesString && (minArgs !== 1 || maxArgs !== 1))
    return io.fail('-Ms: must take a single string argument');
  if (extra !== undefined) return io.fail('-M: too many arguments');
  defineMath(shellOf(io.zsh), { name, implementation, takesString, minArgs, maxArgs });
  return 0;
}

/** `functions -M` and `+M`. */
export function runMathFunctions(io: BuiltinIO, args: string[]): number {
  const shell = shellOf(io.zsh);
  const { options } = io;
  const removes = options.hasPlus('M') && args.length > 0;
  if (args.length > 0 && !removes && !options.has('m')) return define(io, args);
  const tests = args.map((text) =>
    options.has('m') ? matcherOf(io, text) : (name: string): boolean => name === text,
  );
  for (const source of shellMathFunctions(shell).reverse()) {
    if (args.length > 0 && !tests.some((test) => test?.(source.name))) continue;
    if (removes) shell.runtime.features.mathFunctions.delete(source.name);
    else io.write(mathText(source));
  }
  return Number(tests.includes(undefined));
}
