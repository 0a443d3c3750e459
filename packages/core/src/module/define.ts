import type { ModuleDefinition } from './definition';

/** Gives a module's definition its types. It is checked when a shell loads it. */
export function defineModule(definition: ModuleDefinition): ModuleDefinition {
  return definition;
}

/** The npm package that holds a module. */
export function packageOfModule(name: string): string {
  const [owner = '', ...rest] = name.split('/');
  if (rest.length === 0) return `zshkit-${name}`;
  return owner === 'zsh' ? `@zshkit/${rest.join('-')}` : `@${owner}/zshkit-${rest.join('-')}`;
}

export const isModuleName = (name: string): boolean => /^\w[\w-]*(?:\/\w[\w-]*)*$/.test(name);
