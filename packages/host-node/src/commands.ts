import type { SpawnSyncReturns } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Commands, Ending, Invocation, Stream } from '@zshkit/core';
import { codeOf, orNothing } from './errors';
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

/** All that a stream of the shell's has to give; `undefined` for one that is written to. */
function contentsOf(stream: Stream): Buffer | undefined {
  const [parts, buffer]: [Buffer[], Buffer] = [[], Buffer.alloc(CHUNK)];
  try {
    for (let size; (size = stream.read(buffer)) > 0;) parts.push(Buffer.from(buffer.subarray(0, size)));
  } catch (error) {
    if (codeOf(error) === 'EBADF') return undefined;
    throw error;
  }
  return Buffer.concat(parts);
}

/** Input from the shell's memory goes through a file, so that what the command leaves can be given back. */
function spoolInputs(streams: Iterable<Stream>): Map<Stream, DescriptorStream> {
  const spools = new Map<Stream, DescriptorStream>();
  for (const stream of new Set(streams)) {
    const contents = stream instanceof DescriptorStream ? undefined : contentsOf(stream);
    if (contents) spools.set(stream, anonymousFile(contents));
  }
  return spools;
}

function spawnToEnd(invocation: Invocation, stdio: (number | 'pipe' | 'ignore')[], timeoutMs: number): SpawnSyncReturns<Buffer> {
  const [argv0, ...args] = invocation.argv.map(untilNul);
  const env = Object.fromEntries(Array.from(invocation.environment, ([name, value]) => [name, untilNul(value)]));
  const timeout = timeoutMs === Infinity ? undefined : Math.ceil(timeoutMs) + 1;
  return inDirectory(invocation, (cwd) => {
    const options = { argv0, cwd, env, stdio, timeout, maxBuffer: MOST_OUTPUT, killSignal: 'SIGKILL' } as const;
    const result = withUmask(invocation.umask, () => childProcess().spawnSync(invocation.spelling, args, options));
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
    return stream instanceof DescriptorStream ? stream.fd : (spools.get(stream)?.fd ?? 'pipe');
  });
  try {
    const { output, status, signal } = withInterpreter(invocation, (final) => spawnToEnd(final, stdio, timeoutMs));
    for (const [stream, spool] of spools) stream.rewind?.(readFileSync(spool.fd).length);
    if (!output.every((bytes, fd) => !bytes || deliver(streams.get(fd), bytes))) return 'PIPE';
    return signal ? signalName(os().constants.signals[signal]) : (status ?? 0);
  } finally {
    for (const spool of spools.values()) spool.close();
  }
}

export const nodeCommands: Commands = {
  isExecutable,
  list: (directory) => orNothing(() => realFiles.readDirectory(directory).map((entry) => entry.name)) ?? [],
  run,
};
