// Ways to show one of the shell's tables as a parameter.

import type { SpecialAssociation, SpecialParameter, Zsh } from '@zshkit/core';
import { type ShellTable, type ShellTables, tablesOf, type WritableTable } from '@zshkit/shell';

export type Source<T> = (tables: ShellTables) => T;

/** A read-only association. An entry that `show` gives no text for is left out. */
export function association<V>(
  source: Source<ShellTable<V>>,
  show: (entry: V) => string | undefined,
): SpecialAssociation {
  const get = (zsh: Zsh, key: string): string | undefined => {
    const entry = source(tablesOf(zsh)).get(key);
    return entry === undefined ? undefined : show(entry);
  };
  const keys = (zsh: Zsh): string[] =>
    source(tablesOf(zsh))
      .keys()
      .filter((key) => get(zsh, key) !== undefined);
  return { type: 'association', keys, get };
}

export function writableAssociation<V, Input>(
  source: Source<WritableTable<V, Input>>,
  show: (entry: V) => string | undefined,
  make: (text: string) => Input,
): Required<Omit<SpecialAssociation, 'clear' | 'listed'>> {
  const view = association(source, show);
  return {
    ...view,
    set: (zsh, key, text) => source(tablesOf(zsh)).set(key, make(text)),
    delete(zsh, key) {
      if (view.get(zsh, key) !== undefined) source(tablesOf(zsh)).delete(key);
    },
  };
}

/** Makes an assignment of the whole association replace its entries, where it would add to them. */
export function replaceable(
  view: Required<Omit<SpecialAssociation, 'clear' | 'listed'>>,
): SpecialAssociation {
  return {
    ...view,
    clear(zsh) {
      for (const key of view.keys(zsh)) view.delete(zsh, key);
    },
  };
}

/** A read-only array. */
export function array(source: Source<readonly string[]>): SpecialParameter {
  return { type: 'array', get: (zsh) => source(tablesOf(zsh)) };
}

/** A read-only association that is made whole at each use. */
export function listed(entries: (zsh: Zsh) => Iterable<readonly [string, string]>): SpecialAssociation {
  return {
    type: 'association',
    keys: (zsh) => [...new Map(entries(zsh)).keys()],
    get: (zsh, key) => new Map(entries(zsh)).get(key),
  };
}
