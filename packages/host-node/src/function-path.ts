import { readdirSync } from 'node:fs';
import { orNothing } from './errors';

/** Where systems and package managers put the files that zsh shares. */
const ROOTS = ['/usr/local/share/zsh', '/opt/homebrew/share/zsh', '/usr/share/zsh'];
/** In the order that zsh searches them. */
const ADDITIONS = ['site-functions', 'vendor-functions', 'vendor-completions'];
const VERSION = /^\d+\.\d/;

function foldersIn(path: string): string[] {
  const entries = orNothing(() => readdirSync(path, { withFileTypes: true })) ?? [];
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

const withSubfolders = (path: string): string[] => [
  path,
  ...foldersIn(path).flatMap((name) => withSubfolders(`${path}/${name}`)),
];

/** The folders of the functions that a zsh has installed on this machine, if one has. */
export function installedFunctionPath(): string[] {
  const roots = ROOTS.map((root) => ({ root, names: orNothing(() => readdirSync(root)) ?? [] }));
  const additions = roots.flatMap(({ root, names }) =>
    ADDITIONS.filter((name) => names.includes(name)).map((name) => `${root}/${name}`),
  );
  const libraries = roots.flatMap(({ root, names }) => {
    const version = names.findLast((name) => VERSION.test(name));
    if (names.includes('functions')) return `${root}/functions`;
    return version === undefined ? [] : `${root}/${version}/functions`;
  });
  return [...additions, ...libraries.slice(0, 1).flatMap(withSubfolders)];
}
