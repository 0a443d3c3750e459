import {
  accessSync,
  chmodSync,
  constants,
  type Dirent,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmdirSync,
  statSync,
  symlinkSync,
  unlinkSync,
} from 'node:fs';
import {
  decodeText,
  type DirectoryEntry,
  type FileKind,
  type FileSystem,
  type OpenMode,
  type Stream,
} from '@zshkit/core';
import { orNothing } from './errors';
import { DescriptorStream, statusOf } from './streams';
import { exactly, isDamaged, nativeName, untilNul } from './text';
import { processUmask, withUmask } from './umask';

const ACCESS = { read: constants.R_OK, write: constants.W_OK, execute: constants.X_OK };
const QUIETLY = { throwIfNoEntry: false };

const name = (path: string): string | Buffer => nativeName(untilNul(path));

function kindOf(entry: Dirent<string | Buffer>): FileKind {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'directory';
  if (entry.isSymbolicLink()) return 'link';
  if (entry.isFIFO()) return 'fifo';
  if (entry.isSocket()) return 'socket';
  return entry.isBlockDevice() ? 'block' : 'character';
}

function readDirectory(path: string): DirectoryEntry[] {
  const entries = readdirSync(name(path), { withFileTypes: true });
  if (!entries.some((entry) => isDamaged(entry.name)))
    return entries.map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
  const exact = readdirSync(name(path), { withFileTypes: true, encoding: 'buffer' });
  return exact.map((entry) => ({ name: decodeText(entry.name), kind: kindOf(entry) }));
}

function flagsOf(mode: OpenMode): number {
  let flags = mode.write ? (mode.read ? constants.O_RDWR : constants.O_WRONLY) : constants.O_RDONLY;
  if (mode.append) flags |= constants.O_APPEND;
  if (mode.truncate) flags |= constants.O_TRUNC;
  if (mode.create !== undefined) flags |= constants.O_CREAT;
  if (mode.exclusive) flags |= constants.O_EXCL;
  return flags | constants.O_NOCTTY;
}

function open(path: string, mode: OpenMode): Stream {
  const permissions = mode.create ?? 0;
  const openIt = (): number => openSync(name(path), flagsOf(mode), permissions);
  return new DescriptorStream((permissions & processUmask()) === 0 ? openIt() : withUmask(0, openIt));
}

/** All of the machine's files. */
export const realFiles: FileSystem = {
  stat(path, followLinks) {
    const stats = orNothing(() => (followLinks ? statSync : lstatSync)(name(path), QUIETLY));
    return stats && statusOf(stats);
  },
  readDirectory,
  readLink: (path) => exactly(readlinkSync(name(path)), () => readlinkSync(name(path), 'buffer')),
  realPath: (path) =>
    exactly(realpathSync.native(name(path)), () => realpathSync.native(name(path), 'buffer')),
  access: (path, mode) => orNothing(() => (accessSync(name(path), ACCESS[mode]), true)) ?? false,
  open,
  remove(path) {
    unlinkSync(name(path));
  },
  rename(from, to) {
    renameSync(name(from), name(to));
  },
  makeDirectory(path, mode) {
    withUmask(0, () => mkdirSync(name(path), { mode }));
  },
  removeDirectory(path) {
    rmdirSync(name(path));
  },
  makeLink(target, path, symbolic) {
    (symbolic ? symlinkSync : linkSync)(name(target), name(path));
  },
  setMode(path, mode) {
    chmodSync(name(path), mode);
  },
};
