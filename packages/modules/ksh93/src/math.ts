// `function .sh.math.name a b c { list }`

import { defineState, type Zsh } from '@zshkit/core';
import { MODULE } from './context';

const PREFIX = '.sh.math.';
const MOST_ARGUMENTS = 3;

/** The names of each function's arguments, by the function's full name. */
const SIGNATURES = defineState<readonly string[]>(MODULE, 'math');

export const isIdentifier = (word: string): boolean => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(word);
export const isMathFunction = (name: string): boolean => name.startsWith(PREFIX);

export function mathFunctionNames(zsh: Zsh): string[] {
  return zsh
    .state(SIGNATURES)
    .keys()
    .map((name) => name.slice(PREFIX.length))
    .sort();
}

export function noteSignature(zsh: Zsh, name: string, args: readonly string[]): void {
  const bad = [name.slice(PREFIX.length), ...args].find((word) => !isIdentifier(word));
  if (bad !== undefined) throw zsh.error(`${name}: not an identifier: ${bad}`);
  if (args.length > MOST_ARGUMENTS) throw zsh.error(`${name}: more than ${MOST_ARGUMENTS} arguments`);
  zsh.state(SIGNATURES).set(name, args);
}

/** Keeps `functions -M` in step with the shell function. */
export function followMathFunction(zsh: Zsh, name: string, exists: boolean): void {
  const signatures = zsh.state(SIGNATURES);
  const count = signatures.get(name)?.length.toString();
  if (count === undefined) return;
  const short = name.slice(PREFIX.length);
  zsh.call('functions', exists ? ['-M', short, count, count, name] : ['+M', short]);
  if (!exists) signatures.delete(name);
}

export function removeMathFunctions(zsh: Zsh): void {
  for (const name of zsh.state(SIGNATURES).keys()) followMathFunction(zsh, name, false);
}

export function runMathFunction(zsh: Zsh, name: string, args: readonly string[], body: () => number): number {
  const { params } = zsh;
  const signature = zsh.state(SIGNATURES).get(name) ?? [];
  const values = signature.map((_, at) => zsh.arithmetic(args[at] ?? '0'));
  params.restore(
    values.map((value, at) => [
      signature[at] ?? '',
      { type: 'float', value: typeof value === 'object' ? value.float : Number(value) },
    ]),
  );
  params.declare('.sh.value', { value: '' });
  const status = body();
  // The result is the last arithmetic value, so this makes it the result.
  if (params.getScalar('.sh.value')) zsh.arithmetic('.sh.value');
  return status;
}
