import { hooksOf } from '../params/hooks';
import type { Runtime } from '../runtime/runtime';
import type { ModuleDefinition } from './definition';
import { guardMethods } from './guard';
import { ModuleError, registryOf } from './registry';
import { type ModuleState, stateOf } from './state';

/** They are kept as the module's state, so that they roll back, travel and end with it. */
const watchedBy = (runtime: Runtime, module: string): ModuleState<true> =>
  stateOf<true>(runtime, { module, name: ' watched' });

function refreshName(runtime: Runtime, name: string): void {
  const watchers = registryOf(runtime)
    .loaded.entries()
    .flatMap(
      ([
        module,
        {
          definition: { parameterHooks },
        },
      ]) =>
        parameterHooks && watchedBy(runtime, module).has(name)
          ? [guardMethods(runtime, module, parameterHooks)]
          : [],
    );
  hooksOf(runtime).setWatchers(name, watchers);
}

/** After a module has come or gone. */
export function refreshWatches(runtime: Runtime, module: ModuleDefinition): void {
  if (module.parameterHooks)
    for (const name of watchedBy(runtime, module.name).keys()) refreshName(runtime, name);
}

export function watchParameter(runtime: Runtime, module: string, name: string, on: boolean): void {
  if (!registryOf(runtime).loaded.get(module)?.definition.parameterHooks)
    throw new ModuleError(`module \`${module}' is not loaded, or has no parameterHooks`);
  if (on) watchedBy(runtime, module).set(name, true);
  else watchedBy(runtime, module).delete(name);
  refreshName(runtime, name);
}
