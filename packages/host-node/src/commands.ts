import type { SpawnSyncReturns } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Commands, Ending, Invocation, Stream } from '@zshkit/core';
import { codeOf, orNothing, systemError } from './errors';
import { realFiles } from './files';
import { isExecutable, withInterpreter } from './interpreters';
import { once, os, requireLate } from './lazy';
import { signalName } from './signal-numbers';
import { inDirectory } from './spawn';
import { anonymousFile, DescriptorStream } from './streams';
import { untilNul } from './text';
import { withUmask } from './umask';

const CHUNK = 65536;
/** A command that writes more than this into the shell's memory is stopped. */
const MOST_OUTPUT = 80 * 1024 * 1024;

const childProcess = once(() => requireLate()('node:child_process') as typeof import('node:child_process'));

/** Input from the shell's memory goes through a file, so that what the command leaves can be given back. */
interface Spool {
  readonly file: DescriptorStream;
  /** What reading to the end would have run into. */
  readonly failure: Error | undefined;
}

/** `undefined` for a stream that is written to. */
function spoolOf(stream: Stream): Spool | undefined {
  const [parts, buffer]: [Buffer[], Buffer] = [[], Buffer.alloc(CHUNK)];
  let failure: Error | undefined;
  try {
    for (let size; (size = stream.read(buffer)) > 0;) parts.push(Buffer.from(buffer.subarray(0, size)));
  } catch (error) {
    if (codeOf(error) === 'EBADF') return undefined;
    failure = error as Error;
  }
  return { file: anonymousFile(Buffer.concat(parts)), failure };
}

function spoolInputs(streams: Iterable<Stream>): Map<Stream, Spool> {
  const spools = new Map<Stream, Spool>();
  for (const stream of new Set(streams)) {
    const spool = stream instanceof DescriptorStream ? undefined : spoolOf(stream);
    if (spool) spools.set(stream, spool);
  }
  return spools;
}

function giveBack(stream: Stream, { file, failure }: Spool): void {
  const left = readFileSync(file.fd).length;
  if (left === 0 && failure) throw failure;
  stream.rewind?.(left);
}

function spawnToEnd(
  invocation: Invocation,
  stdio: (number | 'pipe' | 'ignore')[],
  timeoutMs: number,
): SpawnSyncReturns<Buffer> {
  const [argv0, ...args] = invocation.argv.map(untilNul);
  const env = Object.fromEntries(
    Array.from(invocation.environment, ([name, value]) => [name, untilNul(value)]),
  );
  const timeout = timeoutMs === Infinity ? undefined : Math.ceil(timeoutMs) + 1;
  return inDirectory(invocation, (cwd) => {
    const options = {
      argv0,
      cwd,
      env,
      stdio,
      timeout,
      maxBuffer: MOST_OUTPUT,
      killSignal: 'SIGKILL',
    } as const;
    const result = withUmask(invocation.umask, () =>
      childProcess().spawnSync(invocation.spelling, args, options),
    );
    if (result.error && !result.pid) throw result.error;
    return result;
  });
}

/** Returns whether the reader took it all. */
function deliver(stream: Stream | undefined, output: Buffer): boolean {
  try {
    for (let at = 0; stream && at < output.length;) at += stream.write(output.subarray(at, at + CHUNK));
    return true;
  } catch (error) {
    if (codeOf(error) === 'EPIPE') return false;
    throw error;
  }
}

/** Runs a command through `child_process`, for want of koffi. */
function run(invocation: Invocation, timeoutMs: number): Ending {
  const { streams } = invocation;
  const spools = spoolInputs(streams.values());
  const stdio = Array.from({ length: Math.max(2, ...streams.keys()) + 1 }, (_unused, fd) => {
    const stream = streams.get(fd);
    if (!stream) return 'ignore';
    return stream instanceof DescriptorStream ? stream.fd : (spools.get(stream)?.file.fd ?? 'pipe');
  });
  try {
    const { output, status, signal, error } = withInterpreter(invocation, (final) =>
      spawnToEnd(final, stdio, timeoutMs),
    );
    for (const [stream, spool] of spools) giveBack(stream, spool);
    if (!output.every((bytes, fd) => !bytes || deliver(streams.get(fd), bytes))) return 'PIPE';
    if (codeOf(error) === 'ENOBUFS') throw systemError('EFBIG');
    return signal ? signalName(os().constants.signals[signal]) : (status ?? 0);
  } finally {
    for (const spool of spools.values()) spool.file.close();
  }
}

export const nodeCommands: Commands = {
  isExecutable,
  list: (directory) => orNothing(() => realFiles.readDirectory(directory).map((entry) => entry.name)) ?? [],
  run,
};
