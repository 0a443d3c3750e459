import type { DirectoryEntry, FileKind, FileStatus, FileSystem } from '../host';
import { isZshError } from '../runtime/error';
import type { Runtime } from '../runtime/runtime';
import { absolutePath } from './paths';

/** A file that a pattern has matched. Its status is asked for only when something needs more than its kind. */
export class Candidate {
  /** The word that it will be. */
  name: string;
  /** What an `e` qualifier wants in its place. */
  replacements: readonly string[] | undefined = undefined;
  private own: FileStatus | undefined = undefined;
  private target: FileStatus | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly files: FileSystem,
    private readonly path: string,
    private readonly ownKind: FileKind,
  ) {
    this.name = path;
  }

  kind(follow: boolean): FileKind {
    return follow && this.ownKind === 'link' ? (this.status(true)?.kind ?? 'link') : this.ownKind;
  }

  /** A broken link stands for itself. */
  status(follow: boolean): FileStatus | undefined {
    const path = absolutePath(this.runtime, this.path);
    if (follow && this.ownKind === 'link' && (this.target ??= this.files.stat(path, true)))
      return this.target;
    return (this.own ??= this.files.stat(path, path.endsWith('/')));
  }

  hasEntries(): boolean {
    return listDirectory(this.runtime, this.files, this.path).length > 0;
  }
}

/** A directory that cannot be read has no entries. */
export function listDirectory(runtime: Runtime, files: FileSystem, path: string): DirectoryEntry[] {
  runtime.budget.spend(100);
  try {
    return files.readDirectory(absolutePath(runtime, path));
  } catch (error) {
    if (isZshError(error)) throw error;
    return [];
  }
}
