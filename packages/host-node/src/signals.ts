import type { Signals } from '@zshkit/core';
import { once } from './lazy';
import { type Native, native } from './native';
import { signalName, signalNumber } from './signal-numbers';

const UV_SIGNAL = 16;
const UV_RUN_NOWAIT = 2;
const SIG_IGN = 1;

/** Node ignores these, so that a write fails and does not kill. */
export const IGNORED_BY_NODE = ['PIPE', 'XFSZ'];

/** Catches signals on an event loop of its own, since Node's never turns while a script runs. */
class SignalLoop {
  /** Becomes readable when a signal arrives. */
  readonly descriptor: number;
  private readonly loop: number;
  private readonly callback: bigint;
  private readonly handles = new Map<string, number>();
  private readonly caught = new Set<string>();

  constructor(private readonly c: Native) {
    const { koffi } = c;
    this.loop = c.calloc(1, c.loopSize());
    c.initLoop(this.loop);
    this.descriptor = c.loopDescriptor(this.loop);
    const type = koffi.pointer(koffi.proto('void', ['void *', 'int']));
    this.callback = koffi.register((_handle, number) => this.caught.add(signalName(number)), type);
    // A child's end has to wake whoever waits, whether or not there is a trap for it.
    this.start('CHLD');
  }

  start(signal: string): void {
    const { c } = this;
    let handle = this.handles.get(signal);
    if (handle === undefined) {
      this.handles.set(signal, (handle = c.calloc(1, c.handleSize(UV_SIGNAL))));
      c.initSignal(this.loop, handle);
    }
    c.startSignal(handle, this.callback, signalNumber(signal));
    this.turn();
  }

  stop(signal: string): void {
    const handle = this.handles.get(signal);
    if (handle === undefined || signal === 'CHLD') return;
    this.c.stopSignal(handle);
    if (IGNORED_BY_NODE.includes(signal)) this.c.signal(signalNumber(signal), SIG_IGN);
  }

  turn(): void {
    this.c.runLoop(this.loop, UV_RUN_NOWAIT);
  }

  take(): string[] {
    this.turn();
    // The failed write has told the shell of SIGPIPE already.
    const signals = [...this.caught].filter((signal) => signal !== 'CHLD' && signal !== 'PIPE');
    this.caught.clear();
    return signals;
  }
}

export const signalLoop = once(() => {
  const c = native();
  return c && new SignalLoop(c);
});

/** Node leaves a signal at its default once the last listener has gone. */
export function restoreDefault(signal: string): void {
  if (signal === 'KILL' || signal === 'STOP') return;
  const listener = (): void => undefined;
  process.on(`SIG${signal}`, listener).off(`SIG${signal}`, listener);
}

export const processSignals: Signals = {
  watch(signal, caught) {
    if (caught) signalLoop()?.start(signal);
    else signalLoop()?.stop(signal);
  },
  take: () => signalLoop()?.take() ?? [],
  raise(signal) {
    restoreDefault(signal);
    process.kill(process.pid, signalNumber(signal));
  },
};
