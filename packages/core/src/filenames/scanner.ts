import type { DirectoryEntry, FileKind, FileSystem } from '../host';
import type { Runtime } from '../runtime/runtime';
import { Candidate, listDirectory } from './candidate';
import type { Segment } from './path-pattern';
import { absolutePath } from './paths';

/** A directory in which segment number `index` is still to be matched. */
interface Task {
  /** Empty, or ending in a slash. */
  readonly path: string;
  readonly index: number;
  /** Those of approximate matching, so far. */
  readonly errors: number;
  /** Whether a repeated segment has matched already. */
  readonly repeating?: boolean;
  readonly entries?: readonly DirectoryEntry[];
}

/** Walks the directories that a pattern leads through, each before those inside it. */
export class Scanner {
  private readonly tasks: Task[] = [{ path: '', index: 0, errors: 0 }];
  private wantsMore = true;

  constructor(
    private readonly runtime: Runtime,
    private readonly files: FileSystem,
    private readonly segments: readonly Segment[],
    private readonly hidesDots: boolean,
    /** Returns whether to go on. */
    private readonly found: (candidate: Candidate) => boolean,
  ) {}

  scan(): void {
    for (let task; this.wantsMore && (task = this.tasks.pop());) {
      const segment = this.segments[task.index];
      if (segment?.name !== undefined) this.followName(task, segment.name);
      else if (segment) this.matchEntries(task, segment);
    }
  }

  private offer(path: string, kind: FileKind): void {
    this.wantsMore &&= this.found(new Candidate(this.runtime, this.files, path, kind));
  }

  private kindOf(path: string, follow: boolean): FileKind | undefined {
    this.runtime.budget.spend(20);
    return this.files.stat(absolutePath(this.runtime, path), follow)?.kind;
  }

  private followName({ path, index, errors }: Task, name: string): void {
    if (index < this.segments.length - 1)
      this.tasks.push({ path: `${path}${name}/`, index: index + 1, errors });
    else if (path + name !== '') {
      const kind = this.kindOf(path + name, name === '');
      if (kind && (name !== '' || kind === 'directory')) this.offer(path + name, kind);
    }
  }

  private matchEntries(task: Task, segment: Segment): void {
    const { path, index } = task;
    const { repeat } = segment;
    const entries = task.entries ?? listDirectory(this.runtime, this.files, path);
    const isLast = index === this.segments.length - 1;
    const followLinks = repeat?.followLinks ?? true;
    const inner: Task[] = [];
    this.runtime.budget.spend(entries.length);
    for (const { name, kind } of entries) {
      if (!isLast && kind !== 'directory' && !(kind === 'link' && followLinks)) continue;
      const errors = this.match(segment, task, name);
      if (errors < 0) continue;
      if (isLast) this.offer(path + name, kind);
      else if (kind === 'directory' || this.kindOf(path + name, true) === 'directory')
        inner.push({
          path: `${path}${name}/`,
          index: repeat ? index : index + 1,
          errors,
          repeating: !!repeat,
        });
    }
    for (const next of inner.reverse()) this.tasks.push(next);
    if (repeat && (repeat.min === 0 || task.repeating))
      this.tasks.push({ path, index: index + 1, errors: task.errors, entries });
  }

  /** The count of errors with which a name matches, or -1. */
  private match({ alternatives }: Segment, task: Task, name: string): number {
    for (const { pattern, exclusions } of alternatives) {
      const errors = pattern.matchFilename(name, this.hidesDots, task.errors);
      if (errors >= 0 && !exclusions.some((exclusion) => exclusion.test(task.path + name))) return errors;
    }
    return -1;
  }
}
