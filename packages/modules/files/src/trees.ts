// The builtins that can go down into directories.
import type { BuiltinIO } from '@zshkit/core';
import {
  failure,
  filesWith,
  forAll,
  forEntries,
  parseMode,
  pathOf,
  reporting,
  statusOf,
  wantsToAsk,
} from './common';

function remove(io: BuiltinIO, name: string): number {
  const { options } = io;
  const kind = statusOf(io, name, false)?.kind;
  const isTree = kind === 'directory' && !options.has('d');
  const descends = isTree && (options.has('r') || options.has('R'));
  if (options.has('f') && (!kind || (isTree && !descends))) return 0;
  const inside = descends ? forEntries(io, name, (entry) => remove(io, entry)) : 0;
  const own = reporting(io, name, () => {
    if (descends) filesWith(io, 'removeDirectory').removeDirectory(pathOf(io, name));
    else if (isTree) throw failure('EISDIR');
    else filesWith(io, 'remove').remove(pathOf(io, name));
  });
  return inside | own;
}

export function rm(io: BuiltinIO, names: string[]): number {
  if (wantsToAsk(io)) return io.fail('-i: not supported');
  const status = forAll(names, (name) => remove(io, name));
  return io.options.has('f') ? 0 : status;
}

export function chmod(io: BuiltinIO, [text = '', ...names]: string[]): number {
  const mode = parseMode(text);
  if (mode === undefined) return io.fail(`invalid mode \`${text}'`);
  const change = (name: string): number => {
    const descends = io.options.has('R') && statusOf(io, name, false)?.kind === 'directory';
    const own = reporting(io, name, () => {
      filesWith(io, 'setMode').setMode(pathOf(io, name), mode);
    });
    return descends ? own | forEntries(io, name, change) : own;
  };
  return forAll(names, change);
}
