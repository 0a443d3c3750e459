import type { FileSystem } from '@zshkit/core';
import { orNothing, systemError } from './errors';
import { untilNul } from './text';

const MOST_LINKS = 40;
const PERMISSIONS = 0o777;

const parentOf = (path: string): string => path.slice(0, path.lastIndexOf('/')) || '/';
const join = (directory: string, name: string): string => (directory === '/' ? '' : directory) + `/${name}`;
const isWithin = (path: string, folder: string): boolean =>
  folder === '/' || `${path}/`.startsWith(`${folder}/`);

/**
 * Follows a path one name at a time, as the system would, and fails as soon as it strays. It may pass through the
 * folders above the root on its way there, but cannot end in one. So nothing is learnt about what lies outside.
 */
function resolveWithin(files: FileSystem, roots: Roots, path: string, followLast: boolean): string {
  const whole = untilNul(path);
  const names = (isWithin(whole, roots.given) ? roots.real + '/.' + whole.slice(roots.given.length) : whole)
    .split('/')
    .reverse();
  let current = '/';
  for (let links = 0, name; (name = names.pop()) !== undefined;) {
    const next =
      name === '..' ? parentOf(current) : name === '' || name === '.' ? current : join(current, name);
    if (!isWithin(next, roots.real) && !isWithin(roots.real, next)) throw systemError('EACCES');
    const kind = next === current || isWithin(roots.real, next) ? 'directory' : files.stat(next, false)?.kind;
    if (kind === 'link' && (followLast || names.length > 0)) {
      if (++links > MOST_LINKS) throw systemError('ELOOP');
      const target = files.readLink(next);
      if (target.startsWith('/')) current = '/';
      names.push(...target.split('/').reverse());
    } else if (kind !== 'directory' && names.length > 0) throw systemError(kind ? 'ENOTDIR' : 'ENOENT');
    else current = next;
  }
  if (!isWithin(current, roots.real)) throw systemError('EACCES');
  return current;
}

interface Roots {
  /** As the caller named it, perhaps through links. */
  readonly given: string;
  readonly real: string;
}

/** Only the files in one folder. Paths keep their meaning, so that external commands agree with the shell. */
export function confined(files: FileSystem, root: string): FileSystem {
  const roots = { given: root, real: files.realPath(root) };
  if (roots.real === '/') return files;
  const resolve = (path: string, followLast = true): string => resolveWithin(files, roots, path, followLast);
  const belowRoot = (path: string): string => {
    if (path === roots.real) throw systemError('EACCES');
    return path;
  };
  return {
    stat: (path, followLinks) => orNothing(() => files.stat(resolve(path, followLinks), false)),
    readDirectory: (path) => files.readDirectory(resolve(path)),
    readLink: (path) => files.readLink(resolve(path, false)),
    realPath: (path) => files.realPath(resolve(path)),
    access: (path, mode) => orNothing(() => files.access(resolve(path), mode)) ?? false,
    open: (path, mode) => files.open(resolve(path, !mode.exclusive), mode),
    remove(path) {
      files.remove(resolve(path, false));
    },
    rename: files.rename && ((from, to): void => files.rename?.(resolve(from, false), resolve(to, false))),
    // No links are made, and no set-id files: other programs that meet them are not confined.
    makeDirectory: (path, mode) => files.makeDirectory?.(resolve(path, false), mode & PERMISSIONS),
    removeDirectory: (path) => files.removeDirectory?.(belowRoot(resolve(path, false))),
    setMode: (path, mode) => files.setMode?.(belowRoot(resolve(path)), mode & PERMISSIONS),
  };
}

function refuse(): never {
  throw systemError('EROFS');
}

export function readOnly(files: FileSystem): FileSystem {
  return {
    ...files,
    access: (path, mode) => mode !== 'write' && files.access(path, mode),
    open(path, mode) {
      if (mode.write || mode.truncate || mode.create !== undefined) throw systemError('EROFS');
      return files.open(path, mode);
    },
    remove: refuse,
    rename: refuse,
    makeDirectory: refuse,
    removeDirectory: refuse,
    makeLink: refuse,
    setMode: refuse,
  };
}
