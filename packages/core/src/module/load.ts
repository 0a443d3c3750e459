import { isCatchable, isZshError, messageOf } from '../runtime/error';
import type { Runtime } from '../runtime/runtime';
import { attach, detach } from './attach';
import type { ModuleDefinition } from './definition';
import { failedToLoad, findModule } from './find';
import { featuresOf } from './kinds';
import { ModuleError, registryOf } from './registry';
import { clearState } from './state';
import { cancelAutoload, placeStub, type Problem, removeFeature, switchFeatures } from './switch';

/** Given a module's features, says which to turn on and off: `+b:zstyle`, `-p:options`. */
export type FeatureChoice = (features: readonly string[], module: string) => readonly string[];

export const allFeatures: FeatureChoice = (features) => features.map((feature) => `+${feature}`);

export const noSuchFeature = (module: string, feature: string): string =>
  `module \`${module}' has no such feature: \`${feature}'`;

function runHook(runtime: Runtime, module: ModuleDefinition, hook: 'boot' | 'cleanup'): void {
  try {
    module[hook]?.(runtime.zsh);
  } catch (error) {
    if (isZshError(error) && !isCatchable(error)) throw error;
    const verb = hook === 'boot' ? 'load' : 'unload';
    throw new ModuleError(`failed to ${verb} module \`${module.name}': ${messageOf(error)}`);
  }
}

function loadDependencies(runtime: Runtime, names: readonly string[] = []): void {
  const registry = registryOf(runtime);
  for (const name of names) {
    const [problem] = registry.loaded.has(registry.resolve(name))
      ? []
      : loadModule(runtime, name, allFeatures);
    if (problem) throw failedToLoad(name, problem.message);
  }
}

function cancelFalseAutoloads(runtime: Runtime, name: string, features: readonly string[]): void {
  const unknown = registryOf(runtime)
    .autoloadsOf(name)
    .filter((feature) => !features.includes(feature));
  for (const feature of unknown) {
    runtime.warn(`${noSuchFeature(name, feature)}: autoload cancelled`);
    cancelAutoload(runtime, feature);
  }
}

function loadAfresh(runtime: Runtime, name: string, choose: FeatureChoice): Problem[] {
  const registry = registryOf(runtime);
  loadDependencies(runtime, registry.dependencies.get(name));
  const module = findModule(runtime, name);
  const { definition } = module;
  loadDependencies(runtime, definition.dependencies);
  const features = featuresOf(definition);
  cancelFalseAutoloads(runtime, name, features);
  registry.loaded.set(name, module);
  const problems = switchFeatures(runtime, name, choose(features, name));
  attach(runtime, definition);
  runHook(runtime, definition, 'boot');
  return problems;
}

/**
 * Loads a module if need be, and switches its features. It returns what kept any feature off. Where the module
 * cannot be loaded it throws a `ModuleError`, having changed nothing.
 */
export function loadModule(runtime: Runtime, nameOrAlias: string, choose: FeatureChoice): Problem[] {
  const registry = registryOf(runtime);
  const name = registry.resolve(nameOrAlias);
  const present = registry.loaded.get(name);
  // Functions often begin by loading what they need, at every call.
  if (present?.complete && choose === allFeatures) return [];
  if (present) return switchFeatures(runtime, name, choose(featuresOf(present.definition), name));
  if (registry.loading.has(name))
    throw new ModuleError(`circular dependencies for module ;${name}`, 'inconsistent');
  const { options } = runtime;
  registry.loading.add(name);
  try {
    return runtime.journal.attempt(() => loadAfresh(runtime, name, choose));
  } catch (error) {
    // The options are not in the journal.
    runtime.options = options;
    throw error;
  } finally {
    registry.loading.delete(name);
  }
}

function checkUnused(runtime: Runtime, name: string): void {
  const registry = registryOf(runtime);
  const needs = (user: string): boolean =>
    registry.dependenciesOf(user).some((one) => registry.resolve(one) === name);
  if (name === runtime.features.main.name || registry.loaded.keys().some(needs)) {
    throw new ModuleError(`module ${name} is in use by another module and cannot be unloaded`, 'refused');
  }
}

export function unloadModule(runtime: Runtime, nameOrAlias: string): void {
  const registry = registryOf(runtime);
  const name = registry.resolve(nameOrAlias);
  const module = registry.loaded.get(name);
  if (!module && registry.knows(name)) return;
  if (!module) throw new ModuleError(`no such module ${name}`, 'missing');
  checkUnused(runtime, name);
  runtime.journal.attempt(() => {
    runHook(runtime, module.definition, 'cleanup');
  });
  for (const feature of module.enabled) removeFeature(runtime, feature);
  registry.loaded.delete(name);
  detach(runtime, module.definition);
  clearState(runtime, name);
  for (const feature of registry.autoloadsOf(name)) placeStub(runtime, feature);
}
