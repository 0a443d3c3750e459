import { isStackOverflow, isZshError, messageOf, ZshError } from './error';
import type { Limits } from './limits';
import { Storage, WORD_BYTES } from './storage';

/** Steps between two looks at the clock. */
const FUEL = 4096;
/** From this many characters or elements on, one operation on a value may take a time that counts. */
export const LARGE = 2048;
/** What a node of syntax takes once it has been compiled, in bytes. */
const NODE_BYTES = 192;
const WORD_CHARACTERS = /\w+/y;

/** What engines say when they reach a limit of their own, which may be lower than the caller's. */
const ENGINE_LIMITS: readonly (readonly [RegExp, keyof Limits])[] = [
  [/^Invalid string length|^allocation size overflow|^Cannot create a string longer/, 'stringLength'],
  [/^Invalid (?:typed )?array length|^(?:Map|Set) maximum size/i, 'elements'],
  [/^Array buffer allocation failed|^Out of memory/i, 'storageBytes'],
];

/** Holds a shell to its limits. Every check comes before the time or memory is spent. */
export class Budget {
  /** Runs now and then during long work; the shell looks for signals here. */
  onPoll: (() => void) | undefined = undefined;
  readonly storage: Storage;
  private fuel: number;
  private readonly tank: number;
  private deadline: number | undefined = undefined;
  private calls = 0;
  private depth = 0;
  /** The limit that the running call has passed. */
  private passed: ZshError | undefined = undefined;

  constructor(readonly limits: Limits) {
    this.storage = new Storage(limits.storageBytes);
    this.fuel = this.tank = Math.floor(Math.min(FUEL, limits.storageBytes / WORD_BYTES / 16));
  }

  /** Runs one call from JavaScript. A call inside another shares its time, and ends it by passing a limit. */
  meter<T>(body: () => T): T {
    if (this.calls++ === 0) this.deadline = this.passed = undefined;
    try {
      const result = body();
      this.checkPassed();
      return result;
    } catch (error) {
      throw this.passed ?? this.asLimit(error);
    } finally {
      this.calls--;
    }
  }

  /** Throws again a limit that other people's code may have caught. */
  checkPassed(): void {
    if (this.passed && this.calls > 0) throw this.passed;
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

  /** Every loop whose length the input decides spends its steps here. A step may also keep one short word. */
  spend(steps: number): void {
    if ((this.fuel -= steps) < 0) this.poll(0);
  }

  /** Comes before `bytes` are built or stored. */
  allocate(bytes: number): void {
    if ((this.fuel -= 1 + Math.floor(bytes / WORD_BYTES)) < 0) this.poll(bytes);
  }

  /** Like `allocate` where nothing may be thrown. The next step pays. */
  owe(bytes: number): void {
    this.fuel -= Math.floor(bytes / WORD_BYTES);
  }

  /** Comes before work that makes a piece for each character of `text` but the letters and digits. */
  allocatePieces(text: string): void {
    let pieces = 0;
    for (let at = 0; text.length >= LARGE && at < text.length; at++, pieces++) {
      WORD_CHARACTERS.lastIndex = at;
      if (WORD_CHARACTERS.test(text)) at = WORD_CHARACTERS.lastIndex;
      this.spend(1);
    }
    this.allocate(text.length + pieces * WORD_BYTES * 2);
  }

  /** Runs `body`, while `value` counts as stored. */
  holding<T>(value: unknown, body: () => T): T {
    const { held } = this.storage;
    held.push(value);
    try {
      return body();
    } finally {
      held.pop();
    }
  }

  /** Makes the function that hears from the parser how one tree grows. */
  watchParse(): (nodes: number) => void {
    let bytes = 0;
    return (nodes) => {
      this.checkTime();
      if ((bytes += nodes * NODE_BYTES) > this.limits.storageBytes) throw this.exceeded('storageBytes');
    };
  }

  checkString(length: number): void {
    if (length > this.limits.stringLength) throw this.exceeded('stringLength');
  }

  checkElements(count: number): void {
    if (count > this.limits.elements) throw this.exceeded('elements');
  }

  /** Makes the error to throw. From now on, the running call cannot end in any other way. */
  exceeded(limit: keyof Limits): ZshError {
    const error = new ZshError('limit', `limit exceeded: ${limit} (${this.limits[limit]})`);
    this.passed ??= error;
    return error;
  }

  /** Returns the milliseconds that are left. The clock starts at the first look, so a short call never reads it. */
  checkTime(): number {
    const { timeMs } = this.limits;
    if (this.calls === 0 || timeMs === Infinity) return timeMs;
    const now = Date.now();
    this.deadline ??= now + timeMs;
    if (now > this.deadline) throw this.exceeded('timeMs');
    return this.deadline - now;
  }

  /** An engine's own limit as the nearest of ours. Any other error stays as it is. */
  private asLimit(error: unknown): unknown {
    if (isZshError(error)) return error;
    const known = ENGINE_LIMITS.find(([pattern]) => pattern.test(messageOf(error)))?.[1];
    const limit = isStackOverflow(error) ? 'nesting' : known;
    return limit ? Object.assign(this.exceeded(limit), { cause: error }) : error;
  }

  private poll(coming: number): void {
    const steps = this.tank - this.fuel;
    this.fuel = this.tank;
    this.checkTime();
    if (!this.storage.admits(steps * WORD_BYTES, steps > FUEL * 2, coming))
      throw this.exceeded('storageBytes');
    this.onPoll?.();
  }
}
