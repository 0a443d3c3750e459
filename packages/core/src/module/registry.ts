import { ZshError } from '../runtime/error';
import type { Runtime } from '../runtime/runtime';
import { Table } from '../runtime/table';
import type { ModuleDefinition, ModuleSearch } from './definition';

export interface LoadedModule {
  readonly definition: ModuleDefinition;
  readonly enabled: readonly string[];
  /** Whether all of its features are on. */
  readonly complete?: boolean;
  /** Where the host found it, for another process to find it again. */
  readonly search: ModuleSearch | undefined;
}

export interface Autoload {
  readonly module: string;
  /** Whether loading turns on the module's other features too. */
  readonly all: boolean;
}

/** What `zmodload` knows in one shell. */
export class Registry {
  /** The modules that JavaScript handed over. */
  readonly passed = new Map<string, ModuleDefinition>();
  readonly loaded: Table<LoadedModule>;
  readonly aliases: Table<string>;
  /** Those that `zmodload -d` added. */
  readonly dependencies: Table<readonly string[]>;
  /** By feature. */
  readonly autoloads: Table<Autoload>;
  /** The modules whose loading is under way. */
  readonly loading = new Set<string>();

  constructor({ journal, features: { main } }: Runtime) {
    const loadedMain = {
      definition: { name: main.name, apiVersion: 1 } as const,
      enabled: [],
      search: undefined,
    };
    this.loaded = new Table<LoadedModule>(journal, new Map([[main.name, loadedMain]]));
    this.aliases = new Table(journal);
    this.dependencies = new Table(journal);
    this.autoloads = new Table(journal, main.autoloads);
  }

  /** Follows aliases. */
  resolve(name: string): string {
    const target = this.aliases.get(name);
    return target === undefined ? name : this.resolve(target);
  }

  /** Whether the name is in use for a module, loaded or not. */
  knows(name: string): boolean {
    const requests = this.autoloads.entries();
    return (
      this.loaded.has(name) ||
      this.dependencies.has(name) ||
      requests.some(([, { module }]) => module === name)
    );
  }

  dependenciesOf(name: string): string[] {
    const declared = this.loaded.get(name)?.definition.dependencies ?? [];
    return [...new Set([...declared, ...(this.dependencies.get(name) ?? [])])];
  }

  autoloadsOf(name: string): string[] {
    const entries = this.autoloads.entries().filter(([, { module }]) => this.resolve(module) === name);
    return entries.map(([feature]) => feature).sort();
  }
}

const makeRegistry = (runtime: Runtime): Registry => new Registry(runtime);

export const registryOf = (runtime: Runtime): Registry => runtime.state(makeRegistry);

/** A failure that has not been printed: `zmodload` prints it, and JavaScript catches it. */
export class ModuleError extends ZshError {
  constructor(
    message: string,
    /** zsh abandons the command list for an `inconsistent` request, and `zmodload -s` hides a `missing` module. */
    readonly kind: 'missing' | 'inconsistent' | 'refused' | 'failed' = 'failed',
  ) {
    super('module', message);
  }
}
