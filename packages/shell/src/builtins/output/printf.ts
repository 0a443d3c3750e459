import type { Builtin, BuiltinIO } from '@zshkit/core';
import { assignNamed, mend, resolve, type Runtime } from '@zshkit/core/internal';
import { type Shell, shellOf } from '../../shell';
import { isKept, keep } from './destination';
import { compileFormat } from './format';
import { Formatter } from './formatter';

/** Output goes out in pieces of about this size, so that an endless reader need not wait for all of it. */
const BATCH = 16_384;

/** Returns the last piece, which zsh writes only after any message. */
function writeRounds(shell: Shell, formatter: Formatter, descriptor: number, reuse: boolean): string {
  for (let text = ''; ;) {
    shell.runtime.budget.spend(1);
    const again = formatter.round() && reuse;
    text += formatter.text;
    if (!again) return text;
    if (text.length < BATCH) continue;
    shell.io.write(descriptor, text);
    text = '';
  }
}

/** An array that exists gets one element for each use of the format, if there is more than one. */
function keepRounds(runtime: Runtime, io: BuiltinIO, formatter: Formatter, reuse: boolean): void {
  const rounds: string[] = [];
  for (let again = true, size = 0; again;) {
    runtime.budget.spend(1);
    again = formatter.round() && reuse;
    runtime.budget.checkString((size += formatter.text.length));
    rounds.push(formatter.text);
  }
  if (formatter.problem !== undefined) return;
  const name = io.options.argument('v');
  if (
    name !== undefined &&
    rounds.length > 1 &&
    resolve(runtime, runtime.params.slot(name))?.type === 'array'
  )
    assignNamed(runtime, name, rounds.map(mend));
  else keep(runtime, io, rounds.join(''), []);
}

/** The work of `printf` and `print -f`. */
export function printFormatted(
  shell: Shell,
  io: BuiltinIO,
  source: string,
  args: readonly string[],
  descriptor: number,
): number {
  const { runtime } = shell;
  const format = compileFormat(runtime, source, io.options.has('b') ? 'bindkey' : 'printf');
  const formatter = new Formatter(runtime, format, args);
  const reuse = !io.options.has('r');
  let rest = '';
  if (isKept(io)) keepRounds(runtime, io, formatter, reuse);
  else rest = writeRounds(shell, formatter, descriptor, reuse);
  const status = formatter.problem === undefined ? formatter.status : io.fail(formatter.problem);
  if (rest !== '') shell.io.write(descriptor, rest);
  return status;
}

export const printf: Builtin = {
  options: 'v:',
  unknownOption: 'argument',
  loneDash: 'argument',
  minArgs: 1,
  run: (io, args) => printFormatted(shellOf(io.zsh), io, args.shift() ?? '', args, 1),
};
