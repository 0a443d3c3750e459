import { type BuiltinIO, isZshError } from '@zshkit/core';
import { systemCallsOf } from '@zshkit/shell';
import { millisecondsIn } from './descriptors';

const TIMED_OUT = 2;

/** Takes the options off `args`, or says what is wrong with them. */
function readOptions(args: string[]): Map<string, string> | string {
  const options = new Map<string, string>();
  while (args[0]?.startsWith('-')) {
    const [, flags = '', letter = '', attached = ''] = /^-([eru]*)(.?)(.*)/s.exec(args.shift() ?? '') ?? [];
    for (const flag of flags) options.set(flag, '');
    if (letter === '-') break;
    if (letter === '') continue;
    if (!'fit'.includes(letter)) return `bad option: ${letter}`;
    const value = attached || args.shift();
    if (value === undefined) return `option ${letter} requires an argument`;
    options.set(letter, value);
  }
  return options;
}

function unlock(io: BuiltinIO, word: string): number {
  const fd = Number(io.zsh.arithmetic(word));
  if (!io.zsh.descriptorStatus(fd) || fd < 10)
    return io.fail(`flock: file descriptor ${fd} not in use for locking`);
  systemCallsOf(io.zsh).close(fd);
  return 0;
}

function lock(io: BuiltinIO, path: string, options: ReadonlyMap<string, string>): number {
  const { zsh } = io;
  const calls = systemCallsOf(zsh);
  const timeoutMs = millisecondsIn(zsh, options.get('t')) ?? Infinity;
  const name = options.get('f');
  // A job must have its own process before it opens the file: closing it here would drop the shell's lock.
  calls.processIds();
  const fd = calls.open(path, { read: true, write: true });
  if (!calls.lock(fd, timeoutMs)) {
    calls.close(fd);
    return timeoutMs > 0
      ? TIMED_OUT
      : io.fail(`failed to lock file ${path}: resource temporarily unavailable`);
  }
  if (name !== undefined) zsh.params.set(name, fd);
  return 0;
}

/** `zsystem flock`. Every lock is exclusive, and is tried for more often than `-i` asks. */
export function flock(io: BuiltinIO, args: string[]): number {
  const options = readOptions(args);
  if (typeof options === 'string') return io.fail(`flock: ${options}`);
  const [subject] = args;
  if (subject === undefined || args.length > 1)
    return io.fail(`flock: ${subject === undefined ? 'not enough' : 'too many'} arguments`);
  if (options.has('u')) return unlock(io, subject);
  try {
    return lock(io, subject, options);
  } catch (error) {
    if (isZshError(error)) throw error;
    const purpose = options.has('r') ? 'reading' : 'writing';
    return io.fail(`failed to open ${subject} for ${purpose}: ${io.zsh.describeFailure(error)}`);
  }
}
