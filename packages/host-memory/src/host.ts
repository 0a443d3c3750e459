import { decodeText, type FileSystem, type Host } from '@zshkit/core';
import { COMMAND_DIRECTORY, type MemoryCommand, memoryCommands } from './commands';
import { type MemoryEntry, MemoryFileSystem } from './file-system';
import { USER_ID } from './nodes';

/** A file's content, or all about an entry. */
export type MemoryFile = string | Uint8Array | MemoryEntry;

export interface MemoryOptions {
  /** By path, which may be relative to `directory`. One that ends in `/` is a directory. */
  readonly files?: Readonly<Record<string, MemoryFile>>;
  /** External commands, by name. */
  readonly commands?: Readonly<Record<string, MemoryCommand>>;
  /** The working directory to start in; `/` by default. */
  readonly directory?: string;
  readonly environment?: Readonly<Record<string, string>>;
  /** The only builtins that a script may call. */
  readonly builtins?: readonly string[];
  /** How many bytes the files may hold in all; 256 MiB by default. */
  readonly capacity?: number;
}

export interface MemoryHost extends Host {
  readonly files: FileSystem;
  /** `undefined` where there is no such file. */
  readFile(path: string): string | undefined;
  /** Adds or replaces an entry, with the directories above it. */
  writeFile(path: string, file: MemoryFile): void;
}

const DEFAULT_CAPACITY = 256 * 1024 * 1024;
const OPTIONS = ['files', 'commands', 'directory', 'environment', 'builtins', 'capacity'];

function checkOptions(options: MemoryOptions): void {
  for (const name of Object.keys(options))
    if (!OPTIONS.includes(name))
      throw new TypeError(`no such setting: ${name}; there are ${OPTIONS.join(', ')}`);
  for (const [name, run] of Object.entries<unknown>(options.commands ?? {}))
    if (typeof run !== 'function') throw new TypeError(`the command ${name} must be a function`);
  if (!Array.isArray(options.builtins ?? [])) throw new TypeError('builtins must be an array of strings');
  if (!((options.capacity ?? 0) >= 0)) throw new TypeError('capacity must be a number, 0 or more');
}

function entryOf(path: string, file: unknown): MemoryEntry {
  if (typeof file === 'string' || ArrayBuffer.isView(file)) return { content: file as string | Uint8Array };
  if (typeof file === 'object' && file !== null && !Array.isArray(file)) return file;
  throw new TypeError(`the file ${path} must be a string, a Uint8Array or an object`);
}

/** A host that touches nothing outside itself. */
export function memoryHost(options: MemoryOptions = {}): MemoryHost {
  checkOptions(options);
  const { directory: given = '/', capacity = DEFAULT_CAPACITY } = options;
  const directory = `/${given.split('/').filter(Boolean).join('/')}`;
  const files = new MemoryFileSystem(capacity);
  const absolute = (path: string): string => (path.startsWith('/') ? path : `${directory}/${path}`);
  const writeFile = (path: string, file: MemoryFile): void => {
    const entry = entryOf(path, file);
    files.put(absolute(path), path.endsWith('/') ? { ...entry, directory: true } : entry);
  };
  const commands = new Map(
    Object.entries(options.commands ?? {}).map(([name, run]) => [`${COMMAND_DIRECTORY}/${name}`, run]),
  );
  writeFile(directory, { directory: true });
  for (const path of commands.keys()) writeFile(path, { mode: 0o555 });
  for (const [path, file] of Object.entries(options.files ?? {})) writeFile(path, file);
  return {
    directory,
    environment: options.environment && new Map(Object.entries(options.environment)),
    builtins: options.builtins && new Set(options.builtins),
    files,
    commands: memoryCommands(files, commands),
    users: {
      uid: USER_ID,
      gid: USER_ID,
      euid: USER_ID,
      egid: USER_ID,
      users: () => [{ name: 'user', id: USER_ID, home: options.environment?.['HOME'] ?? directory }],
      groups: () => [{ name: 'user', id: USER_ID }],
    },
    readFile(path) {
      const bytes = files.contentOf(absolute(path));
      return bytes && decodeText(bytes);
    },
    writeFile,
  };
}
