import { absolutePath, type FileKind, type FileStatus } from '@zshkit/core/internal';
import { fileStatus } from '../io';
import type { Shell } from '../shell';

export type UnaryTest = (shell: Shell, operand: string) => boolean;
export type BinaryTest = (shell: Shell, left: string, right: string) => boolean;

const SET_USER = 0o4000;
const SET_GROUP = 0o2000;
const STICKY = 0o1000;
const OWNER_BITS = { read: 0o400, write: 0o200, execute: 0o100 } as const;

function statusOf(shell: Shell, path: string, followLinks = true): FileStatus | undefined {
  return path === '' ? undefined : fileStatus(shell, path, followLinks);
}

function whose(holds: (status: FileStatus, shell: Shell) => boolean, followLinks = true): UnaryTest {
  return (shell, path) => {
    const status = statusOf(shell, path, followLinks);
    return status !== undefined && holds(status, shell);
  };
}

const ofKind = (kind: FileKind): UnaryTest => whose((status) => status.kind === kind, kind !== 'link');
const withMode = (bit: number): UnaryTest => whose((status) => (status.mode & bit) !== 0);

function allowing(access: keyof typeof OWNER_BITS): UnaryTest {
  const byMode = withMode(OWNER_BITS[access]);
  return (shell, path) => {
    // The descriptors are the shell's own, which the host knows by other numbers.
    if (/^\/dev\/(fd\/|std)/.test(path)) return byMode(shell, path);
    const { runtime } = shell;
    return path !== '' && runtime.host.files?.access(absolutePath(runtime, path), access) === true;
  };
}

function comparing(holds: (left: FileStatus, right: FileStatus) => boolean): BinaryTest {
  return (shell, left, right) => {
    const [first, second] = [statusOf(shell, left), statusOf(shell, right)];
    return first !== undefined && second !== undefined && holds(first, second);
  };
}

export const fileTests: Readonly<Record<string, UnaryTest>> = {
  '-a': whose(() => true),
  '-b': ofKind('block'),
  '-c': ofKind('character'),
  '-d': ofKind('directory'),
  '-e': whose(() => true),
  '-f': ofKind('file'),
  '-g': withMode(SET_GROUP),
  '-h': ofKind('link'),
  '-k': withMode(STICKY),
  '-p': ofKind('fifo'),
  '-r': allowing('read'),
  '-s': whose((status) => status.size > 0),
  '-u': withMode(SET_USER),
  '-w': allowing('write'),
  '-x': allowing('execute'),
  '-G': whose((status, { runtime }) => status.gid === (runtime.host.users?.egid ?? status.gid)),
  '-L': ofKind('link'),
  '-N': whose((status) => status.accessedMs <= status.modifiedMs),
  '-O': whose((status, { runtime }) => status.uid === (runtime.host.users?.euid ?? status.uid)),
  '-S': ofKind('socket'),
};

export const fileComparisons: Readonly<Record<string, BinaryTest>> = {
  '-nt': comparing((left, right) => left.modifiedMs > right.modifiedMs),
  '-ot': comparing((left, right) => left.modifiedMs < right.modifiedMs),
  '-ef': comparing((left, right) => left.device === right.device && left.inode === right.inode),
};
