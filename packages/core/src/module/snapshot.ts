import type { Runtime } from '../runtime/runtime';
import type { Table } from '../runtime/table';
import { attach } from './attach';
import type { ModuleSearch } from './definition';
import { findModule } from './find';
import { type Autoload, ModuleError, registryOf } from './registry';
import { allState, stateOf } from './state';
import { cancelAutoload, placeStub, switchFeatures } from './switch';

type Entries<V> = readonly (readonly [string, V])[];

interface SavedModule {
  readonly enabled: readonly string[];
  readonly search: ModuleSearch | undefined;
  readonly state: Entries<Entries<unknown>>;
}

/** Plain data, for a shell in another process to carry on from. */
export interface ModulesSnapshot {
  readonly loaded: Entries<SavedModule>;
  readonly aliases: Entries<string>;
  readonly dependencies: Entries<readonly string[]>;
  readonly autoloads: Entries<Autoload>;
}

export function snapshotModules(runtime: Runtime): ModulesSnapshot {
  const { loaded, aliases, dependencies, autoloads } = registryOf(runtime);
  const save = (name: string): SavedModule['state'] =>
    allState(runtime, name).map(([key, table]) => [key, table.entries()]);
  return {
    loaded: loaded
      .entries()
      .map(([name, { enabled, search }]) => [name, { enabled, search, state: save(name) }]),
    aliases: aliases.entries(),
    dependencies: dependencies.entries(),
    autoloads: autoloads.entries(),
  };
}

function fill<V>(table: Pick<Table<V>, 'set'>, entries: Entries<V>): void {
  for (const [key, value] of entries) table.set(key, value);
}

/** As after a fork, the module does not boot again. */
function restoreModule(runtime: Runtime, name: string, { enabled, search }: SavedModule): void {
  const module = findModule(runtime, name, search);
  registryOf(runtime).loaded.set(name, module);
  switchFeatures(
    runtime,
    name,
    enabled.map((feature) => `+${feature}`),
  );
  attach(runtime, module.definition);
}

/** Fills a new shell. A module that exists only in the other process says so when one of its features is used. */
export function restoreModules(runtime: Runtime, snapshot: ModulesSnapshot): void {
  const { loaded, aliases, dependencies, autoloads } = registryOf(runtime);
  fill(aliases, snapshot.aliases);
  fill(dependencies, snapshot.dependencies);
  for (const feature of autoloads.keys()) cancelAutoload(runtime, feature);
  fill(autoloads, snapshot.autoloads);
  for (const [module, saved] of snapshot.loaded) {
    for (const [name, entries] of saved.state) fill(stateOf(runtime, { module, name }), entries);
    try {
      if (!loaded.has(module)) restoreModule(runtime, module, saved);
    } catch (error) {
      if (!(error instanceof ModuleError)) throw error;
      for (const feature of saved.enabled) autoloads.set(feature, { module, all: false });
    }
  }
  for (const feature of autoloads.keys()) placeStub(runtime, feature);
}
