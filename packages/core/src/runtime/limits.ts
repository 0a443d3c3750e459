import { ZshError } from './error';

/** How much a script may use. `Infinity` lifts a limit. */
export interface Limits {
  /** Wall time of one call from JavaScript, in milliseconds. */
  readonly timeMs: number;
  /** Characters in one script or word. */
  readonly sourceLength: number;
  /** Depth of nested syntax. */
  readonly nesting: number;
  /** Characters in one string. */
  readonly stringLength: number;
  /** Words of one command, or elements of one array. */
  readonly elements: number;
  /** Output that one call from JavaScript may collect, in bytes. */
  readonly outputBytes: number;
  /** All that the shell keeps, in bytes; an estimate. */
  readonly storageBytes: number;
}

const MEBI = 1024 * 1024;

export const defaultLimits: Limits = {
  timeMs: 10_000,
  sourceLength: 16 * MEBI,
  nesting: 256,
  stringLength: 64 * MEBI,
  elements: 2_000_000,
  outputBytes: 64 * MEBI,
  storageBytes: 512 * MEBI,
};

/** Steps between two looks at the clock. */
const FUEL = 4096;

/** Holds a shell to its limits. Every check comes before the time or memory is spent. */
export class Budget {
  /** Runs now and then during long work; the shell looks for signals here. */
  onPoll: (() => void) | undefined;
  private fuel = FUEL;
  private deadline: number | undefined;
  private calls = 0;
  private depth = 0;

  constructor(readonly limits: Limits) {}

  /** Runs one call from JavaScript. A call inside another shares its time. */
  meter<T>(body: () => T): T {
    if (this.calls++ === 0) this.deadline = undefined;
    try {
      return body();
    } finally {
      this.calls--;
    }
  }

  /** Runs text that other text gave rise to, as `(e)` does. Its depth counts as nested syntax. */
  nest<T>(body: () => T): T {
    if (this.depth >= this.limits.nesting) throw this.exceeded('nesting');
    this.depth++;
    try {
      return body();
    } finally {
      this.depth--;
    }
  }

  /** Every loop whose length the input decides spends its steps here. */
  spend(steps: number): void {
    if ((this.fuel -= steps) < 0) this.poll();
  }

  checkString(length: number): void {
    if (length > this.limits.stringLength) throw this.exceeded('stringLength');
  }

  checkElements(count: number): void {
    if (count > this.limits.elements) throw this.exceeded('elements');
  }

  exceeded(limit: keyof Limits): ZshError {
    return new ZshError('limit', `limit exceeded: ${limit} (${this.limits[limit]})`);
  }

  /** Returns the milliseconds that are left. The clock starts at the first look, so a short call never reads it. */
  checkTime(): number {
    const now = Date.now();
    this.deadline ??= now + this.limits.timeMs;
    if (now > this.deadline) throw this.exceeded('timeMs');
    return this.deadline - now;
  }

  private poll(): void {
    this.fuel = FUEL;
    this.checkTime();
    this.onPoll?.();
  }
}
