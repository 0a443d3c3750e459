import { Attribute, getArray, getScalar, lookup } from '../params';
import { Cell } from '../runtime/journal';
import type { Runtime } from '../runtime/runtime';
import { Table } from '../runtime/table';

const makeNames = (runtime: Runtime): Table<string> => new Table(runtime.journal);
const makeStack = (runtime: Runtime): Cell<readonly string[]> =>
  new Cell<readonly string[]>(runtime.journal, []);

/** The table of `hash -d`. */
export const namedDirectories = (runtime: Runtime): Table<string> => runtime.state(makeNames);

/** `$dirstack`: the top comes first, and the working directory is no part of it. */
export const directoryStack = (runtime: Runtime): Cell<readonly string[]> => runtime.state(makeStack);

/** What `~name` stands for: a named directory, a parameter that holds an absolute path, or a user's home. */
export function findNamedDirectory(runtime: Runtime, name: string): string | undefined {
  const known = namedDirectories(runtime).get(name);
  if (known !== undefined) return known;
  const { params, options } = runtime;
  const binding = lookup(runtime, params.slot(name));
  const value = binding?.type === 'scalar' ? getScalar(runtime, name) : undefined;
  const isParameter = binding && value?.startsWith('/');
  const path = isParameter ? value : runtime.host.users?.users().find((user) => user.name === name)?.home;
  // Only an interactive shell remembers the name, and from then on the entry follows the parameter.
  if (path === undefined || !options.interactive || name === 'PWD' || name === 'OLDPWD') return path;
  if (isParameter) params.setAttributes(binding, binding.attributes | Attribute.directory);
  namedDirectories(runtime).set(name, path.replace(/(?<=[^/])\/+$/, ''));
  return path;
}

/** Asks `zsh_directory_name` and its kin, and returns the `$reply` of the first that succeeds. */
export function askDirectoryHooks(
  runtime: Runtime,
  mode: 'n' | 'd',
  text: string,
): readonly string[] | undefined {
  const { interpreter, status } = runtime;
  if (!interpreter) return undefined;
  const hooks = ['zsh_directory_name', ...(getArray(runtime, 'zsh_directory_name_functions') ?? [])];
  const answered = hooks.some((hook) => interpreter.callFunction(hook, [mode, text]) === 0);
  runtime.status = status;
  return answered ? getArray(runtime, 'reply') : undefined;
}

/** Puts `~` or `~name` in place of the start of a path, choosing the name that saves the most. */
export function abbreviateDirectory(runtime: Runtime, path: string): string {
  const home = getScalar(runtime, 'HOME') ?? '';
  let best = path;
  let saved = 0;
  const names: [string, string][] = [
    ['', home.length > 1 ? home : ''],
    ...namedDirectories(runtime).entries(),
  ];
  for (const [name, directory] of names) {
    const saving = directory.length - name.length;
    if (saving <= saved || !(path === directory || path.startsWith(`${directory}/`))) continue;
    best = `~${name}${path.slice(directory.length)}`;
    saved = saving;
  }
  const [name, length] = askDirectoryHooks(runtime, 'd', path) ?? [];
  return name !== undefined && Number(length) > saved ? `~[${name}]${path.slice(Number(length))}` : best;
}
