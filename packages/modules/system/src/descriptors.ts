// `sysread`, `syswrite` and `sysopen`.

import { type BuiltinIO, encodeText, isZshError, type OpenMode, type Zsh } from '@zshkit/core';
import { systemCallsOf } from '@zshkit/shell';

const Status = { failed: 2, notWritten: 3, timedOut: 4, atEnd: 5 } as const;
const DEFAULT_SIZE = 8192;
const NAME = /^(?!\d)[\p{L}\p{N}_.]+(?:\[.+\])?$/u;
const OPEN_OPTIONS = ['cloexec', 'creat', 'create', 'excl', 'noatime', 'trunc', 'truncate'];

/** What is wrong with the arguments of the options that take `numbers`, or with the `names`. */
function faultIn(
  { options }: BuiltinIO,
  numbers: string,
  names: readonly (string | undefined)[],
): string | undefined {
  const number = Array.from(numbers, (letter) => options.argument(letter) ?? '0').find(
    (text) => !/^\d+$/.test(text),
  );
  if (number !== undefined) return `integer expected: ${number}`;
  const name = names.find((text) => text !== undefined && !NAME.test(text));
  return name === undefined ? undefined : `not an identifier: ${name}`;
}

/** Gives `undefined` where the system call fails; `$ERRNO` says why. */
function attempt<T>(call: () => T): { readonly result: T } | undefined {
  try {
    return { result: call() };
  } catch (error) {
    if (isZshError(error)) throw error;
    return undefined;
  }
}

function setCount({ zsh, options }: BuiltinIO, text: string | undefined): void {
  const name = options.argument('c');
  if (name !== undefined) zsh.params.set(name, text === undefined ? -1 : encodeText(text).length);
}

export function millisecondsIn(zsh: Zsh, seconds: string | undefined): number | undefined {
  if (seconds === undefined) return undefined;
  const value = zsh.arithmetic(seconds);
  return 1000 * (typeof value === 'object' ? value.float : Number(value));
}

function passOn({ zsh }: BuiltinIO, fd: number, text: string, name: string | undefined): number {
  if (attempt(() => systemCallsOf(zsh).write(fd, text))) return 0;
  if (name !== undefined) zsh.params.set(name, text);
  return Status.notWritten;
}

export function sysread(io: BuiltinIO, [name]: string[]): number {
  const { zsh, options } = io;
  const fault = faultIn(io, 'ios', [options.argument('c'), name]);
  if (fault !== undefined) return io.fail(fault);
  const [fd, size] = [Number(options.argument('i') ?? 0), Number(options.argument('s') ?? DEFAULT_SIZE)];
  const timeoutMs = millisecondsIn(zsh, options.argument('t'));
  const read = attempt(() => systemCallsOf(zsh).read(fd, size, timeoutMs));
  if (read && read.result === undefined) return Status.timedOut;
  const text = read?.result;
  setCount(io, text);
  if (text === undefined) return Status.failed;
  if (options.has('o'))
    return text === '' ? Status.atEnd : passOn(io, Number(options.argument('o')), text, name);
  zsh.params.set(name ?? 'REPLY', text);
  return text === '' ? Status.atEnd : 0;
}

export function syswrite(io: BuiltinIO, [text = '']: string[]): number {
  const { zsh, options } = io;
  const fault = faultIn(io, 'o', [options.argument('c')]);
  if (fault !== undefined) return io.fail(fault);
  const written = attempt(() => systemCallsOf(zsh).write(Number(options.argument('o') ?? 1), text));
  setCount(io, written ? text : '');
  return written ? 0 : Status.failed;
}

function modeOf({ zsh, options }: BuiltinIO, extras: readonly string[]): OpenMode {
  const write = options.has('w') || options.has('a');
  const exclusive = extras.includes('excl');
  const creates = exclusive || extras.some((extra) => extra.startsWith('creat'));
  return {
    read: options.has('r') || !write,
    write,
    append: options.has('a'),
    truncate: extras.some((extra) => extra.startsWith('trunc')),
    create: creates ? Number.parseInt(options.argument('m') ?? '666', 8) & ~zsh.umask : undefined,
    exclusive,
  };
}

export function sysopen(io: BuiltinIO, [path = '']: string[]): number {
  const { zsh, options } = io;
  const target = options.argument('u');
  const extras =
    options
      .argument('o')
      ?.split(',')
      .map((extra) => extra.toLowerCase().replace(/^o_/, '')) ?? [];
  const unsupported = extras.find((extra) => !OPEN_OPTIONS.includes(extra));
  const permissions = options.argument('m') ?? '666';
  if (target === undefined) return io.fail('file descriptor not specified');
  const fd = /^\d+$/.test(target) ? Number(target) : undefined;
  if (fd === undefined && !NAME.test(target)) return io.fail(`not an identifier: ${target}`);
  if (unsupported !== undefined) return io.fail(`unsupported option: ${unsupported}`);
  if (!/^[0-7]{3,}$/.test(permissions)) return io.fail(`invalid mode ${permissions}`);
  try {
    const opened = systemCallsOf(zsh).open(path, modeOf(io, extras), fd);
    if (fd === undefined) zsh.params.set(target, opened);
    return 0;
  } catch (error) {
    if (isZshError(error)) throw error;
    io.fail(`can't open file ${path}: ${zsh.describeFailure(error)}`);
    return Status.failed;
  }
}
