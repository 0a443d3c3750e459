import { encode, type Stream } from '@zshkit/core/internal';
import { errnoOf } from './errno';
import type { Plumbing, Pump } from './plumbing';

interface Supply {
  awaited(): Stream | undefined;
  fetch(): string;
}

/** Feeds a child, through a pipe, with input that is in the shell's hands. What the child leaves can be had back. */
export class Relay implements Pump {
  readonly reader: Stream;
  private writer: Stream | undefined = undefined;
  private onEnd: (() => void) | undefined = undefined;

  constructor(
    private readonly plumbing: Plumbing,
    private queue: Uint8Array,
    private readonly supply: Supply,
  ) {
    ({ reader: this.reader, writer: this.writer } = plumbing.processes.pipe(true));
    this.advance(false);
  }

  get active(): boolean {
    return this.writer !== undefined;
  }

  get holdsData(): boolean {
    return this.queue.length > 0;
  }

  readsFrom(): Stream | undefined {
    return this.holdsData ? undefined : this.supply.awaited();
  }

  writesTo(): Stream | undefined {
    return this.readsFrom() ? undefined : this.writer;
  }

  step(): void {
    this.advance(!this.holdsData);
  }

  /** Stops, and returns what nobody has read. */
  reclaim(): Uint8Array {
    this.stop();
    const parts: Uint8Array[] = [];
    for (let part; (part = this.plumbing.readBytes(this.reader)).length > 0;) parts.push(part.slice());
    this.reader.close();
    return join([...parts, this.queue]);
  }

  abandon(): void {
    this.reader.close();
  }

  /** The shell has closed its descriptor, but a child may still be reading. */
  outlive(onEnd: () => void): void {
    this.onEnd = onEnd;
    this.reader.close();
    this.advance(false);
  }

  private advance(supplyIsReady: boolean): void {
    const { pumps } = this.plumbing;
    let flowing = false;
    // The supply may wait, and must not be asked again meanwhile.
    pumps.delete(this);
    try {
      flowing = this.pour(supplyIsReady);
    } catch (error) {
      // The reader has gone, or the supply has failed; either way the child's input ends here.
      errnoOf(error);
    } finally {
      if (flowing) pumps.add(this);
      else this.stop();
    }
  }

  /** Goes on until one side would have to be waited for. Returns false at the end of the input. */
  private pour(supplyIsReady: boolean): boolean {
    for (let ready = supplyIsReady; this.writer; ready = false) {
      if (this.queue.length === 0) {
        if (!ready && this.supply.awaited()) return true;
        this.queue = encode(this.supply.fetch());
        if (this.queue.length === 0) break;
      }
      this.queue = this.queue.subarray(this.writer.write(this.queue));
      if (this.queue.length > 0) return true;
    }
    return false;
  }

  private stop(): void {
    if (!this.writer) return;
    this.plumbing.pumps.delete(this);
    this.writer.close();
    this.writer = undefined;
    this.onEnd?.();
  }
}

function join(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
