import {
  closeSync,
  fchownSync,
  existsSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  readSync,
  rmSync,
  type Stats,
  writeSync,
} from 'node:fs';
import type { FileKind, FileStatus, Stream } from '@zshkit/core';
import { codeOf, orNothing, systemError } from './errors';
import { once, os, requireLate } from './lazy';
import { isLinux, native, O_CLOEXEC } from './native';
import { setTerminalMode } from './terminal';

const KINDS: Readonly<Record<number, FileKind>> = {
  0o01: 'fifo',
  0o02: 'character',
  0o04: 'directory',
  0o06: 'block',
  0o12: 'link',
  0o14: 'socket',
};
const DESCRIPTORS = '/proc/self/fd';
const SEEK_CUR = 1;
const F_TLOCK = 2;
const RETRY_MS = 1;

export function statusOf(stats: Stats): FileStatus {
  return {
    kind: KINDS[stats.mode >> 12] ?? 'file',
    mode: stats.mode,
    size: stats.size,
    device: stats.dev,
    rawDevice: stats.rdev,
    inode: stats.ino,
    links: stats.nlink,
    uid: stats.uid,
    gid: stats.gid,
    blockSize: stats.blksize,
    blocks: stats.blocks,
    accessedMs: stats.atimeMs,
    modifiedMs: stats.mtimeMs,
    changedMs: stats.ctimeMs,
  };
}

/** Another program may have made a shared descriptor non-blocking. */
function awaitRetry(error: unknown): void {
  if (codeOf(error) === 'EINTR') return;
  if (codeOf(error) !== 'EAGAIN') throw error;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
}

/** Linux can copy what is in one pipe into another, and leave it there. */
const copyPipe = once(() => {
  const ends = new Int32Array(2);
  if (!isLinux || native()?.pipe2(ends, O_CLOEXEC) !== 0) return undefined;
  const [reader = -1, writer = -1] = ends;
  return { reader, writer };
});

/** A descriptor of this process. */
export class DescriptorStream implements Stream {
  constructor(
    public fd: number,
    private readonly impatient = false,
  ) {}

  read(buffer: Uint8Array): number {
    for (;;) {
      try {
        return readSync(this.open(), buffer, 0, buffer.length, null);
      } catch (error) {
        awaitRetry(error);
      }
    }
  }

  write(bytes: Uint8Array): number {
    try {
      return writeSync(this.open(), bytes);
    } catch (error) {
      if (!this.impatient || codeOf(error) !== 'EAGAIN') awaitRetry(error);
      return 0;
    }
  }

  close(): void {
    const { fd } = this;
    if (fd < 0) return;
    this.fd = -1;
    orNothing(() => {
      closeSync(fd);
    });
    // Node writes its own complaints to these, which must not land in the next file that is opened.
    if (fd <= 2) openSync('/dev/null', 'r+');
  }

  status(): FileStatus | undefined {
    return orNothing(() => statusOf(fstatSync(this.fd)));
  }

  peek(buffer: Uint8Array): number {
    const pipe = copyPipe();
    const size = pipe ? (native()?.tee(this.fd, pipe.writer, buffer.length, 0) ?? 0) : 0;
    return pipe && size > 0 ? readSync(pipe.reader, buffer, 0, size, null) : 0;
  }

  rewind(count: number): boolean {
    return (native()?.lseek(this.fd, -count, SEEK_CUR) ?? -1) >= 0;
  }

  sync(): void {
    fsyncSync(this.open());
  }

  truncate(size: number): void {
    ftruncateSync(this.open(), size);
  }

  setOwner(uid: number, gid: number): void {
    fchownSync(this.open(), uid, gid);
  }

  /** Without koffi there is no such lock to take. */
  lock(): boolean {
    return (native()?.lockf(this.open(), F_TLOCK, 0) ?? 0) === 0;
  }

  isTerminal(): boolean {
    if (this.status()?.kind !== 'character') return false;
    return (requireLate()('node:tty') as typeof import('node:tty')).isatty(this.fd);
  }

  setTerminalMode(mode: { readonly echo: boolean; readonly lines: boolean }): () => void {
    return setTerminalMode(this.fd, mode);
  }

  private open(): number {
    if (this.fd < 0) throw systemError('EBADF');
    return this.fd;
  }
}

export function descriptorOf(stream: Stream): number {
  if (stream instanceof DescriptorStream) return stream.fd;
  throw systemError('EBADF');
}

/** Runs `body` with an empty folder that is gone afterwards. */
export function withScratchFolder<T>(body: (folder: string) => T): T {
  const folder = mkdtempSync(`${os().tmpdir()}/zshkit-`);
  try {
    return body(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A file without a name that holds `bytes`, open at its start. */
export function anonymousFile(bytes: Uint8Array): DescriptorStream {
  return withScratchFolder((folder) => {
    const fd = openSync(`${folder}/data`, 'w+', 0o600);
    for (let at = 0; at < bytes.length;) at += writeSync(fd, bytes, at, bytes.length - at, at);
    return new DescriptorStream(fd);
  });
}

/** What a descriptor leads to, as Linux names it. The one that listed them has gone, and an exception is slow. */
function targetOf(fd: string): string | undefined {
  const link = `${DESCRIPTORS}/${fd}`;
  return existsSync(link) ? orNothing(() => readlinkSync(link)) : undefined;
}

/** The last octal digit of its flags, which tells reading from writing. */
const directionOf = (fd: string): string | undefined =>
  /flags:.*(\d)/.exec(orNothing(() => readFileSync(`${DESCRIPTORS}info/${fd}`, 'utf8')) ?? '')?.[1];

/** Node's own descriptors lead to no file, or are both ends of a pipe. */
function inheritedBeyondStandard(): number[] {
  const open = (orNothing(() => readdirSync(DESCRIPTORS)) ?? []).filter((fd) => Number(fd) > 2);
  const targets = open.map(targetOf);
  const directions = open.map((fd, at) => targets[at]?.startsWith('pipe:') && directionOf(fd));
  const isOwn = (target: string, at: number): boolean =>
    target.startsWith('anon_inode:') ||
    targets.some((other, n) => other === target && directions[n] !== directions[at]);
  return open.filter((_fd, at) => targets[at] !== undefined && !isOwn(targets[at], at)).map(Number);
}

/** The descriptors that this process was started with. */
export function inheritedStreams(): Map<number, Stream> {
  const numbers = [0, 1, 2, ...(process.platform === 'linux' ? inheritedBeyondStandard() : [])];
  return new Map(numbers.map((fd) => [fd, new DescriptorStream(fd)]));
}
