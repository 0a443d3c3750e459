// What a script can define and disable. Each comes as `$name` and as `$dis_name`.

import { isZshError, type SpecialAssociation, type SpecialParameter } from '@zshkit/core';
import type { Switchable } from '@zshkit/shell';
import { array, association, replaceable, writableAssociation } from './views';

const inState = (entry: Switchable | undefined, disabled: boolean): boolean =>
  (entry?.disabled ?? false) === disabled;

export function aliases(kind: 'regular' | 'global' | 'suffix', disabled: boolean): SpecialAssociation {
  const global = kind === 'global';
  return replaceable(
    writableAssociation(
      (tables) => (kind === 'suffix' ? tables.suffixAliases : tables.aliases),
      (alias) => (alias.global === global && inState(alias, disabled) ? alias.text : undefined),
      (text) => ({ text, global, disabled }),
    ),
  );
}

export function functions(disabled: boolean): SpecialAssociation {
  const view = writableAssociation(
    (tables) => tables.functions,
    (entry) => (inState(entry, disabled) ? entry.body() : undefined),
    (body) => ({ body, disabled }),
  );
  const names = functionSources(disabled);
  return {
    ...view,
    // Listing the names prints no body.
    keys: (zsh) => names.keys(zsh),
    set(zsh, name, body) {
      try {
        view.set(zsh, name, body);
      } catch (error) {
        if (!isZshError(error) || error.code !== 'syntax') throw error;
        zsh.warn('invalid function definition');
      }
    },
  };
}

export const functionSources = (disabled: boolean): SpecialAssociation =>
  association(
    (tables) => tables.functions,
    (entry) => (inState(entry, disabled) ? entry.file : undefined),
  );

export const builtins = (disabled: boolean): SpecialAssociation =>
  association(
    (tables) => tables.builtins,
    (entry) => (inState(entry, disabled) ? (entry.loaded ? 'defined' : 'undefined') : undefined),
  );

export const names = (table: 'reservedWords' | 'patternOperators', disabled: boolean): SpecialParameter =>
  array((tables) => tables[table].keys().filter((name) => inState(tables[table].get(name), disabled)));
