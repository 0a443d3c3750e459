import { encodeText, type Invocation } from '@zshkit/core';
import { codeOf, systemError } from './errors';
import { realFiles } from './files';
import { isLinux, type Native } from './native';
import { signalNumber } from './signal-numbers';
import { IGNORED_BY_NODE } from './signals';
import { descriptorOf, withScratchFolder } from './streams';
import { untilNul } from './text';
import { withUmask } from './umask';

/** Room for any of the C library's opaque structures. */
const OPAQUE = 512;
const POSIX_SPAWN_SETSIGDEF = 4;
const [SIG_DFL, SIG_IGN] = [0, 1];
const F_SETFD = 2;
const FD_CLOEXEC = 1;
const F_DUPFD_CLOEXEC = isLinux ? 1030 : 67;
const POINTER = 8;

const cString = (text: string): Uint8Array => encodeText(`${untilNul(text)}\0`);

/** A `char **` and the strings behind it, in one piece of memory. */
function cStrings(c: Native, strings: readonly string[]): Uint8Array {
  const text = encodeText(`${strings.map(untilNul).join('\0')}\0`);
  const start = (strings.length + 1) * POINTER;
  const memory = Buffer.allocUnsafeSlow(start + text.length).fill(0, 0, start);
  memory.set(text, start);
  const base = c.koffi.address(memory);
  for (let n = 0, at = start; n < strings.length; n++, at = memory.indexOf(0, at) + 1)
    memory.writeBigUInt64LE(base + BigInt(at), n * POINTER);
  return memory;
}

function vectorsOf(c: Native, { argv, environment }: Invocation): [Uint8Array, Uint8Array] {
  return [
    cStrings(c, argv),
    cStrings(
      c,
      Array.from(environment, ([name, value]) => `${name}=${value}`),
    ),
  ];
}

/** Pairs of the number in the child and the number here. */
const movesOf = ({ streams }: Invocation): [number, number][] =>
  Array.from(streams, ([fd, stream]) => [fd, descriptorOf(stream)]);

const firstUnused = (moves: readonly [number, number][]): number => Math.max(2, ...moves.flat()) + 1;

/** Every descriptor is named, since Node marks even the first three close-on-exec. */
function addMoves(c: Native, actions: Uint8Array, invocation: Invocation): void {
  const moves = movesOf(invocation);
  let spare = firstUnused(moves);
  // One that another move would overwrite is put aside first.
  const staged = moves.map(([to, from]) => {
    if (!invocation.streams.has(from) || (isLinux && moves.some(([a, b]) => a === from && b === from)))
      return { to, from };
    c.addDup(actions, from, spare);
    return { to, from: spare++, aside: true };
  });
  for (const { to, from } of staged) c.addDup(actions, from, to);
  for (const { from, aside } of staged) if (aside) c.addClose(actions, from);
}

/** A child can be made to ignore a signal only by inheriting that. */
function withDispositions<T>(
  c: Native,
  dispositions: readonly (readonly [string, number])[],
  body: () => T,
): T {
  const saved = dispositions.map(([signal, handler]) => {
    const [number, action] = [signalNumber(signal), Buffer.alloc(OPAQUE)];
    c.sigaction(number, null, action);
    c.signal(number, handler);
    return { number, action };
  });
  try {
    return body();
  } finally {
    for (const { number, action } of saved.reverse()) c.sigaction(number, action, null);
  }
}

const ignoring = ({ ignoredSignals }: Invocation): [string, number][] =>
  ignoredSignals.filter((signal) => signal !== 'CHLD').map((signal) => [signal, SIG_IGN]);

const restored = ({ ignoredSignals }: Invocation): string[] =>
  IGNORED_BY_NODE.filter((signal) => !ignoredSignals.includes(signal));

function spawnIn(c: Native, invocation: Invocation, directory: string): number {
  const [actions, attributes, defaults] = [Buffer.alloc(OPAQUE), Buffer.alloc(OPAQUE), Buffer.alloc(OPAQUE)];
  const pid = new Int32Array(1);
  c.initActions(actions);
  c.initAttributes(attributes);
  try {
    c.addChdir(actions, cString(directory));
    addMoves(c, actions, invocation);
    for (const signal of restored(invocation)) c.sigaddset(defaults, signalNumber(signal));
    c.setDefaultSignals(attributes, defaults);
    c.setFlags(attributes, POSIX_SPAWN_SETSIGDEF);
    const start = (): number =>
      c.spawn(pid, cString(invocation.spelling), actions, attributes, ...vectorsOf(c, invocation));
    const errno = withUmask(invocation.umask, () => withDispositions(c, ignoring(invocation), start));
    if (errno !== 0) throw systemError(errno);
    return pid[0] ?? 0;
  } finally {
    c.destroyActions(actions);
    c.destroyAttributes(attributes);
  }
}

/** A shell whose directory has been removed can still run commands, in a directory that is as empty. */
export function inDirectory<T>({ directory }: Invocation, start: (directory: string) => T): T {
  try {
    return start(directory);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || realFiles.stat(directory, true)) throw error;
    return withScratchFolder(start);
  }
}

export function spawn(c: Native, invocation: Invocation): number {
  return inDirectory(invocation, (directory) => spawnIn(c, invocation, directory));
}

/** Returns the function that puts back what the moves have overwritten. */
function moveDescriptors(c: Native, moves: readonly [number, number][]): () => void {
  const floor = firstUnused(moves);
  const copy = (fd: number): number => c.fcntl(fd, F_DUPFD_CLOEXEC, 'int', floor);
  const staged = moves.map(([to, from]) => ({ to, from: copy(from), displaced: copy(to) }));
  for (const { to, from } of staged) c.dup2(from, to);
  return () => {
    for (const { to, displaced } of staged) {
      if (displaced >= 0) c.dup2(displaced, to);
      c.fcntl(to, F_SETFD, 'int', FD_CLOEXEC);
    }
  };
}

export function replaceProcess(c: Native, invocation: Invocation): never {
  const dispositions = [
    ...ignoring(invocation),
    ...restored(invocation).map((signal) => [signal, SIG_DFL] as const),
  ];
  const [path, vectors] = [cString(invocation.spelling), vectorsOf(c, invocation)];
  const execute = (): number => (c.execve(path, ...vectors), c.koffi.errno());
  inDirectory(invocation, (directory) => c.check(c.chdir(cString(directory))));
  const moveBack = moveDescriptors(c, movesOf(invocation));
  const errno = withUmask(invocation.umask, () => withDispositions(c, dispositions, execute));
  moveBack();
  throw systemError(errno);
}
