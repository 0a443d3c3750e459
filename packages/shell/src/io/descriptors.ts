import type { FileStatus, Host, Runtime } from '@zshkit/core/internal';
import type { Redirection } from '@zshkit/syntax';
import { breakPipe } from '../process/signals';
import type { Channel } from './channel';
import { errnoError, errnoOf, errnoText } from './errno';
import { GuardedFiles } from './guarded-files';
import { Plumbing } from './plumbing';
import { Capture } from './sinks';
import { NullChannel } from './sources';
import { StreamChannel } from './stream-channel';
import type { Trial } from './trial';

/** The shell's ends of the coprocess's pipes. No script can name them by number, and no child inherits them. */
export const FROM_COPROCESS = -2;
export const TO_COPROCESS = -3;

const FIRST_FREE = 11;

/** The pipes of the command that is starting, which count as its first redirections. */
export interface Piping {
  readonly redirections: readonly Redirection[];
  readonly input: boolean;
  readonly output: boolean;
  /** What the pipes hide. The substitutions in a simple command's words still read and write those. */
  readonly hiddenInput?: Channel;
  readonly hiddenOutput?: Channel;
  /** The length of `$zsh_eval_context` at the command itself. */
  readonly depth: number;
}

/** The shell's descriptor table. It rolls back with a subshell. */
export class Descriptors {
  readonly plumbing: Plumbing;
  trial: Trial | undefined = undefined;
  piping: Piping | undefined = undefined;
  /** Why the running builtin's output was lost. */
  writeFailure: unknown = undefined;
  /** Is above 0 while a simple command runs whose own redirections close standard output. */
  closedOnPurpose = 0;
  /** How many command substitutions have run. */
  substitutions = 0;
  private table = new Map<number, Channel>();
  private savedIn = 0;
  private readonly cleanups: (() => void)[] = [];

  constructor(private readonly runtime: Runtime) {
    const { host } = runtime;
    this.plumbing = new Plumbing(runtime);
    if (host.files) {
      // Not by spreading, which would run the host's getters.
      runtime.host = Object.create(host, { files: { value: new GuardedFiles(host.files, this) } }) as Host;
    }
    if (!host.streams) for (let fd = 0; fd < 3; fd++) this.set(fd, new NullChannel(this.plumbing));
    else for (const [fd, stream] of host.streams) this.set(fd, new StreamChannel(this.plumbing, stream));
    runtime.budget.onPoll = (): void => {
      this.poll();
    };
  }

  get(fd: number): Channel | undefined {
    return this.table.get(fd);
  }

  entries(): [number, Channel][] {
    return [...this.table];
  }

  /** Points a descriptor at a channel, or closes it. */
  set(fd: number, channel: Channel | undefined): void {
    if (this.savedIn !== this.runtime.journal.epoch) this.save();
    const before = this.table.get(fd);
    if (channel) this.table.set(fd, channel.retain());
    else this.table.delete(fd);
    before?.release();
  }

  /** Runs `body` with one descriptor pointing elsewhere. */
  with<T>(fd: number, channel: Channel, body: () => T): T {
    const restore = this.divert(fd, channel);
    try {
      return body();
    } finally {
      restore();
    }
  }

  /** Points one descriptor elsewhere, and returns what puts it back. */
  divert(fd: number, channel: Channel): () => void {
    const before = this.table.get(fd)?.retain();
    this.set(fd, channel);
    return () => {
      this.set(fd, before);
      before?.release();
    };
  }

  /** Puts a channel at a free descriptor that no digit can name. */
  allocate(channel: Channel): number {
    let fd = FIRST_FREE;
    while (this.table.has(fd)) fd++;
    this.set(fd, channel);
    return fd;
  }

  isOpen(fd: number): boolean {
    return this.table.has(fd);
  }

  /** `undefined` where it is closed. */
  isWritable(fd: number): boolean | undefined {
    return this.table.get(fd)?.writable;
  }

  isTerminal(fd: number): boolean {
    return this.table.get(fd)?.terminal ?? false;
  }

  status(fd: number): FileStatus | undefined {
    this.flush();
    return this.table.get(fd)?.status();
  }

