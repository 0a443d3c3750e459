import type { OpenMode, Zsh } from '@zshkit/core';
import { decode, encode } from '@zshkit/core/internal';
import { abortIfExiting } from './compile/exit';
import { errnoError, noteErrno } from './io/errno';
import { openChannel } from './io/files';
import { ownSystem } from './process/fork';
import { signalsOf } from './process/signals';
import { type Shell, shellOf } from './shell';

const RETRY_MS = 5;

/** A shell's own descriptors and process. What fails sets `$ERRNO`, and throws as a host does. */
export interface SystemCalls {
  /** Gives what has arrived, up to `most` bytes: nothing at the end, and `undefined` after the timeout. */
  read(fd: number, most: number, timeoutMs?: number): string | undefined;
  write(fd: number, text: string): void;
  /** Opens a file at `fd`, or at a free descriptor above 9, and returns which. */
  open(path: string, mode: OpenMode, fd?: number): number;
  close(fd: number): void;
  /** Waits until any of these has input or has ended, and gives those. After the timeout there are none. */
  readable(fds: readonly number[], timeoutMs: number): number[];
  /** Waits for an exclusive lock on the open file, which lasts until it is closed. Returns whether it got one. */
  lock(fd: number, timeoutMs: number): boolean;
  /** Of the process that runs this code. A job or a stage of a pipeline is first moved to one of its own. */
  processIds(): { readonly pid: number; readonly parentPid: number };
}

function read({ io }: Shell, fd: number, most: number, timeoutMs: number | undefined): string | undefined {
  const channel = io.input(fd);
  if (!channel) throw errnoError('EBADF');
  if (timeoutMs !== undefined && !channel.isReady(timeoutMs)) return undefined;
  const text = channel.readSome();
  // No character is less than a byte, and the one that `most` cuts takes two units at most.
  const head = Array.from(text.slice(0, most + 1))
    .slice(0, most)
    .join('');
  const bytes = encode(head);
  channel.unread(decode(bytes.subarray(most)) + text.slice(head.length));
  return decode(bytes.subarray(0, most));
}

function write({ io }: Shell, fd: number, text: string): void {
  const channel = io.get(fd);
  if (!channel?.writable) throw errnoError('EBADF');
  io.write(fd, text);
  io.flush();
  const failure = io.writeFailure as Error | undefined;
  io.writeFailure = undefined;
  if (failure) throw failure;
}

function open(shell: Shell, path: string, mode: OpenMode, fd: number | undefined): number {
  const channel = openChannel(shell, path, mode);
  if (fd === undefined) return shell.io.allocate(channel);
  shell.io.set(fd, channel);
  return fd;
}

/** Tries until it succeeds or the time is up, and meanwhile serves pipes and traps. */
function retry(shell: Shell, timeoutMs: number, succeeds: () => boolean): boolean {
  const deadline = Date.now() + timeoutMs;
  while (!succeeds()) {
    if (Date.now() >= deadline) return false;
    shell.io.trial?.abort();
    shell.io.flush();
    shell.io.plumbing.pause(Math.max(0, Math.min(RETRY_MS, deadline - Date.now())));
    signalsOf(shell).deliver();
    abortIfExiting(shell);
  }
  return true;
}

function readable(shell: Shell, fds: readonly number[], timeoutMs: number): number[] {
  const isReady = (fd: number): boolean => {
    const channel = shell.io.input(fd);
    if (!channel) throw errnoError('EBADF');
    return channel.isReady(0);
  };
  retry(shell, timeoutMs, () => fds.some(isReady));
  return fds.filter(isReady);
}

function lock(shell: Shell, fd: number, timeoutMs: number): boolean {
  const stream = shell.io.get(fd)?.stream;
  if (!stream) throw errnoError('EBADF');
  // A lock belongs to a process, so a job that takes one needs its own.
  shell.io.trial?.abort();
  // Where a host has no locks, no other process shares its files.
  return retry(shell, timeoutMs, () => stream.lock?.() !== false);
}

/** For modules that work below the level of redirections. */
export function systemCallsOf(zsh: Zsh): SystemCalls {
  const shell = shellOf(zsh);
  const noting = <T>(call: () => T): T => {
    try {
      return call();
    } catch (error) {
      noteErrno(shell.runtime, error);
      throw error;
    }
  };
  return {
    read: (fd, most, timeoutMs) => noting(() => read(shell, fd, most, timeoutMs)),
    write: (fd, text) => noting(() => write(shell, fd, text)),
    open: (path, mode, fd) => noting(() => open(shell, path, mode, fd)),
    close(fd) {
      shell.io.set(fd, undefined);
    },
    readable: (fds, timeoutMs) => noting(() => readable(shell, fds, timeoutMs)),
    lock: (fd, timeoutMs) => noting(() => lock(shell, fd, timeoutMs)),
    processIds() {
      shell.io.trial?.abort();
      const { pid = 1, parentPid = 0 } = ownSystem(shell) ?? {};
      return { pid, parentPid };
    },
  };
}
