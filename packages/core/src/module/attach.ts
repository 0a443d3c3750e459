import type { Runtime } from '../runtime/runtime';
import type { ModuleDefinition } from './definition';
import { failedToLoad } from './find';
import { guardBuiltin, guardFunction, guardMethods } from './guard';
import { registryOf } from './registry';

// The parts of a module that are no features, and hold for as long as it is loaded.

const loadedDefinitions = (runtime: Runtime): ModuleDefinition[] =>
  registryOf(runtime)
    .loaded.entries()
    .map(([, { definition }]) => definition);

/** Starts again from the shell's own builtin, so that modules may leave in any order. */
function applyOverrides(runtime: Runtime, name: string): void {
  let builtin = runtime.features.main.builtins?.[name];
  if (!builtin) return;
  for (const module of loadedDefinitions(runtime)) {
    const override = module.overrides?.[name];
    if (override) builtin = guardBuiltin(module.name, override(builtin));
  }
  runtime.features.builtins.set(name, builtin);
}

/** Brings what several modules share into step with the list of loaded ones. */
function refresh(runtime: Runtime, changed: ModuleDefinition): void {
  for (const name of Object.keys(changed.overrides ?? {})) applyOverrides(runtime, name);
  if (!changed.wrapFunction) return;
  runtime.features.wrappers.value = loadedDefinitions(runtime).flatMap(({ name, wrapFunction }) =>
    wrapFunction ? [guardFunction(runtime, name, wrapFunction)] : [],
  );
}

/** Call this once the module is listed as loaded. */
export function attach(runtime: Runtime, module: ModuleDefinition): void {
  const { reservedWords } = runtime.features;
  for (const [name, word] of Object.entries(module.reservedWords ?? {})) {
    if (reservedWords.has(name)) throw failedToLoad(module.name, `name clash when adding reserved word \`${name}'`);
    reservedWords.set(name, { ...guardMethods(runtime, module.name, word), kind: 'block' });
  }
  refresh(runtime, module);
}

/** Call this once the module is no longer listed. */
export function detach(runtime: Runtime, module: ModuleDefinition): void {
  for (const name of Object.keys(module.reservedWords ?? {})) runtime.features.reservedWords.delete(name);
  refresh(runtime, module);
}
