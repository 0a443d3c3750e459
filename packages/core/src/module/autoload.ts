import type { Runtime } from '../runtime/runtime';
import { runtimeOf } from '../zsh';
import { BuiltinCall } from './builtin';
import { KIND_NAMES, kindOf, nameOf } from './kinds';
import { loadModule } from './load';
import { ModuleError, registryOf } from './registry';
import { removeFeature } from './switch';
import type { BuiltinIO } from './types';

function tryToLoad(runtime: Runtime, feature: string, module: string): void {
  const all = registryOf(runtime).autoloads.get(feature)?.all;
  try {
    const problems = loadModule(runtime, module, (features) => {
      return features.filter((one) => all === true || one === feature).map((one) => `+${one}`);
    });
    for (const { message, from } of problems) runtime.warn(message, from);
  } catch (error) {
    if (!(error instanceof ModuleError)) throw error;
    // With no interpreter nothing is printed, so the error has to carry the reason.
    if (!runtime.interpreter) throw error;
    runtime.warn(error.message);
  }
}

/** Loads the module behind a stub. Failure is an error, except for a condition or a missing module's builtin. */
export function autoload(runtime: Runtime, feature: string, module: string): boolean {
  tryToLoad(runtime, feature, module);
  const registry = registryOf(runtime);
  const loaded = registry.loaded.get(registry.resolve(module));
  if (loaded?.enabled.includes(feature)) return true;
  const kind = KIND_NAMES[kindOf(feature)];
  if (kind === 'condition' || (kind === 'builtin' && !loaded)) return false;
  const message = `autoloading module ${module} failed to define ${kind}: ${nameOf(feature)}`;
  throw runtime.error(message, { code: 'module' });
}

export function runAutoloadedBuiltin(io: BuiltinIO, args: string[], feature: string, module: string): number {
  const runtime = runtimeOf(io.zsh);
  if (!autoload(runtime, feature, module)) removeFeature(runtime, feature);
  const builtin = runtime.features.builtins.get(nameOf(feature));
  return builtin && io instanceof BuiltinCall ? io.forward(builtin, args) : 1;
}
