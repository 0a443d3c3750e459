import type { Outcome } from './evaluate';
import type { Input } from './input';

/** The shell's own limit on time comes first. This is for whatever it might miss. */
const PATIENCE_MS = 10_000;

/** Evaluates inputs in a worker. Only the newest matters, so a worker that is still busy with another is replaced. */
export class Runner {
  private worker: Worker | undefined = undefined;
  private waiting: Input | undefined = undefined;
  private isReady = false;
  /** Runs while the worker is busy. */
  private watchdog: number | undefined = undefined;

  constructor(private readonly show: (outcome: Outcome) => void) {}

  run(input: Input): void {
    if (this.watchdog !== undefined) this.stop();
    this.waiting = input;
    this.worker ??= this.start();
    this.send();
  }

  private start(): Worker {
    const worker = new Worker('worker.js');
    worker.onmessage = ({ data }: MessageEvent<Outcome | 'ready'>) => {
      this.rest();
      this.isReady = true;
      if (data === 'ready') this.send();
      else this.show(data);
    };
    worker.onerror = ({ message }) =>
      this.fail(message || 'the worker could not be loaded; serve this page over HTTP');
    return worker;
  }

  private send(): void {
    if (!this.isReady || !this.waiting) return;
    this.worker?.postMessage(this.waiting);
    this.waiting = undefined;
    this.watchdog = setTimeout(() => this.fail('it took too long'), PATIENCE_MS);
  }

  private rest(): void {
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
  }

  private stop(): void {
    this.rest();
    this.worker?.terminate();
    this.worker = undefined;
    this.isReady = false;
  }

  private fail(stopped: string): void {
    this.stop();
    this.show({ run: { stopped }, explanation: { stopped }, analysis: { stopped } });
  }
}
