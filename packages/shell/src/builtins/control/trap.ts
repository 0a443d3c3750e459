import type { Builtin, BuiltinIO } from '@zshkit/core';
import { isCatchable, quote } from '@zshkit/core/internal';
import { print } from '@zshkit/syntax';
import { parseCode } from '../../compile/code';
import { functionText } from '../../functions/listing';
import { type Shell, shellOf } from '../../shell';
import { trapName, trapNumber } from '../../traps/names';
import type { Trap } from '../../traps/traps';
import { withoutDashes } from './arguments';

function trapText(shell: Shell, { spelling, code }: Trap): string {
  if (code !== undefined) return `trap -- ${quote(shell.runtime, code, 'output')} ${spelling}\n`;
  const handler = shell.functions.get(`TRAP${spelling}`);
  return handler ? functionText(shell, handler) : '';
}

function list(io: BuiltinIO, shell: Shell): number {
  const traps = shell.traps.entries().sort(([a], [b]) => trapNumber(a) - trapNumber(b));
  for (const [, trap] of traps) io.write(trapText(shell, trap));
  return 0;
}

/** Sets the trap of each signal, or with no code removes it. */
function change(io: BuiltinIO, shell: Shell, signals: readonly string[], code: string | undefined): number {
  for (const text of signals) {
    const signal = trapName(text);
    if (signal === undefined) return io.fail(`undefined signal: ${text}`);
    const spelling = /^\d/.test(text) ? signal : text.replace(/^SIG/, '');
    shell.traps.set(signal, code === undefined ? undefined : { spelling, code });
  }
  return 0;
}

/** A trap is read when it is set, with the aliases of that moment, and is listed as it was understood. */
function normalize(shell: Shell, code: string): string | undefined {
  try {
    return print(parseCode(shell, code, undefined), { style: 'function' }).trimEnd();
  } catch (error) {
    if (!isCatchable(error)) throw error;
    return undefined;
  }
}

function run(io: BuiltinIO, args: string[]): number {
  const shell = shellOf(io.zsh);
  const [first, ...signals] = withoutDashes(args);
  if (first === undefined) return list(io, shell);
  if (trapName(first) !== undefined) return change(io, shell, args, undefined);
  if (first === '-')
    return change(
      io,
      shell,
      signals.length > 0 ? signals : shell.traps.entries().map(([name]) => name),
      undefined,
    );
  if (signals.length === 0)
    return io.fail(/^(\d|SIG)/.test(first) ? `undefined signal: ${first}` : 'signal expected');
  const code = normalize(shell, first);
  return code === undefined ? io.fail("couldn't parse trap command") : change(io, shell, signals, code);
}

export const trap: Builtin = { run };
