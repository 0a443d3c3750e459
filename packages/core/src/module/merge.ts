/**
 * Joins tables of features; a later one wins. With no prototype the result is a hash table from the start, where a
 * spread would copy it anew for every few names.
 */
export const mergeFeatures = <T>(...tables: (Readonly<Record<string, T>> | undefined)[]): Record<string, T> =>
  Object.assign(Object.create(null), ...tables) as Record<string, T>;
