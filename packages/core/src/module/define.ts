import type { ModuleDefinition } from './types';

/** Gives a module's definition its types. It is checked when a shell loads it. */
export function defineModule(definition: ModuleDefinition): ModuleDefinition {
  return definition;
}
