import { createRequire } from 'node:module';

/** Makes a value at its first use. */
export function once<T>(make: () => T): () => T {
  let made: { readonly value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** For what most scripts never need, and so should not pay for at start-up. */
export const requireLate = once(() => createRequire(import.meta.url));

export const os = once(() => requireLate()('node:os') as typeof import('node:os'));
