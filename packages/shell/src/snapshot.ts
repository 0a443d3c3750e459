import { type Emulation, type Options, type Table, withOptions } from '@zshkit/core/internal';
import { defineMath, type ShellMath, shellMathFunctions } from './builtins/functions/math';
import type { ShellFunction } from './functions/definition';
import type { Alias, Shell } from './shell';
import type { Trap } from './traps/traps';

const FIELDS = [
  'codeName',
  'frame',
  'functionDepth',
  'functionLimit',
  'lastArgument',
  'loops',
  'optionIndex',
  'optionOffset',
  'pipeStatus',
  'scriptFile',
  'sticky',
  'subshellDepth',
  'tolerance',
] as const;

/** The interpreter's state as plain data, for a job in another process. */
export interface ShellSnapshot {
  readonly fields: Pick<Shell, (typeof FIELDS)[number]>;
  readonly runtime: { options: Options; emulation: Emulation; status: number; line: number };
  readonly contexts: readonly string[];
  readonly running: ShellFunction | undefined;
  readonly functions: [string, ShellFunction][];
  readonly mathFunctions: ShellMath[];
  readonly aliases: [string, Alias][];
  readonly suffixAliases: [string, Alias][];
  readonly disabledBuiltins: [string, true][];
  readonly disabledReservedWords: [string, true][];
  readonly disabledPatterns: readonly string[];
  readonly traps: [string, Trap][];
}

const uncompiled = (definition: ShellFunction): ShellFunction => ({
  ...definition,
  body: definition.body && { ...definition.body, step: undefined },
});

function isInherited([signal, { code }]: [string, Trap]): boolean {
  return signal === 'ZERR' || signal === 'DEBUG' || (signal !== 'EXIT' && !code);
}

export function snapshotShell(shell: Shell): ShellSnapshot {
  const { options, emulation, status, line } = shell.runtime;
  return {
    fields: Object.fromEntries(FIELDS.map((name) => [name, shell[name]])) as ShellSnapshot['fields'],
    runtime: { options, emulation, status, line },
    contexts: [...shell.contexts],
    running: shell.running && uncompiled(shell.running),
    functions: shell.functions.entries().map(([name, definition]) => [name, uncompiled(definition)]),
    mathFunctions: shellMathFunctions(shell),
    aliases: shell.aliases.entries(),
    suffixAliases: shell.suffixAliases.entries(),
    disabledBuiltins: shell.disabledBuiltins.entries(),
    disabledReservedWords: shell.disabledReservedWords.entries(),
    disabledPatterns: shell.disabledPatterns.value,
    traps: shell.traps.entries().filter(isInherited),
  };
}

function refill<V>(table: Table<V>, entries: readonly [string, V][]): void {
  table.clear();
  for (const [name, value] of entries) table.set(name, value);
}

/** Gives a new shell the state of another. */
export function restoreShell(shell: Shell, data: ShellSnapshot): void {
  const { runtime } = shell;
  for (const [signal, trap] of data.traps) shell.traps.set(signal, trap);
  Object.assign(shell, data.fields, { running: data.running, inheritedDepth: data.fields.functionDepth });
  Object.assign(runtime, data.runtime, { options: withOptions(runtime.options, data.runtime.options) });
  for (const context of data.contexts) shell.contexts.push(context);
  refill(shell.functions, data.functions);
  for (const source of data.mathFunctions) defineMath(shell, source);
  refill(shell.aliases, data.aliases);
  refill(shell.suffixAliases, data.suffixAliases);
  refill(shell.disabledBuiltins, data.disabledBuiltins);
  refill(shell.disabledReservedWords, data.disabledReservedWords);
  shell.disabledPatterns.value = data.disabledPatterns;
}
