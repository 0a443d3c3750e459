import {
  type Builtin,
  type BuiltinIO,
  findNamedDirectory,
  namedDirectories,
  patternFromText,
  quote,
  type Runtime,
  runtimeOf,
  type Table,
} from '@zshkit/core/internal';
import { commandTable, fillCommandTable, findCommand } from '../../process';
import { shellOf } from '../../shell';

const DIRECTORY_NAME = /^[-.\w\u0080-\uffff]*$/;

const tableOf = (io: BuiltinIO): Table<string> =>
  (io.options.has('d') ? namedDirectories : commandTable)(runtimeOf(io.zsh));

function show(io: BuiltinIO, name: string, path: string): void {
  const runtime = runtimeOf(io.zsh);
  const command = `hash ${io.options.has('d') ? '-d ' : ''}${name.startsWith('-') ? '-- ' : ''}`;
  io.write(
    `${io.options.has('L') ? command : ''}${quote(runtime, name, 'output')}=${quote(runtime, path, 'output')}\n`,
  );
}

function list(io: BuiltinIO, isWanted: (name: string) => boolean): number {
  const entries = tableOf(io)
    .entries()
    .filter(([name]) => isWanted(name));
  for (const [name, path] of entries.sort(([a], [b]) => (a < b ? -1 : 1))) show(io, name, path);
  return 0;
}

function listMatching(io: BuiltinIO, text: string): number {
  const pattern = io.zsh.attempt(() => patternFromText(runtimeOf(io.zsh), text));
  return pattern ? list(io, (name) => pattern.test(name)) : io.fail(`bad pattern : ${text}`);
}

function fillNamedDirectories(runtime: Runtime): void {
  for (const { name, home } of runtime.host.users?.users() ?? []) namedDirectories(runtime).set(name, home);
}

function rebuild(io: BuiltinIO, empty: boolean): number {
  if (empty) tableOf(io).clear();
  if (io.options.has('f')) (io.options.has('d') ? fillNamedDirectories : fillCommandTable)(runtimeOf(io.zsh));
  return 0;
}

function enter(io: BuiltinIO, word: string): number {
  const shell = shellOf(io.zsh);
  const directories = io.options.has('d');
  const [name = ''] = word.split('=', 1);
  const table = tableOf(io);
  if (name !== word) {
    if (directories && !DIRECTORY_NAME.test(name))
      return io.fail(`invalid character in directory name: ${name}`);
    table.set(name, word.slice(name.length + 1));
  } else if (directories) {
    if (findNamedDirectory(shell.runtime, name) === undefined)
      return io.fail(`no such directory name: ${name}`);
  } else {
    const path = name.includes('/') ? table.get(name) : findCommand(shell, name);
    if (path === undefined) return io.fail(`no such command: ${name}`);
    if (path.startsWith('/')) table.set(name, path);
  }
  const path = table.get(name);
  if (io.options.has('v') && path !== undefined) show(io, name, path);
  return 0;
}

export const hash: Builtin = {
  options: 'Ldfmrv',
  run(io, args) {
    const { options } = io;
    if (options.has('r') || options.has('f'))
      return args.length > 0 ? io.fail('too many arguments') : rebuild(io, options.has('r'));
    if (args.length === 0) return list(io, () => true);
    const handle = options.has('m') ? listMatching : enter;
    return args.reduce((status, word) => handle(io, word) || status, 0);
  },
};

export const rehash: Builtin = { options: 'df', maxArgs: 0, run: (io) => rebuild(io, true) };
