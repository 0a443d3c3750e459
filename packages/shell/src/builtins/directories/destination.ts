import { Cell, findNamedDirectory, getTiedArray, normalizePath, type Runtime } from '@zshkit/core/internal';
import { errnoError, errnoOf } from '../../io/errno';
import { hostPath } from '../../io/files';

export interface Manner {
  /** Whether links are resolved. */
  readonly physical: boolean;
  /** `-s` */
  readonly refuseLinks: boolean;
}

export interface Destination {
  readonly path: string;
  /** Whether it is not the one that the name alone suggests. */
  readonly surprising: boolean;
}

/** The inode of the working directory, by which it can be found after it has been renamed. */
export const workingInode = ({ journal }: Runtime): Cell<number | undefined> =>
  new Cell<number | undefined>(journal, undefined);

function renamedDirectory(runtime: Runtime): string | undefined {
  const { files } = runtime.host;
  const inode = runtime.state(workingInode).value;
  const parent = normalizePath(runtime, '..');
  if (inode === undefined || !files?.stat(parent, true) || files.stat(runtime.directory, true))
    return undefined;
  const siblings = files.readDirectory(parent).map(({ name }) => normalizePath(runtime, `../${name}`));
  return siblings.find((path) => files.stat(path, false)?.inode === inode);
}

/** Returns the path that `$PWD` is to have, or throws why it is no place to go. */
function examine(runtime: Runtime, name: string, manner: Manner): string {
  const { files } = runtime.host;
  if (!files) throw errnoError('ENOENT');
  const written = hostPath(runtime, name || '.');
  const logical = normalizePath(runtime, written);
  const climbs = /(?:^|\/)\.\.(?:\/|$)/.test(name);
  // `a/..` needs an `a`, though the result does not show it.
  const passes = /(?:^|\/)(?!\.\.?\/)[^/]+\/+\.\.(?:\/|$)/.test(name) && !files.stat(written, true);
  const physical =
    manner.physical || (climbs && runtime.options.chaseDots) || passes || !files.stat(logical, true);
  const path = physical ? files.realPath(written) : logical;
  if (files.stat(path, true)?.kind !== 'directory') throw errnoError('ENOTDIR');
  if (!files.access(path, 'execute')) throw errnoError('EACCES');
  return path;
}

function containsLink(runtime: Runtime, name: string): boolean {
  const prefixes = Array.from(name.matchAll(/[^/]+/g), ({ 0: part, index }) =>
    name.slice(0, index + part.length),
  );
  return prefixes.some(
    (prefix) => runtime.host.files?.stat(hostPath(runtime, prefix), false)?.kind === 'link',
  );
}

/** Under CDABLE_VARS, `name/rest` may stand for `~name/rest`. */
function namedCandidate(runtime: Runtime, name: string): Destination[] {
  const [first = ''] = name.split('/', 1);
  const directory = runtime.options.cdableVars ? findNamedDirectory(runtime, first) : undefined;
  return directory === undefined ? [] : [{ path: directory + name.slice(first.length), surprising: true }];
}

function candidatesFor(runtime: Runtime, name: string): Destination[] {
  const here = { path: name, surprising: false };
  if (/^(?:\/|\.\.?(?:\/|$)|$)/.test(name)) return [here];
  const { posixCd } = runtime.options;
  const searched = getTiedArray(runtime, 'CDPATH').map((directory) =>
    directory === '' || (directory === '.' && !posixCd)
      ? here
      : { path: `${directory}/${name}`, surprising: true },
  );
  const ordered = searched.includes(here) ? searched : posixCd ? [...searched, here] : [here, ...searched];
  return [...ordered, ...namedCandidate(runtime, name)];
}

/** Finds where `cd name` leads. Throws the most telling of the failures. */
export function findDestination(runtime: Runtime, name: string, manner: Manner): Destination {
  if (!name.startsWith('/')) runtime.directory = renamedDirectory(runtime) ?? runtime.directory;
  let failure: unknown = errnoError('ENOENT');
  for (const { path, surprising } of candidatesFor(runtime, name)) {
    try {
      if (manner.refuseLinks && containsLink(runtime, path)) throw errnoError('ENOTDIR');
      return { path: examine(runtime, path, manner), surprising };
    } catch (error) {
      if (errnoOf(error) !== 'ENOENT') failure = error;
    }
  }
  throw failure;
}
