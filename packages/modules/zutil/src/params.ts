import type { Zsh } from '@zshkit/core';

/** A parameter's elements, or `undefined` unless it is an array. */
export function readArray(zsh: Zsh, name: string): readonly string[] | undefined {
  const value = zsh.params.get(name);
  return Array.isArray(value) ? (value as readonly string[]) : undefined;
}

export function readAssociation(zsh: Zsh, name: string): ReadonlyMap<string, string> | undefined {
  const value = zsh.params.get(name);
  return value instanceof Map ? (value as ReadonlyMap<string, string>) : undefined;
}
