import type { DirectoryEntry, FileStatus, FileSystem, OpenMode, Stream } from '@zshkit/core/internal';
import type { Descriptors } from './descriptors';
import { errnoError } from './errno';

/** The host's files as all of the shell sees them: buffered output arrives first, and a trial learns of each change. */
export class GuardedFiles implements FileSystem {
  constructor(
    private readonly files: FileSystem,
    private readonly io: Descriptors,
  ) {}

  stat(path: string, followLinks: boolean): FileStatus | undefined {
    if (this.io.plumbing.dirty?.regular) this.io.flush();
    return this.files.stat(path, followLinks);
  }

  readDirectory(path: string): DirectoryEntry[] {
    return this.files.readDirectory(path);
  }

  readLink(path: string): string {
    return this.files.readLink(path);
  }

  realPath(path: string): string {
    return this.files.realPath(path);
  }

  access(path: string, mode: 'read' | 'write' | 'execute'): boolean {
    return this.files.access(path, mode);
  }

  open(path: string, mode: OpenMode): Stream {
    const { trial } = this.io;
    if (trial && this.files.stat(path, true)?.kind === 'fifo') trial.before('wait');
    else if (mode.write) trial?.before('change');
    this.io.flush();
    return this.files.open(path, mode);
  }

  remove(path: string): void {
    this.io.trial?.before('change');
    this.files.remove(path);
  }

  rename(from: string, to: string): void {
    this.changing('rename').rename?.(from, to);
  }

  makeDirectory(path: string, mode: number): void {
    this.changing('makeDirectory').makeDirectory?.(path, mode);
  }

  removeDirectory(path: string): void {
    this.changing('removeDirectory').removeDirectory?.(path);
  }

  makeLink(target: string, path: string, symbolic: boolean): void {
    this.changing('makeLink').makeLink?.(target, path, symbolic);
  }

  setMode(path: string, mode: number): void {
    this.changing('setMode').setMode?.(path, mode);
  }

  /** The files, where the host has this way to change them. */
  private changing(method: keyof FileSystem): FileSystem {
    if (!this.files[method]) throw errnoError('EPERM');
    this.io.trial?.before('change');
    return this.files;
  }
}
