import type { Budget } from './budget';
import { type Census, ENTRY_BYTES, type Keeper } from './storage';

/**
 * The undo log that stands in for fork(). Whatever a subshell changes records here how to change it back, so
 * leaving the subshell costs as much as the changes did, however large the state is.
 */
export class Journal implements Keeper {
  /** Names the innermost subshell, and is 0 outside any. State that is stamped with it has been saved. */
  epoch = 0;
  private lastEpoch = 0;
  private readonly undos: (() => void)[] = [];
  /** For each undo, the data that it keeps alive. */
  private readonly kept: unknown[] = [];

  constructor(readonly budget: Budget) {
    budget.storage.keepers.add(this);
  }

  record(undo: () => void, kept?: unknown): void {
    if (this.epoch === 0) return;
    this.undos.push(undo);
    this.kept.push(kept);
    this.budget.owe(ENTRY_BYTES);
  }

  /** Starts a new epoch, and returns the mark to roll back to. */
  begin(): number {
    const { epoch } = this;
    this.epoch = ++this.lastEpoch;
    this.record(() => (this.epoch = epoch));
    return this.undos.length - 1;
  }

  /** An undo that closes a pipe may meet a limit. The others run even so. */
  rollBack(mark: number): void {
    const { undos, kept } = this;
    let failures: unknown[] | undefined;
    while (undos.length > mark) {
      kept.pop();
      try {
        undos.pop()?.();
      } catch (error) {
        (failures ??= []).push(error);
      }
    }
    if (failures) throw failures[0];
  }

  /** Runs `body`, and undoes what it recorded only if it throws. */
  attempt<T>(body: () => T): T {
    const { epoch } = this;
    const mark = this.begin();
    try {
      const result = body();
      if (epoch === 0) this.undos.length = this.kept.length = mark;
      this.epoch = epoch;
      return result;
    } catch (error) {
      this.rollBack(mark);
      throw error;
    }
  }

  count(census: Census): void {
    census.bytes += this.undos.length * ENTRY_BYTES;
    census.add(this.kept);
  }
}

/** One value that rolls back with a subshell. Replace the value; a change inside it is not seen. */
export class Cell<T> implements Keeper {
  private savedIn = 0;

  constructor(
    private readonly journal: Journal,
    private current: T,
  ) {
    journal.budget.storage.keepers.add(this);
  }

  get value(): T {
    return this.current;
  }

  set value(next: T) {
    if (this.savedIn !== this.journal.epoch) this.save();
    this.current = next;
  }

  count(census: Census): void {
    census.add(this.current);
  }

  private save(): void {
    const { current, savedIn } = this;
    this.savedIn = this.journal.epoch;
    this.journal.record(() => {
      this.current = current;
      this.savedIn = savedIn;
    }, current);
  }
}
