import { Cell, getScalar, type Runtime, Table } from '@zshkit/core/internal';
import { hostPath } from '../io/files';
import type { Shell } from '../shell';

/** What `command -p` searches. */
export const DEFAULT_PATH = '/bin:/usr/bin';

interface Hashed {
  readonly table: Table<string>;
  /** The `$PATH` that the table was filled from. */
  readonly path: Cell<string | undefined>;
}

const hashedKey = ({ journal }: Runtime): Hashed => ({
  table: new Table(journal),
  path: new Cell<string | undefined>(journal, undefined),
});

/** The command hash table. It empties when `$PATH` changes. */
export function commandTable(runtime: Runtime): Table<string> {
  const { table, path } = runtime.state(hashedKey);
  const current = getScalar(runtime, 'PATH');
  if (path.value !== current) {
    table.clear();
    path.value = current;
  }
  return table;
}

const directoriesOf = (path: string | undefined): string[] => (path === undefined ? [] : path.split(':'));

/** Where a command of this name might be, in order. An empty element of the path is the working directory. */
export function candidatesFor(runtime: Runtime, name: string, path = getScalar(runtime, 'PATH')): string[] {
  const searched = directoriesOf(path).map((directory) => (directory === '' ? name : `${directory}/${name}`));
  if (!name.includes('/')) return searched;
  return runtime.options.pathDirs && !/^\.{0,2}\//.test(name) ? [name, ...searched] : [name];
}

export function isExecutable(runtime: Runtime, path: string): boolean {
  return runtime.host.commands?.isExecutable(hostPath(runtime, path)) ?? false;
}

/** Every match on `$PATH`. */
export function searchPath({ runtime }: Shell, name: string): string[] {
  return candidatesFor(runtime, name).filter((path) => isExecutable(runtime, path));
}

export function findCommand({ runtime }: Shell, name: string): string | undefined {
  const table = commandTable(runtime);
  const known = table.get(name);
  if (known !== undefined) return known;
  const found = candidatesFor(runtime, name).find((path) => isExecutable(runtime, path));
  if (found?.startsWith('/') && !name.includes('/') && runtime.options.hashCmds) table.set(name, found);
  return found;
}

/** Hashes everything in the absolute directories of `$PATH`. */
export function fillCommandTable(runtime: Runtime): Table<string> {
  const table = commandTable(runtime);
  const { hashExecutablesOnly } = runtime.options;
  for (const directory of directoriesOf(getScalar(runtime, 'PATH')))
    for (const name of directory.startsWith('/') ? (runtime.host.commands?.list(directory) ?? []) : []) {
      const path = `${directory}/${name}`;
      if (!table.has(name) && (!hashExecutablesOnly || isExecutable(runtime, path))) table.set(name, path);
    }
  return table;
}
