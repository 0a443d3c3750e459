// `mv` and `ln`, which give files new names.
import type { BuiltinIO } from '@zshkit/core';
import { filesWith, forAll, pathOf, reporting, statusOf, wantsToAsk } from './common';

type Give = (source: string, name: string) => number;

const lastPart = (name: string): string => name.replace(/\/+$/, '').replace(/^.*\//s, '');

/** The last argument is the new name, or the directory for the new names. */
function giveNames(io: BuiltinIO, args: string[], give: Give): number {
  if (wantsToAsk(io)) return io.fail('-i: not supported');
  const [source = '', ...others] = args;
  const last = others.pop();
  if (last === undefined) return give(source, lastPart(source));
  const follows = !io.options.has('h') && !io.options.has('n');
  if (statusOf(io, last, follows)?.kind === 'directory')
    return forAll([source, ...others], (each) => give(each, `${last}/${lastPart(each)}`));
  return others.length > 0 ? io.fail('last of many arguments must be a directory') : give(source, last);
}

export function mv(io: BuiltinIO, args: string[]): number {
  return giveNames(io, args, (source, name) => {
    if (statusOf(io, name, false)?.kind === 'directory')
      return io.fail(`${name}: cannot overwrite directory`);
    return reporting(io, `\`${source}'`, () => {
      filesWith(io, 'rename').rename(pathOf(io, source), pathOf(io, name));
    });
  });
}

export function ln(io: BuiltinIO, args: string[]): number {
  const symbolic = io.options.has('s');
  return giveNames(io, args, (source, name) =>
    reporting(io, symbolic || statusOf(io, source, false) ? `\`${source}'` : source, () => {
      const files = filesWith(io, 'makeLink');
      if (io.options.has('f') && statusOf(io, name, false)) files.remove(pathOf(io, name));
      files.makeLink(symbolic ? source : pathOf(io, source), pathOf(io, name), symbolic);
    }),
  );
}
