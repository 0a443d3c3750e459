import type { Builtin, BuiltinIO } from '@zshkit/core';
import { namedDirectories, type Table } from '@zshkit/core/internal';
import { functionNameFor } from '../../compile/lookup';
import { removeFunction } from '../../functions/table';
import { commandTable } from '../../process';
import { type Shell, shellOf } from '../../shell';
import { changeEntries } from './names';

function removeFrom<V>(io: BuiltinIO, args: readonly string[], table: Table<V>): number {
  return changeEntries(
    io,
    args,
    () => table.keys(),
    (name) => table.delete(name),
  );
}

export function unfunction(io: BuiltinIO, args: readonly string[]): number {
  const shell = shellOf(io.zsh);
  const mayBeMissing = io.name === 'unset' && shell.runtime.options.posixBuiltins;
  return changeEntries(
    io,
    args,
    () => shell.functions.keys(),
    (name) =>
      removeFunction(shell, io.options.has('m') ? name : functionNameFor(shell, name)) || mayBeMissing,
  );
}

const aliasesFor = (io: BuiltinIO, shell: Shell): Shell['aliases'] =>
  io.options.has('s') ? shell.suffixAliases : shell.aliases;

function unalias(io: BuiltinIO, args: string[]): number {
  const table = aliasesFor(io, shellOf(io.zsh));
  if (!io.options.has('a'))
    return args.length > 0 ? removeFrom(io, args, table) : io.fail('not enough arguments');
  if (args.length > 0) return io.fail('-a: too many arguments');
  table.clear();
  return 0;
}

function unhash(io: BuiltinIO, args: string[]): number {
  const shell = shellOf(io.zsh);
  const { options } = io;
  if (options.has('d')) return removeFrom(io, args, namedDirectories(shell.runtime));
  if (options.has('f')) return unfunction(io, args);
  if (options.has('a') || options.has('s')) return removeFrom(io, args, aliasesFor(io, shell));
  return removeFrom(io, args, commandTable(shell.runtime));
}

export const removalBuiltins: Record<string, Builtin> = {
  unalias: { options: 'ams', run: unalias },
  unfunction: { options: 'm', minArgs: 1, run: unfunction },
  unhash: { options: 'adfms', minArgs: 1, run: unhash },
};
