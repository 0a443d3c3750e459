import type { Builtin, BuiltinIO } from '@zshkit/core';
import { allFeatures } from '@zshkit/core/internal';
import { aliasModules } from './aliases';
import { autoloadByKind } from './autoloads';
import { changeDependencies } from './dependencies';
import { changeFeatures } from './features';
import { listModules, loadAndReport, testModules, unloadModules } from './loading';

/** Why these options cannot go together. */
function findConflict({ options }: BuiltinIO, args: readonly string[]): string | undefined {
  const any = (letters: string): boolean => Array.from(letters).some((letter) => options.has(letter));
  if (any('bcpf') && !any('au')) return '-b, -c, -f, and -p must be combined with -a or -u';
  if (any('F') && any('bcpfu')) return '-b, -c, -f, -p and -u cannot be combined with -F';
  if (any('AR') && (any('bcpfaud') || (any('R') && any('e')))) return 'invalid flags combined with -A or -R';
  if (any('d') && any('a')) return '-d cannot be combined with -a';
  if (any('u') && args.length === 0) return 'what do you want to unload?';
  if (any('e') && (any('ILdu') || (any('a') && !any('F')))) return '-e cannot be combined with other options';
  if (any('lP') && !any('F')) return `-${any('l') ? 'l' : 'P'} is only allowed with -F`;
  if (Array.from('bcpf').filter(any).length > 1) return 'use only one of -b, -c, or -p';
  return undefined;
}

function run(io: BuiltinIO, args: string[]): number {
  const { options } = io;
  const conflict = findConflict(io, args);
  if (conflict !== undefined) return io.fail(conflict);
  if (options.has('F')) return changeFeatures(io, args);
  if (options.has('e')) return args.length > 0 ? testModules(io, args) : listModules(io);
  if (options.has('A') || options.has('R')) return aliasModules(io, args);
  if (options.has('d')) return changeDependencies(io, args);
  if (/[abcpf]/.test(options.letters)) return autoloadByKind(io, args);
  if (options.has('u')) return unloadModules(io, args);
  if (args.length === 0) return listModules(io);
  const statuses = args.map((name) => loadAndReport(io, name, allFeatures));
  return statuses.includes(1) ? 1 : statuses.includes(2) ? 2 : 0;
}

export const zmodload: Builtin = { options: 'AFRILP:abcdefilmpsu', run };
