import { ZshError } from '@zshkit/core';
import type { Table } from '@zshkit/core/internal';
import { isSyntaxError, type ParseOptions, reservedWords as standardWords } from '@zshkit/syntax';
import type { Alias, Shell } from '../shell';

/** All the reserved words, disabled or not. */
export function reservedWords(shell: Shell): string[] {
  return [...standardWords.keys(), ...shell.runtime.features.reservedWords.keys()];
}

export function reservedWordKind(
  shell: Shell,
  name: string,
): 'standard' | 'declaration' | 'block' | undefined {
  if (shell.disabledReservedWords.has(name)) return undefined;
  return standardWords.get(name) ?? shell.runtime.features.reservedWords.get(name)?.kind;
}

/** Grows whenever the same text might come to parse differently, options aside. */
export function syntaxVersion(shell: Shell): number {
  return (
    shell.aliases.version +
    shell.suffixAliases.version +
    reservedWordsVersion(shell) +
    shell.runtime.features.languageVersion
  );
}

function reservedWordsVersion(shell: Shell): number {
  return shell.disabledReservedWords.version + shell.runtime.features.reservedWords.version;
}

function enabledIn(table: Table<Alias>): { get(name: string): Alias | undefined } {
  return {
    get: (name) => {
      const alias = table.get(name);
      return alias?.disabled ? undefined : alias;
    },
  };
}

export function parseOptionsOf(shell: Shell, withAliases = true): ParseOptions {
  const { options, budget, emulation, features } = shell.runtime;
  const { nestedNames, unexpandedOptions } = features.language;
  const aliased = withAliases && options.aliases;
  return {
    options,
    // A module that allows `${a.b.c}` may be loaded before it is reached, so that is judged then.
    namespaces: options.posixIdentifiers && emulation !== 'ksh' ? 'none' : nestedNames ? 'nested' : 'braced',
    unexpandedOptions,
    maxNesting: budget.limits.nesting,
    onProgress: budget.watchParse(),
    aliases: aliased ? enabledIn(shell.aliases) : undefined,
    suffixAliases: aliased ? enabledIn(shell.suffixAliases) : undefined,
    reservedWord: reservedWordsVersion(shell) === 0 ? undefined : (name) => reservedWordKind(shell, name),
  };
}

/** Prints what the parser threw, and returns the error to abort with. */
export function reportSyntaxError(shell: Shell, error: unknown, onItsLine = true): ZshError {
  const { runtime } = shell;
  if (!isSyntaxError(error)) throw error;
  if (error.limit) throw runtime.budget.exceeded(error.limit);
  const { line } = runtime;
  if (onItsLine) runtime.line = error.line;
  runtime.warn(error.message);
  runtime.line = line;
  return new ZshError('syntax', error.message, error.span);
}
