import type { BuiltinIO } from '@zshkit/core';
import { filesWith, forAll, parseMode, pathOf, reporting, statusOf } from './common';

const OWNER_ENTERS_AND_WRITES = 0o300;

function makeOne(io: BuiltinIO, name: string, mode: number): number {
  if (io.options.has('p') && statusOf(io, name, true)?.kind === 'directory') return 0;
  return reporting(io, `cannot make directory \`${name}'`, () => {
    filesWith(io, 'makeDirectory').makeDirectory(pathOf(io, name), mode);
  });
}

export function mkdir(io: BuiltinIO, names: string[]): number {
  const usual = 0o777 & ~io.zsh.umask;
  const given = io.options.argument('m');
  const mode = given === undefined ? usual : parseMode(given);
  if (mode === undefined) return io.fail(`invalid mode \`${given ?? ''}'`);
  return forAll(names, (written) => {
    const name = written.replace(/(?<=[^/])\/+$/, '');
    const parents = io.options.has('p') ? [...name.matchAll(/(?<=[^/])\//g)] : [];
    const failed = parents.some(({ index }) =>
      makeOne(io, name.slice(0, index), usual | OWNER_ENTERS_AND_WRITES),
    );
    return failed ? 1 : makeOne(io, name, mode);
  });
}

export function rmdir(io: BuiltinIO, names: string[]): number {
  return forAll(names, (name) =>
    reporting(io, `cannot remove directory \`${name}'`, () => {
      filesWith(io, 'removeDirectory').removeDirectory(pathOf(io, name));
    }),
  );
}
