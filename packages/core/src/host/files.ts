/** Files by absolute path. */
export interface FileSystem {
  /** `undefined` where the file cannot be reached. */
  stat(path: string, followLinks: boolean): FileStatus | undefined;
  readDirectory(path: string): DirectoryEntry[];
  readLink(path: string): string;
  realPath(path: string): string;
  access(path: string, mode: 'read' | 'write' | 'execute'): boolean;
  open(path: string, mode: OpenMode): Stream;
  /** Removes a name that is no directory. */
  remove(path: string): void;
  /** Gives a file another name in one step, in place of any file that has it. */
  rename?(from: string, to: string): void;
  /** With exactly these permissions: the shell has applied its umask. */
  makeDirectory?(path: string, mode: number): void;
  removeDirectory?(path: string): void;
  /** The `target` of a symbolic link is its text, and so may be relative. */
  makeLink?(target: string, path: string, symbolic: boolean): void;
  setMode?(path: string, mode: number): void;
}

export interface OpenMode {
  readonly read?: boolean;
  readonly write?: boolean;
  readonly append?: boolean;
  readonly truncate?: boolean;
  /** Creates a missing file with exactly these permissions: the shell has applied its umask. */
  readonly create?: number;
  /** Fails with `EEXIST` unless the file is created. */
  readonly exclusive?: boolean;
}

/** An open file, pipe or terminal. */
export interface Stream {
  /** Waits for at least one byte and returns how many it stored, or 0 at the end. */
  read(buffer: Uint8Array): number;
  /** Returns how many bytes it took, which may be fewer than all. */
  write(bytes: Uint8Array): number;
  close(): void;
  status(): FileStatus | undefined;
  /** Like `read`, but leaves the bytes to be read again. Returns 0 where it cannot. */
  peek?(buffer: Uint8Array): number;
  /** Gives back the last bytes that were read. Returns whether it could. */
  rewind?(count: number): boolean;
  /** Returns once all that was written is on the disk. */
  sync?(): void;
  truncate?(size: number): void;
  setOwner?(uid: number, gid: number): void;
  /** Tries for a POSIX lock on the whole file, which lasts until this process closes any stream on it. */
  lock?(): boolean;
  isTerminal?(): boolean;
  /** Changes how a terminal reads, and returns the function that changes it back. */
  setTerminalMode?(mode: { readonly echo: boolean; readonly lines: boolean }): () => void;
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
