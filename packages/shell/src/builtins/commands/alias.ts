import type { Builtin, BuiltinIO } from '@zshkit/core';
import { quote, type Table } from '@zshkit/core/internal';
import { type Alias, type Shell, shellOf } from '../../shell';
import { eachMatch, sorted } from './names';

/** `name=value`, or as a command the one that would define it. */
export function aliasText(
  { runtime }: Shell,
  name: string,
  alias: Alias,
  command?: { suffix: boolean },
): string {
  const definition = `${quote(runtime, name, 'output')}=${quote(runtime, alias.text, 'output')}`;
  if (!command) return definition;
  const kind = command.suffix ? '-s ' : '';
  return `alias ${alias.global ? '-g ' : kind}${/^[-+]/.test(name) ? '-- ' : ''}${definition}`;
}

/** Prints an alias, unless the options ask for another kind. Returns whether it exists. */
function show(io: BuiltinIO, table: Table<Alias>, name: string): boolean {
  const shell = shellOf(io.zsh);
  const { letters } = io.options;
  const alias = table.get(name);
  if (!alias || alias.disabled) return false;
  if (letters.includes(alias.global ? 'r' : 'g')) return true;
  const namesOnly = ['g', 'r', 's', 'm'].some((letter) => io.options.hasPlus(letter)) || io.options.has('+');
  if (io.options.has('L') && name.includes('='))
    shell.runtime.warn(`invalid alias '${name}' encountered while printing aliases`);
  else if (io.options.has('L'))
    io.write(`${aliasText(shell, name, alias, { suffix: letters.includes('s') })}\n`);
  else io.write(`${namesOnly ? name : aliasText(shell, name, alias)}\n`);
  return true;
}

function run(io: BuiltinIO, args: string[]): number {
  const shell = shellOf(io.zsh);
  const { letters } = io.options;
  if (['g', 'r', 's'].filter((kind) => letters.includes(kind)).length > 1)
    return io.fail('invalid combination of options');
  const table = letters.includes('s') ? shell.suffixAliases : shell.aliases;
  if (args.length === 0) for (const name of sorted(table.keys())) show(io, table, name);
  if (letters.includes('m'))
    return Number(
      eachMatch(
        io,
        args,
        () => table.keys(),
        (name) => show(io, table, name),
      ) < 0,
    );
  let status = 0;
  for (const argument of args) {
    const at = argument.indexOf('=');
    if (at === 0) throw shell.runtime.error('bad assignment');
    if (at > 0 && !io.options.has('L'))
      table.set(argument.slice(0, at), { text: argument.slice(at + 1), global: letters.includes('g') });
    else if (!show(io, table, at > 0 ? argument.slice(0, at) : argument)) status = 1;
  }
  return status;
}

export const alias: Builtin = { options: '+Lgmrs', run };
