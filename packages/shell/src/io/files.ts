import {
  absolutePath,
  Cell,
  encode,
  type FileStatus,
  type OpenMode,
  type Runtime,
} from '@zshkit/core/internal';
import type { Shell } from '../shell';
import { type Channel, NULL_STATUS } from './channel';
import { errnoError, lastErrno } from './errno';
import { NullChannel } from './sources';
import { StreamChannel } from './stream-channel';

const ENOENT = 2;
const NULL_DEVICE = '/dev/null';
const DESCRIPTOR_PATH = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/;
const STANDARD_PATHS = ['/dev/stdin', '/dev/stdout', '/dev/stderr'];

export const umaskOf = (runtime: Runtime): Cell<number> =>
  new Cell(runtime.journal, runtime.host.umask ?? 0o022);

/** The permissions of a new file. */
export const creationMode = (runtime: Runtime): number => 0o666 & ~runtime.state(umaskOf).value;

/** The empty name stays empty, since it names no file. */
export const hostPath = (runtime: Runtime, path: string): string => path && absolutePath(runtime, path);

/** The descriptor that a path such as /dev/fd/3 stands for. It is the shell's, not the process's. */
function descriptorAt(path: string): number | undefined {
  if (!path.startsWith('/dev/') && !path.startsWith('/proc/')) return undefined;
  const fd = Number(DESCRIPTOR_PATH.exec(path)?.[1] ?? STANDARD_PATHS.indexOf(path));
  return fd < 0 ? undefined : fd;
}

/** The caller retains the channel. */
export function openChannel({ io, runtime }: Shell, name: string, mode: OpenMode): Channel {
  // As for a system call, a name ends at a NUL.
  const path = hostPath(runtime, name.includes('\0') ? name.slice(0, name.indexOf('\0')) : name);
  if (path === NULL_DEVICE) return new NullChannel(io.plumbing);
  const fd = descriptorAt(path);
  const shared = fd === undefined ? undefined : io.get(fd);
  if (shared) return shared;
  if (path === '' || fd !== undefined) throw errnoError('ENOENT');
  const { files } = runtime.host;
  if (!files) throw errnoError(mode.write ? 'EACCES' : 'ENOENT');
  return new StreamChannel(io.plumbing, files.open(path, mode), { readOnly: !mode.write });
}

export function fileStatus(
  { io, runtime }: Shell,
  name: string,
  followLinks: boolean,
): FileStatus | undefined {
  const path = hostPath(runtime, name);
  if (path === '') return undefined;
  const fd = descriptorAt(path);
  if (fd !== undefined && (followLinks || !io.isOpen(fd))) return io.status(fd);
  const status =
    runtime.host.files?.stat(path, followLinks) ?? (path === NULL_DEVICE ? NULL_STATUS : undefined);
  if (!status) runtime.state(lastErrno).value = ENOENT;
  return status;
}

export function readText(shell: Shell, path: string): string {
  const channel = openChannel(shell, path, { read: true }).retain();
  try {
    shell.io.trial?.beforeRead(channel);
    return channel.readAll();
  } finally {
    channel.release();
  }
}

export const readWholeFile = (shell: Shell, path: string): Uint8Array => encode(readText(shell, path));

export function writeWholeFile(shell: Shell, path: string, text: string): void {
  const mode = { write: true, truncate: true, create: creationMode(shell.runtime) };
  const channel = openChannel(shell, path, mode).retain();
  try {
    channel.write(text);
  } finally {
    channel.release();
  }
}
