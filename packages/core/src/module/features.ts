import type { Journal } from '../runtime/journal';
import { Table } from '../runtime/table';
import type { Builtin, ConditionDefinition, MathFunction, ModuleDefinition, SpecialParameter } from './types';

const shared = new WeakMap<object, ReadonlyMap<string, unknown>>();

/** Built once and shared, so that a new shell pays nothing for zsh/main's features. */
function sharedMap<V>(features: Readonly<Record<string, V>> | undefined): ReadonlyMap<string, V> | undefined {
  if (!features) return undefined;
  if (!shared.has(features)) shared.set(features, new Map(Object.entries(features)));
  return shared.get(features) as ReadonlyMap<string, V>;
}

/** The features that one shell has now, from zsh/main and from each loaded module. */
export class Features {
  readonly builtins: Table<Builtin>;
  readonly params: Table<SpecialParameter>;
  readonly conditions: Table<ConditionDefinition>;
  readonly mathFunctions: Table<MathFunction>;

  constructor(journal: Journal, main: ModuleDefinition) {
    this.builtins = new Table(journal, sharedMap(main.builtins));
    this.params = new Table(journal, sharedMap(main.params));
    this.conditions = new Table(journal, sharedMap(main.conditions));
    this.mathFunctions = new Table(journal, sharedMap(main.mathFunctions));
  }
}
