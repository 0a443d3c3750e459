/**
 * The undo log that stands in for fork(). Whatever a subshell changes records here how to change it back, so
 * leaving the subshell costs as much as the changes did, however large the state is.
 */
export class Journal {
  /** Names the innermost subshell, and is 0 outside any. State that is stamped with it has been saved. */
  epoch = 0;
  private lastEpoch = 0;
  private readonly undos: (() => void)[] = [];

  record(undo: () => void): void {
    if (this.epoch !== 0) this.undos.push(undo);
  }

  /** Runs `body`, then undoes all that it recorded. */
  isolate<T>(body: () => T): T {
    const { epoch, undos } = this;
    const mark = undos.length;
    this.epoch = ++this.lastEpoch;
    try {
      return body();
    } finally {
      while (undos.length > mark) undos.pop()?.();
      this.epoch = epoch;
    }
  }

  /** Runs `body`, and undoes what it recorded only if it throws. */
  attempt<T>(body: () => T): T {
    const { epoch, undos } = this;
    const mark = undos.length;
    this.epoch = ++this.lastEpoch;
    try {
      const result = body();
      if (epoch === 0) undos.length = mark;
      return result;
    } catch (error) {
      while (undos.length > mark) undos.pop()?.();
      throw error;
    } finally {
      this.epoch = epoch;
    }
  }
}

/** One value that rolls back with a subshell. Replace the value; a change inside it is not seen. */
export class Cell<T> {
  private savedIn = 0;

  constructor(
    private readonly journal: Journal,
    private current: T,
  ) {}

  get value(): T {
    return this.current;
  }

  set value(next: T) {
    if (this.savedIn !== this.journal.epoch) this.save();
    this.current = next;
  }

  private save(): void {
    const { current, savedIn } = this;
    this.savedIn = this.journal.epoch;
    this.journal.record(() => {
      this.current = current;
      this.savedIn = savedIn;
    });
  }
}
