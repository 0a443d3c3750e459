/** Makes a value at its first use. */
export function once<T>(make: () => T): () => T {
  let made: { readonly value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** Importing `node:module` would start Node's loader for ES modules. */
export const requireFrom = (file: string): NodeJS.Require =>
  process.getBuiltinModule('node:module').createRequire(file);

/** For what most scripts never need, and so should not pay for at start-up. */
export const requireLate = once(() => requireFrom(import.meta.url));

export const os = once(() => process.getBuiltinModule('node:os'));
