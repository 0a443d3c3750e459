import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type ModuleFinder, type ModuleSearch, packageOfModule } from '@zshkit/core';
import { requireFrom } from './lazy';

/** Where to look for a module after `$module_path`, in this order. */
export interface ModuleSources {
  /** Modules that come with the program, each loaded only when it is asked for. */
  readonly shipped?: Readonly<Record<string, () => unknown>>;
  /** A file of the program, as a path or URL. Packages beside it are tried after those of the user's project. */
  readonly beside?: string;
}

const PARAMETERS =
  'aliases builtins commands dirstack dis_aliases dis_builtins dis_functions dis_functions_source ' +
  'dis_galiases dis_patchars dis_reswords dis_saliases funcfiletrace funcsourcetrace funcstack functions ' +
  'functions_source functrace galiases history historywords jobdirs jobstates jobtexts modules nameddirs ' +
  'options parameters patchars reswords saliases userdirs usergroups';

/** zsh's default autoloads. They are listed here so that no package is read before it is used. */
const AUTOLOADS: Readonly<Record<string, readonly string[]>> = {
  'zsh/history': ['b:fc', 'b:history', 'b:r'],
  'zsh/ksh93': ['b:nameref'],
  'zsh/param/private': ['b:private'],
  'zsh/parameter': PARAMETERS.split(' ').map((name) => `p:${name}`),
  'zsh/random': ['f:zrand_float', 'f:zrand_int', 'p:SRANDOM'],
  'zsh/termcap': ['b:echotc', 'p:termcap'],
  'zsh/terminfo': ['b:echoti', 'p:terminfo'],
  'zsh/zle': ['b:bindkey', 'b:vared', 'b:zle', 'p:keymaps', 'p:widgets'],
  'zsh/zutil': ['b:zformat', 'b:zparseopts', 'b:zregexparse', 'b:zstyle'],
};

const field = (value: unknown, key: string): unknown =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[key] : undefined;

/** CommonJS that was compiled from an ES module has its default export in `default` too. */
const defaultExport = (loaded: unknown): unknown => field(loaded, 'default') ?? loaded;

const loadFile = (path: string): unknown => requireFrom(path)(path);

/** Node's own `require` refuses a package that names its entry only for `import`. */
function entryOf(exports: unknown): string | undefined {
  if (typeof exports !== 'object' || exports === null)
    return typeof exports === 'string' ? exports : undefined;
  const keys = Object.keys(exports).filter((key) => /^(?:\.|0|node|import|require|default)$/.test(key));
  return keys.map((key) => entryOf(field(exports, key))).find((entry) => entry !== undefined);
}

const isPackage = (folder: string): boolean => existsSync(join(folder, 'package.json'));

function loadPackage(folder: string): unknown {
  const manifest: unknown = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return loadFile(join(folder, entryOf(field(manifest, 'exports')) ?? ''));
}

function searchPath(name: string, { path, directory }: ModuleSearch): unknown {
  for (const folder of path) {
    const base = resolve(directory, folder, name);
    const file = ['.js', '.mjs', '.cjs', '/index.js'].map((ending) => base + ending).find(existsSync);
    if (isPackage(base)) return loadPackage(base);
    if (file !== undefined) return loadFile(file);
  }
  return undefined;
}

function findPackage(module: string, starts: readonly string[]): string | undefined {
  for (const start of starts) {
    for (let folder = start, child = ''; folder !== child; [child, folder] = [folder, dirname(folder)]) {
      const candidate = join(folder, 'node_modules', packageOfModule(module));
      if (isPackage(candidate)) return candidate;
    }
  }
  return undefined;
}

/** Shells share the work of setting up autoloads when they are given the same object. */
const autoloadsByModules = new Map<string, typeof AUTOLOADS>();

function autoloadsOf(modules: readonly string[]): typeof AUTOLOADS {
  const key = modules.join(' ');
  const known =
    autoloadsByModules.get(key) ?? Object.fromEntries(modules.map((name) => [name, AUTOLOADS[name] ?? []]));
  autoloadsByModules.set(key, known);
  return known;
}

/** Finds modules in `$module_path`, among those shipped, and in installed packages. */
export function moduleFinder({ shipped = {}, beside = process.argv[1] }: ModuleSources = {}): ModuleFinder {
  const program = beside?.startsWith('file:') ? fileURLToPath(beside) : beside;
  const starts = [process.cwd(), ...(program === undefined ? [] : [dirname(resolve(program))])];
  const isThere = (name: string): boolean =>
    Object.hasOwn(shipped, name) || findPackage(name, starts) !== undefined;
  const load = (name: string, directory: string): unknown => {
    if (Object.hasOwn(shipped, name)) return shipped[name]?.();
    const folder = findPackage(name, [directory, ...starts]);
    return folder === undefined ? undefined : loadPackage(folder);
  };
  return {
    autoloads: autoloadsOf(Object.keys(AUTOLOADS).filter(isThere)),
    find: (name, search) => defaultExport(searchPath(name, search) ?? load(name, search.directory)),
  };
}
