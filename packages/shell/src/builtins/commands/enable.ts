import type { Builtin, BuiltinIO } from '@zshkit/core';
import { PATTERN_OPERATORS, type Table } from '@zshkit/core/internal';
import { reservedWords } from '../../compile/parse-options';
import { functionText } from '../../functions/listing';
import { type Shell, shellOf } from '../../shell';
import { aliasText } from './alias';
import { changeEntries, sorted } from './names';

/** A table whose entries can be turned off. */
interface Switchboard {
  readonly names: () => readonly string[];
  /** `undefined` where there is no such entry. */
  isDisabled(name: string): boolean | undefined;
  setDisabled(name: string, disabled: boolean): void;
  describe(name: string): string;
}

function flagged<V extends { readonly disabled?: boolean }>(
  table: Table<V>,
  describe: (name: string, entry: V) => string,
): Switchboard {
  return {
    names: () => table.keys(),
    isDisabled: (name) => (table.has(name) ? table.get(name)?.disabled === true : undefined),
    setDisabled: (name, disabled) => {
      const entry = table.get(name);
      if (entry) table.set(name, { ...entry, disabled });
    },
    describe: (name) => {
      const entry = table.get(name);
      return entry ? describe(name, entry) : '';
    },
  };
}

function listed(names: () => readonly string[], off: Table<true>): Switchboard {
  return {
    names,
    isDisabled: (name) => (names().includes(name) ? off.has(name) : undefined),
    setDisabled: (name, disabled) => {
      if (disabled) off.set(name, true);
      else off.delete(name);
    },
    describe: (name) => `${name}\n`,
  };
}

function switchboardFor({ options }: BuiltinIO, shell: Shell): Switchboard {
  if (options.has('f')) return flagged(shell.functions, (_, definition) => functionText(shell, definition));
  if (options.has('r')) return listed(() => reservedWords(shell), shell.disabledReservedWords);
  if (!options.has('s') && !options.has('a'))
    return listed(() => shell.runtime.features.builtins.keys(), shell.disabledBuiltins);
  const table = options.has('s') ? shell.suffixAliases : shell.aliases;
  return flagged(table, (name, alias) => `${aliasText(shell, name, alias)}\n`);
}

function switchPatterns(io: BuiltinIO, args: readonly string[], disabled: boolean): number {
  const { disabledPatterns, runtime } = shellOf(io.zsh);
  const operators = PATTERN_OPERATORS.split(' ');
  const listing = operators.filter((name) => disabledPatterns.value.includes(name) === disabled);
  if (args.length === 0 && listing.length > 0) io.write(`${listing.map((name) => `'${name}'`).join(' ')}\n`);
  for (const name of args) {
    if (!operators.includes(name)) throw runtime.error(`invalid pattern: ${name}`, { builtin: io.name });
    const others = disabledPatterns.value.filter((other) => other !== name);
    disabledPatterns.value = disabled ? [...others, name] : others;
  }
  return 0;
}

function switchEntries(io: BuiltinIO, args: string[], disabled: boolean): number {
  if (io.options.has('p')) return switchPatterns(io, args, disabled);
  const board = switchboardFor(io, shellOf(io.zsh));
  if (args.length === 0) {
    for (const name of sorted(board.names()))
      if (board.isDisabled(name) === disabled) io.write(board.describe(name));
    return 0;
  }
  return changeEntries(io, args, board.names, (name) => {
    const exists = board.isDisabled(name) !== undefined;
    if (exists) board.setDisabled(name, disabled);
    return exists;
  });
}

export const enable: Builtin = { options: 'afmprs', run: (io, args) => switchEntries(io, args, false) };
export const disable: Builtin = { options: 'afmprs', run: (io, args) => switchEntries(io, args, true) };
