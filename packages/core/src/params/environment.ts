import type { Runtime } from '../runtime/runtime';
import { Attribute, type Binding, has, isCollection } from './binding';
import { updateLocale } from './core-params';
import { convertCase } from './format';
import { contentOf } from './read';

/** The shell exports these itself, whether or not a script has ever named them. */
const OWN_EXPORTS = ['HOME', 'LOGNAME', 'SHLVL', 'PWD', 'OLDPWD'];

/**
 * Starts a new shell from an environment, which it keeps and never changes. `runtime.utf8` at this moment is
 * what holds when no variable names a locale.
 */
export function importEnvironment(runtime: Runtime, environment: ReadonlyMap<string, string>): void {
  const { params } = runtime;
  params.inherited = environment;
  params.utf8ByDefault = runtime.utf8;
  if (environment.size === 0) return;
  for (const slot of params.madeSlots()) if (environment.has(slot.name)) params.initialize(slot);
  updateLocale(runtime, (name) => environment.get(name));
}

function exportedValue(runtime: Runtime, binding: Binding | undefined): string | undefined {
  if (
    !binding ||
    !has(binding, Attribute.export) ||
    has(binding, Attribute.withheld) ||
    isCollection(binding.type)
  )
    return undefined;
  const text = contentOf(runtime, binding) as string | undefined;
  return text === undefined ? undefined : convertCase(runtime, binding, text);
}

/** The environment for a command. The map is the caller's to change. */
export function exportedEnvironment(runtime: Runtime): Map<string, string> {
  const { params } = runtime;
  for (const name of OWN_EXPORTS) params.slot(name);
  const environment = new Map(params.inherited);
  for (const name of params.exported ?? []) {
    const value = exportedValue(runtime, params.slot(name).binding);
    if (value === undefined) environment.delete(name);
    else environment.set(name, value);
  }
  // A callee does not see a confined local, but its commands do.
  for (const binding of params.confinement?.hiddenBindings() ?? []) {
    const value = exportedValue(runtime, binding);
    const shadowed = (params.slot(binding.name).binding?.level ?? 0) > binding.level;
    if (value !== undefined && !shadowed) environment.set(binding.name, value);
  }
  return environment;
}
