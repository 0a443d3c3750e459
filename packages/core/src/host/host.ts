/**
 * The world outside a shell. Each part is a grant: what is absent cannot be reached. Paths are absolute. A
 * method that fails throws an error whose `code` is an errno name, such as `ENOENT`.
 */
export interface Host {
  /** The working directory to start in. */
  readonly directory?: string;
  readonly environment?: ReadonlyMap<string, string>;
  readonly files?: FileSystem;
  readonly users?: Users;
}

export interface FileSystem {
  /** `undefined` where the file cannot be reached. */
  stat(path: string, followLinks: boolean): FileStatus | undefined;
  readDirectory(path: string): DirectoryEntry[];
  readLink(path: string): string;
  realPath(path: string): string;
  access(path: string, mode: 'read' | 'write' | 'execute'): boolean;
}

export type FileKind = 'file' | 'directory' | 'link' | 'fifo' | 'socket' | 'block' | 'character';

export interface DirectoryEntry {
  readonly name: string;
  /** Of the entry itself, not of a link's target. */
  readonly kind: FileKind;
}

export interface FileStatus {
  readonly kind: FileKind;
  /** All of `st_mode`. */
  readonly mode: number;
  readonly size: number;
  readonly device: number;
  readonly rawDevice: number;
  readonly inode: number;
  readonly links: number;
  readonly uid: number;
  readonly gid: number;
  readonly blockSize: number;
  readonly blocks: number;
  readonly accessedMs: number;
  readonly modifiedMs: number;
  readonly changedMs: number;
}

export interface Users {
  readonly uid: number;
  readonly gid: number;
  readonly euid: number;
  readonly egid: number;
  users(): readonly { readonly name: string; readonly id: number; readonly home: string }[];
  groups(): readonly { readonly name: string; readonly id: number }[];
}
