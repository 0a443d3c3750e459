// What the loaded modules make of names and syntax, gathered so that the shell has one place to ask.

import { hooksOf } from '../params/hooks';
import type { Runtime } from '../runtime/runtime';
import type { FunctionHooks, ModuleDefinition, NameResolver } from './definition';
import { guardMethods } from './guard';
import { ModuleError, registryOf } from './registry';
import { stateOf } from './state';

export interface Language {
  readonly nestedNames: boolean;
  readonly unexpandedOptions: string;
  readonly functionHooks: readonly FunctionHooks[];
  /** Only those that have been started. */
  readonly resolvers: readonly NameResolver[];
}

export const PLAIN_LANGUAGE: Language = {
  nestedNames: false,
  unexpandedOptions: '',
  functionHooks: [],
  resolvers: [],
};

/** Kept as the module's state, so that it rolls back, travels and ends with it. */
const switchesOf = (module: string): { module: string; name: string } => ({ module, name: ' switches' });

export const changesLanguage = (module: ModuleDefinition): boolean =>
  Boolean(module.syntax ?? module.functionHooks ?? module.nameResolver);

export function refreshLanguage(runtime: Runtime): void {
  const modules = registryOf(runtime)
    .loaded.entries()
    .map(([, { definition }]) => definition);
  const guarded = <T extends object>(pick: (module: ModuleDefinition) => T | undefined): T[] =>
    modules.flatMap((module) => {
      const hooks = pick(module);
      return hooks ? [guardMethods(runtime, module.name, hooks)] : [];
    });
  runtime.features.setLanguage({
    nestedNames: modules.some(({ syntax }) => syntax?.nestedNames),
    unexpandedOptions: modules.map(({ syntax }) => syntax?.unexpandedOptions ?? '').join(''),
    functionHooks: guarded((module) => module.functionHooks),
    resolvers: guarded(({ name, nameResolver }) =>
      stateOf(runtime, switchesOf(name)).has('resolving') ? nameResolver : undefined,
    ),
  });
  (runtime.features.language.resolvers.length > 0 ? hooksOf(runtime) : runtime.params.hooks)?.remarkAll();
}

export function startResolving(runtime: Runtime, module: string): void {
  if (!registryOf(runtime).loaded.get(module)?.definition.nameResolver)
    throw new ModuleError(`module \`${module}' is not loaded, or has no nameResolver`);
  const switches = stateOf(runtime, switchesOf(module));
  if (switches.has('resolving')) return;
  switches.set('resolving', true);
  refreshLanguage(runtime);
}