  write(fd: number, text: string): void {
    const channel = this.table.get(fd);
    if (channel) this.writeTo(channel, text, fd !== 2);
    else if (fd !== 2 && text !== '') this.writeFailure = errnoError('EBADF');
  }

  /** Writes for a command that is over, and can no longer be told of a failure. */
  writeLate(channel: Channel, text: string): void {
    try {
      if (!this.trial?.withholds(channel, text)) channel.write(text);
    } catch (error) {
      errnoOf(error);
    }
  }

  /** Says why a builtin's output was lost, and returns the builtin's status. */
  reportWriteFailure(builtin: string, status: number): number {
    const failure = this.writeFailure;
    this.writeFailure = undefined;
    if (errnoOf(failure) !== 'EBADF') {
      this.runtime.warn(`write error: ${errnoText(failure)}`, builtin);
      return 1;
    }
    // zsh takes `print x >&-` for a way to discard the output.
    if (this.closedOnPurpose === 0 && !this.table.has(1))
      this.runtime.warn(`write error: ${errnoText(failure)}`);
    return status;
  }

  flush(): void {
    this.plumbing.flush();
  }

  /** The channel to read `fd` through. */
  input(fd: number): Channel | undefined {
    const channel = this.table.get(fd);
    if (channel) this.trial?.beforeRead(channel);
    return channel;
  }

  /** With its newline; `undefined` at the end or after a failure. */
  readLine(fd: number): string | undefined {
    const line = readOrNothing(() => this.input(fd)?.readThrough('\n'));
    return line === '' ? undefined : line;
  }

  readAll(fd: number): string {
    return readOrNothing(() => this.input(fd)?.readAll());
  }

  /** Runs `body`, and returns what it and its children write to standard output. */
  capture(body: () => void): string {
    const capture = this.newCapture();
    const restore = this.divert(1, capture);
    try {
      try {
        body();
      } finally {
        restore();
      }
      return capture.finishText();
    } finally {
      capture.release();
    }
  }

  /** A channel that collects one string. The caller releases it. */
  newCapture(): Capture {
    const { budget } = this.runtime;
    return new Capture(this.plumbing, budget.checkString.bind(budget)).retain();
  }

  /** How many things are being kept for commands that are still running. */
  get held(): number {
    return this.cleanups.length;
  }

  /** Keeps something until the present command, or else the present subshell, is over. */
  hold(cleanup: () => void): void {
    const { held } = this;
    this.cleanups.push(cleanup);
    this.runtime.journal.record(() => {
      this.release(held);
    });
  }

  /** Frees all but the first `held`. */
  release(held: number): void {
    while (this.cleanups.length > held) this.cleanups.pop()?.();
  }

  /** Takes all but the first `held` away from the present command, and returns the function that frees them. */
  adopt(held: number): () => void {
    const cleanups = this.cleanups.splice(held).reverse();
    return () => {
      for (const cleanup of cleanups.splice(0)) cleanup();
    };
  }

  private writeTo(channel: Channel, text: string, reported: boolean): void {
    try {
      if (!this.trial?.withholds(channel, text)) channel.write(text);
    } catch (error) {
      if (errnoOf(error) === 'EPIPE') breakPipe(this.runtime);
      if (reported) this.writeFailure = error;
    }
  }

  /** Runs now and then while the shell is busy. */
  private poll(): void {
    const { plumbing } = this;
    plumbing.flush();
    plumbing.drain();
    this.trial?.checkTime();
    plumbing.onWake?.();
  }

  /** The subshell gets a table of its own, as after fork(). */
  private save(): void {
    const { table, savedIn, runtime } = this;
    this.savedIn = runtime.journal.epoch;
    this.table = new Map();
    for (const [fd, channel] of table) this.table.set(fd, channel.retain());
    runtime.journal.record(() => {
      const own = this.table;
      this.table = table;
      this.savedIn = savedIn;
      for (const channel of own.values()) channel.release();
    });
  }
}

function readOrNothing(read: () => string | undefined): string {
  try {
    return read() ?? '';
  } catch (error) {
    errnoOf(error);
    return '';
  }
}
