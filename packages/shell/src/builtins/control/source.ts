import type { Builtin, BuiltinIO } from '@zshkit/core';
import { getArray, isZshError } from '@zshkit/core/internal';
import { decodeScript } from '../../compile/decode';
import { exitOnFailure } from '../../compile/exit';
import { sourceText } from '../../compile/script';
import { errnoText, fileStatus, readWholeFile } from '../../io';
import { type Shell, shellOf } from '../../shell';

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
  const shell = shellOf(io.zsh);
  io.fail(`${reason}: ${name}`);
  return shell.runtime.options.posixBuiltins ? exitOnFailure(shell, 1) : NOT_FOUND;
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

function run(io: BuiltinIO, args: string[]): number {
  const shell = shellOf(io.zsh);
  const name = args.shift();
  if (name === undefined) return io.fail('not enough arguments');
  const path = name === '' ? undefined : locate(shell, name, io.name !== '.');
  if (path === undefined) return unreadable(io, name, 'no such file or directory');
  let text: string;
  try {
    text =
      fileStatus(shell, path, true)?.kind === 'directory' ? '' : decodeScript(readWholeFile(shell, path));
  } catch (error) {
    if (isZshError(error)) throw error;
    return unreadable(io, name, errnoText(error));
  }
  return withArguments(shell, path, args, () => sourceText(shell, path, text));
}

export const source: Builtin = { run };
