import type { Runtime } from '../runtime/runtime';
import { findLast } from '../text/find';

/** The path as a host wants it: from the root, and otherwise untouched. */
export function absolutePath({ directory, budget }: Runtime, path: string): string {
  // Whoever takes it splits it into names.
  budget.allocatePieces(path);
  if (path.startsWith('/')) return path;
  return directory.endsWith('/') ? directory + path : `${directory}/${path}`;
}

/** `:a`: an absolute path without `.` and `..`, found with no look at the files. */
export function normalizePath(runtime: Runtime, path: string): string {
  const names: string[] = [];
  for (const name of absolutePath(runtime, path).split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return `/${names.join('/')}`;
}

/** `:P`: follows links for as long as the components exist, and keeps the rest as written. */
export function physicalPath(runtime: Runtime, path: string): string {
  const { files } = runtime.host;
  const whole = absolutePath(runtime, path);
  if (!files) return normalizePath(runtime, whole);
  let known = 0;
  for (const { 0: name, index } of whole.matchAll(/[^/]+\/*$|[^/]+/g)) {
    runtime.budget.spend(1);
    if (!files.stat(whole.slice(0, index + name.length), true)) break;
    known = index + name.length;
  }
  if (known === 0) return /[^/]/.test(whole) ? whole : '/';
  return files.realPath(whole.slice(0, known)) + whole.slice(known);
}

function withoutTrailingSlashes(path: string): string {
  let end = path.length;
  while (end > 0 && path[end - 1] === '/') end--;
  return end === path.length ? path : path.slice(0, end);
}

/** `:h`, or with a count the first so many components. */
export function head(path: string, count: number): string {
  if (count > 0) {
    for (const { index } of withoutTrailingSlashes(path).matchAll(/\/+/g))
      if (--count === 0) return path.slice(0, index || 1);
    return path.startsWith('/') && !/[^/]/.test(path) ? '/' : path;
  }
  const slash = findLast(withoutTrailingSlashes(path), '/');
  if (slash < 0) return path.startsWith('/') ? '/' : '.';
  // Exactly two leading slashes mean something of their own on some systems.
  return withoutTrailingSlashes(path.slice(0, slash)) || (slash === 1 ? '//' : '/');
}

/** `:t`, or with a count the last so many components. */
export function tail(path: string, count: number): string {
  const whole = withoutTrailingSlashes(path);
  for (let rest = whole; ; count--) {
    const slash = findLast(rest, '/');
    if (slash < 0 || count <= 1) return whole.slice(slash + 1);
    rest = withoutTrailingSlashes(rest.slice(0, slash));
  }
}

/** The place of the dot that starts the extension, or the length of the path. */
export function extensionStart(path: string): number {
  const dot = findLast(path, '.');
  return dot < 0 || path.includes('/', dot) ? path.length : dot;
}
