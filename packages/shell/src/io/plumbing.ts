import type { Processes, Runtime, Stream } from '@zshkit/core/internal';
import { errnoError } from './errno';
import type { StreamChannel } from './stream-channel';

/** Moves data between a child and the shell's memory whenever the shell waits. */
export interface Pump {
  /** Whether stopping now would lose something. */
  readonly holdsData: boolean;
  readsFrom(): Stream | undefined;
  writesTo(): Stream | undefined;
  /** Called when its stream is ready; it must not wait. */
  step(): void;
}

export const CHUNK = 65536;
/** So much fits into a pipe that is ready for writing. */
const PIPE_ATOM = 4096;
/** A child that never stops writing must not keep the shell from its own work. */
const DRAIN_ROUNDS = 64;

let scratch: Uint8Array | undefined;

/** Where the shell waits. Whatever it waits for, the pumps keep running, so nothing can deadlock on it. */
export class Plumbing {
  /** How many channels have been made. */
  channels = 0;
  /** The one channel that holds unwritten output. Having only one keeps the order between descriptors. */
  dirty: StreamChannel | undefined = undefined;
  /** Runs the traps that are due, while some signal is being caught. Returns whether one has ended the command. */
  onWake: (() => boolean) | undefined = undefined;
  private running: Set<Pump> | undefined = undefined;
  private rounds = 0;

  constructor(readonly runtime: Runtime) {}

  get pumps(): Set<Pump> {
    return (this.running ??= new Set());
  }

  get processes(): Processes {
    const { processes } = this.runtime.host;
    if (!processes) throw errnoError('EPERM');
    return processes;
  }

  get pumping(): boolean {
    return this.running !== undefined && this.running.size > 0;
  }

  /** Whether nothing else needs attention, so that a plain blocking call will do. */
  get undisturbed(): boolean {
    return !this.pumping && !this.onWake && this.runtime.budget.limits.timeMs === Infinity;
  }

  flush(): void {
    this.dirty?.flush();
  }

  /** The bytes are valid until the next call. */
  readBytes(stream: Stream, size = CHUNK): Uint8Array {
    scratch ??= new Uint8Array(CHUNK);
    return scratch.subarray(0, stream.read(size === CHUNK ? scratch : scratch.subarray(0, size)));
  }

  writeBytes(stream: Stream, bytes: Uint8Array, mayBlock: boolean): void {
    for (let at = 0; at < bytes.length;) {
      const careful = mayBlock && (this.pumping || this.runtime.budget.limits.timeMs < Infinity);
      if (careful && this.runtime.host.processes) while (!this.turn([], [stream], Infinity));
      at += stream.write(bytes.subarray(at, careful ? at + PIPE_ATOM : undefined));
    }
  }

  /** Returns whether the stream became readable in time. */
  awaitInput(stream: Stream, timeoutMs: number): boolean {
    this.flush();
    if (!this.runtime.host.processes) return true;
    const deadline = Date.now() + timeoutMs;
    for (;;) {
      if (this.onWake?.()) throw errnoError('EINTR');
      this.flush();
      if (this.turn([stream], [], Math.max(0, deadline - Date.now()))) return true;
      if (Date.now() >= deadline) return this.turn([stream], [], 0);
    }
  }

  /** Waits until something happens, such as a child's end. Look for that last of all before calling. */
  pause(timeoutMs = Infinity): void {
    this.turn([], [], timeoutMs);
    this.flush();
  }

  /** Lets the pumps do all that they can without waiting. */
  drain(): void {
    for (let round = 0; this.pumping && round < DRAIN_ROUNDS; round++)
      if (this.exchange([], [], 0).size === 0) return;
  }

  private turn(readers: Stream[], writers: Stream[], timeoutMs: number): boolean {
    const wanted = readers[0] ?? writers[0];
    const ready = this.exchange(readers, writers, Math.min(timeoutMs, this.runtime.budget.checkTime() + 1));
    return wanted !== undefined && ready.has(wanted);
  }

  private exchange(readers: Stream[], writers: Stream[], timeoutMs: number): ReadonlySet<Stream> {
    const waiting = new Map<Stream, Pump>();
    for (const pump of this.running ?? []) {
      const reader = pump.readsFrom();
      const stream = reader ?? pump.writesTo();
      if (!stream) continue;
      (reader ? readers : writers).push(stream);
      waiting.set(stream, pump);
    }
    const ready = this.processes.wait(readers, writers, timeoutMs);
    const round = ++this.rounds;
    // Once a pump has waited in its turn, what was ready may no longer be.
    for (const [stream, pump] of waiting)
      if (round === this.rounds && ready.has(stream) && this.pumps.has(pump)) pump.step();
    return ready;
  }
}
