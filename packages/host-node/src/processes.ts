import { constants, openSync, readFileSync } from 'node:fs';
import type { Ending, Inheritance, Processes, Stream } from '@zshkit/core';
import { codeOf, orNothing, systemError } from './errors';
import { withInterpreter } from './interpreters';
import { once, requireLate } from './lazy';
import { isLinux, type Native, O_CLOEXEC } from './native';
import { signalName, signalNumber } from './signal-numbers';
import { signalLoop } from './signals';
import { replaceProcess, spawn } from './spawn';
import { anonymousFile, descriptorOf, DescriptorStream } from './streams';
import { processUmask } from './umask';

const [F_SETFD, F_SETFL, FD_CLOEXEC] = [2, 4, 1];
const [POLLIN, POLLOUT] = [1, 4];
const WNOHANG = 1;
const NICEST = 19;
const LONGEST_WAIT_MS = 2 ** 31 - 1;
/** Where a new shell finds its state.  */
const STATE_DESCRIPTOR = 3;
/** It closes this one when it is about to run. Its streams follow. */
const STARTING_DESCRIPTOR = 4;

const v8 = once(() => requireLate()('node:v8') as typeof import('node:v8'));
const os = once(() => requireLate()('node:os') as typeof import('node:os'));

export interface ProcessGrants {
  /** Whether the process is the shell's own, which it may replace, and from which it may signal any other. */
  readonly owned: boolean;
  /** The arguments that make Node resume a shell; `undefined` where it cannot. */
  readonly resume: readonly string[] | undefined;
}

function pipe(c: Native, impatient: boolean): { reader: Stream; writer: Stream } {
  const ends = new Int32Array(2);
  c.check(isLinux ? c.pipe2(ends, O_CLOEXEC) : c.pipe(ends));
  const [reader = -1, writer = -1] = ends;
  if (!isLinux) for (const fd of ends) c.fcntl(fd, F_SETFD, 'int', FD_CLOEXEC);
  if (impatient) c.fcntl(writer, F_SETFL, 'int', constants.O_NONBLOCK);
  return { reader: new DescriptorStream(reader), writer: new DescriptorStream(writer, impatient) };
}

function reap(c: Native, pid: number, block: boolean): Ending | undefined {
  const word = new Int32Array(1);
  try {
    if (c.check(c.waitpid(pid, word, block ? 0 : WNOHANG)) === 0) return undefined;
  } catch (error) {
    if (codeOf(error) === 'EINTR') return reap(c, pid, block);
    throw error;
  }
  const [status = 0] = word;
  return (status & 0x7f) === 0 ? (status >> 8) & 0xff : signalName(status & 0x7f);
}

/** Pipes that end when a new shell has started. */
const starting: Stream[] = [];

/**
 * Node takes long to start, where a script expects a fork to be running at once. So new shells start side by side,
 * but whatever could tell the difference, such as a `sleep` or a signal, lets them catch up first.
 */
function catchUp(): void {
  for (const stream of starting.splice(0)) {
    stream.read(new Uint8Array(1));
    stream.close();
  }
}

function wait(
  c: Native,
  readers: readonly Stream[],
  writers: readonly Stream[],
  timeoutMs: number,
): Set<Stream> {
  if (readers.length > 0 && timeoutMs > 0) catchUp();
  const loop = signalLoop();
  const streams = [...readers, ...writers];
  // Each `struct pollfd` is a descriptor, then the events asked for and those that came, in 16 bits each.
  const polled = new Int32Array(2 * streams.length + 2);
  streams.forEach((stream, at) => {
    polled.set([descriptorOf(stream), at < readers.length ? POLLIN : POLLOUT], 2 * at);
  });
  polled.set([loop?.descriptor ?? -1, POLLIN], 2 * streams.length);

  c.poll(polled, streams.length + 1, Math.min(Math.ceil(timeoutMs), LONGEST_WAIT_MS));

  const isReady = (at: number): boolean => (polled[2 * at + 1] ?? 0) >> 16 !== 0;
  if (isReady(streams.length)) loop?.turn();
  return new Set(streams.filter((_stream, at) => isReady(at)));
}

/** A child may have ended already, or have become another user's. */
function lowerPriority(pid: number, by: number): void {
  orNothing(() => {
    os().setPriority(pid, Math.min(os().getPriority() + by, NICEST));
  });
}

const nullDevice = (): Stream => new DescriptorStream(openSync('/dev/null', 'r+'));

/** The new process keeps the shell's streams apart from its own first three, so closing one really closes it. */
function startShell(c: Native, resume: readonly string[], { state, streams }: Inheritance): number {
  const file = anonymousFile(v8().serialize({ state, count: streams.length }));
  const nothing = nullDevice();
  const { reader, writer } = pipe(c, false);
  starting.push(reader);
  try {
    return spawn(c, {
      path: process.execPath,
      spelling: process.execPath,
      argv: [process.execPath, ...resume],
      environment: new Map(Object.entries(process.env).map(([name, value]) => [name, value ?? ''])),
      directory: '/',
      umask: processUmask(),
      streams: new Map([nothing, nothing, nothing, file, writer, ...streams].entries()),
      ignoredSignals: [],
    });
  } finally {
    file.close();
    nothing.close();
    writer.close();
  }
}

function inheritance(c: Native): Inheritance {
  const { state, count } = v8().deserialize(readFileSync(STATE_DESCRIPTOR)) as {
    state: unknown;
    count: number;
  };
  for (const fd of [STATE_DESCRIPTOR, STARTING_DESCRIPTOR]) new DescriptorStream(fd).close();
  const streams = Array.from(
    { length: count },
    (_unused, at) => new DescriptorStream(STARTING_DESCRIPTOR + 1 + at),
  );
  for (const { fd } of streams) c.fcntl(fd, F_SETFD, 'int', FD_CLOEXEC);
  return { state, streams };
}

export function nodeProcesses(c: Native, { owned, resume }: ProcessGrants): Processes {
  // It must be watching before the first child can end.
  signalLoop();
  const children = new Set<number>();
  const adopt = (pid: number): number => (children.add(pid), pid);
  return {
    pipe: (impatient) => pipe(c, impatient),
    nullDevice,
    start(invocation) {
      catchUp();
      return adopt(withInterpreter(invocation, (final) => spawn(c, final)));
    },
    reap(pid, block) {
      const ending = reap(c, pid, block);
      if (ending !== undefined) children.delete(pid);
      return ending;
    },
    wait: (readers, writers, timeoutMs) => wait(c, readers, writers, timeoutMs),
    kill(pid, signal) {
      if (!owned && !children.has(pid) && signal !== '0') throw systemError('EPERM');
      catchUp();
      process.kill(pid, signalNumber(signal));
    },
    lowerPriority,
    replace: owned
      ? (invocation): never => withInterpreter(invocation, (final) => replaceProcess(c, final))
      : undefined,
    startShell: resume && ((given): number => adopt(startShell(c, resume, given))),
    inheritance: () => inheritance(c),
  };
}
