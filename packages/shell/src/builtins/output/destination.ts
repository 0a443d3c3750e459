import type { BuiltinIO } from '@zshkit/core';
import { assignNamed, mend, type Runtime } from '@zshkit/core/internal';
import { addHistoryEvent } from '../../console/providers';
import { TO_COPROCESS } from '../../io';
import type { Shell } from '../../shell';
import { bufferStack } from './buffer-stack';

/** Why `print`'s options for where its output goes cannot be used together. */
export function destinationConflict({ options }: BuiltinIO): string | undefined {
  const count = (letters: string): number =>
    Array.from(letters).filter((letter) => options.has(letter)).length;
  if (count('sSvz') > 1) return 'only one of -s, -S, -v, or -z allowed';
  if (count('sSz') > 0 && count('cC') > 0) return '-c or -C not allowed with -s, -S, or -z';
  if (count('sSvz') > 0 && count('pu') > 0) return '-p or -u not allowed with -s, -S, -v, or -z';
  return undefined;
}

/** The descriptor that `-u` or `-p` chose, or why it cannot be written to. */
export function chooseDescriptor(shell: Shell, { options }: BuiltinIO): number | string {
  const given = options.has('p') ? 'p' : options.argument('u');
  if (given === undefined) return 1;
  if (given === 'p') return shell.io.isOpen(TO_COPROCESS) ? TO_COPROCESS : '-p: no coprocess';
  if (!/^\s*[-+]?\d*$/.test(given)) return `number expected after -u: ${given}`;
  const descriptor = parseInt(given, 10) || 0;
  const writable = descriptor < 0 ? undefined : shell.io.isWritable(descriptor);
  if (writable === undefined) return `bad file number: ${descriptor}`;
  if (writable) return descriptor;
  // zsh names the duplicate that it made to write through.
  let duplicate = 0;
  while (shell.io.isOpen(duplicate)) duplicate++;
  return `bad mode on fd ${duplicate}`;
}

export function pushBuffer(runtime: Runtime, text: string): void {
  const stack = runtime.state(bufferStack);
  runtime.budget.checkElements(stack.value.length + 1);
  runtime.budget.spend(stack.value.length >> 4);
  stack.value = [...stack.value, text];
}

/** Whether the output is kept in the shell rather than written. */
export const isKept = ({ options }: BuiltinIO): boolean =>
  options.has('v') || options.has('z') || options.has('s') || options.has('S');

/** Puts output where `-v`, `-z`, `-s` or `-S` says. `words` is how the history sees it. */
export function keep(
  runtime: Runtime,
  { options }: BuiltinIO,
  output: string,
  words: readonly string[],
): void {
  const name = options.argument('v');
  const text = mend(output);
  if (name !== undefined) assignNamed(runtime, name, text);
  else if (options.has('z')) pushBuffer(runtime, text);
  else addHistoryEvent(runtime, text, words);
}
