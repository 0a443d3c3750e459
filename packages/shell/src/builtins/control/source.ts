import type { Builtin, BuiltinIO } from '@zshkit/core';
import { getArray, isZshError } from '@zshkit/core/internal';
import { decodeScript } from '../../compile/decode';
import { SpecialBuiltinError } from '../../compile/failure';
import { sourceText } from '../../compile/script';
import { fileStatus, readWholeFile } from '../../io';
import { errnoError, noteErrno } from '../../io/errno';
import { type Shell, shellOf } from '../../shell';
import { withoutDashes } from './arguments';

const NOT_FOUND = 127;

/** `source` looks in the current directory before `$path`; `.` does not. */
function locate(shell: Shell, name: string, hereFirst: boolean): string | undefined {
  const isFile = (path: string): boolean =>
    (fileStatus(shell, path, true)?.kind ?? 'directory') !== 'directory';
  const hasSlash = name.includes('/');
  if ((hereFirst || hasSlash) && isFile(name)) return name;
  const searches = !hasSlash || (shell.runtime.options.pathDirs && !/^\.{0,2}\//.test(name));
  const directories = searches ? (getArray(shell.runtime, 'path') ?? []) : [];
  const paths = directories.map((directory) =>
    directory === '' || directory === '.' ? name : `${directory}/${name}`,
  );
  return paths.find(isFile) ?? (hasSlash ? name : undefined);
}

function unreadable(io: BuiltinIO, name: string, reason: string): number {
  io.fail(`${reason}: ${name}`);
  if (io.zsh.options.posixBuiltins) throw new SpecialBuiltinError(NOT_FOUND);
  return NOT_FOUND;
}

function withArguments(shell: Shell, name: string, args: string[], body: () => number): number {
  const { params, options } = shell.runtime;
  const { argzero } = params;
  const outer = args.length > 0 ? params.swapPositionals(args) : undefined;
  if (options.functionArgzero) params.argzero = name;
  try {
    return body();
  } finally {
    if (options.functionArgzero) params.argzero = argzero;
    if (outer) params.restorePositionals(outer);
  }
}

function sourceFile(io: BuiltinIO, name: string): number {
  const shell = shellOf(io.zsh);
  const path = name === '' ? undefined : locate(shell, name, io.name !== '.');
  if (path === undefined) return unreadable(io, name, noteErrno(shell.runtime, errnoError('ENOENT')));
  let text: string;
  try {
    text =
      fileStatus(shell, path, true)?.kind === 'directory' ? '' : decodeScript(readWholeFile(shell, path));
  } catch (error) {
    if (isZshError(error)) throw error;
    return unreadable(io, name, noteErrno(shell.runtime, error));
  }
  return sourceText(shell, path, text);
}

function run(io: BuiltinIO, args: string[]): number {
  const name = withoutDashes(args).shift();
  if (name === undefined) return io.fail('not enough arguments');
  return withArguments(shellOf(io.zsh), name, args, () => sourceFile(io, name));
}

export const source: Builtin = { run };
