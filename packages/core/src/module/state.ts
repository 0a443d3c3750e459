import type { Runtime } from '../runtime/runtime';
import { Table } from '../runtime/table';

/**
 * A module's map in one shell. It rolls back with a subshell, goes along to a child process and is emptied at
 * unloading. Values must be plain data; replace one rather than change it.
 */
export interface ModuleState<V> {
  get(key: string): V | undefined;
  has(key: string): boolean;
  set(key: string, value: V): void;
  delete(key: string): boolean;
  clear(): void;
  keys(): string[];
  entries(): [string, V][];
}

/** Names a piece of state for `zsh.state`, and carries the type of its values. */
export interface StateDefinition<V> {
  readonly module: string;
  readonly name: string;
  /** Never present: it is here for the type alone. */
  readonly type?: V;
}

export function defineState<V>(module: string, name: string): StateDefinition<V> {
  return { module, name };
}

/** By module, then by name. */
const stores = (): Map<string, Map<string, Table<unknown>>> => new Map();

export function stateOf<V>(runtime: Runtime, { module, name }: StateDefinition<V>): ModuleState<V> {
  const modules = runtime.state(stores);
  let tables = modules.get(module);
  if (!tables) modules.set(module, (tables = new Map<string, Table<unknown>>()));
  let table = tables.get(name);
  if (!table) tables.set(name, (table = new Table(runtime.journal)));
  return table as Table<V>;
}

export function allState(runtime: Runtime, module: string): [name: string, table: Table<unknown>][] {
  return [...(runtime.state(stores).get(module) ?? [])];
}

export function clearState(runtime: Runtime, module: string): void {
  for (const [, table] of allState(runtime, module)) table.clear();
}
