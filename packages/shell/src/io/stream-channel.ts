import { byteLength, decode, encode, type Stream } from '@zshkit/core/internal';
import { Channel } from './channel';
import { errnoError, errnoOf, errnoText } from './errno';
import { CHUNK, type Plumbing } from './plumbing';

const BUFFERED = 16384;
const FIRST_CHUNK = 2048;

export interface StreamTraits {
  /** No process but this shell and its children reads it, so reading ahead robs nobody. */
  readonly exclusive?: boolean;
  readonly readOnly?: boolean;
}

/** A file, pipe or terminal of the host's. */
export class StreamChannel extends Channel {
  private output = '';
  /** The first write goes out at once, so that the command that made it learns of a failure. */
  private proven = false;
  private knownRegular: boolean | undefined;
  private knownTerminal: boolean | undefined;
  /** It starts small and grows, since a child that shares the stream makes the shell give back the rest. */
  private chunk = FIRST_CHUNK;

  constructor(
    plumbing: Plumbing,
    private readonly source: Stream,
    readonly traits: StreamTraits = {},
  ) {
    super(plumbing);
  }

  override get stream(): Stream {
    return this.source;
  }

  override get writable(): boolean {
    return !this.traits.readOnly;
  }

  override get terminal(): boolean {
    return (this.knownTerminal ??= this.source.isTerminal?.() ?? false);
  }

  get regular(): boolean {
    return (this.knownRegular ??= this.source.status()?.kind === 'file');
  }

  override write(text: string): void {
    const { plumbing } = this;
    if (plumbing.dirty !== this) {
      plumbing.flush();
      if (this.traits.readOnly) throw errnoError('EBADF');
      this.giveBack();
      if (!this.proven) {
        this.send(text);
        return;
      }
      plumbing.dirty = this;
    }
    if ((this.output += text).length >= BUFFERED) this.send(this.takeOutput());
  }

  /** The command that wrote this is over. If the reader has gone, the next write will find that out. */
  flush(): void {
    try {
      this.send(this.takeOutput());
    } catch (error) {
      if (errnoOf(error) !== 'EPIPE') this.plumbing.runtime.warn(`write error: ${errnoText(error)}`);
    }
  }

  override lend(): Stream {
    return !this.relayed && this.giveBack() ? this.source : super.lend();
  }

  override adapt(): Stream {
    return this.giveBack() ? this.source : super.adapt();
  }

  protected override awaited(): Stream | undefined {
    return this.regular ? undefined : this.source;
  }

  /** Puts the stream where the script believes it is. Returns whether it could. */
  giveBack(): boolean {
    if (!this.hasAhead) return true;
    const ahead = this.takeAhead();
    this.chunk = FIRST_CHUNK;
    if (this.regular && this.source.rewind?.(byteLength(ahead))) return true;
    this.unread(ahead);
    return false;
  }

  protected fetch(through: string | undefined): string {
    this.plumbing.flush();
    if (through !== undefined && !this.traits.exclusive && !this.regular) return this.fetchByBytes(through);
    this.awaitInput();
    const size = this.chunk;
    this.chunk = Math.min(size * 4, CHUNK);
    return decode(this.plumbing.readBytes(this.source, size));
  }

  protected close(): void {
    if (this.plumbing.dirty === this) this.flush();
    if (!this.traits.exclusive) this.giveBack();
    this.source.close();
  }

  private fetchByBytes(through: string): string {
    const last = through === '' ? undefined : through.charCodeAt(0);
    const bytes: number[] = [];
    while (bytes.length < CHUNK) {
      this.awaitInput();
      const byte = this.plumbing.readBytes(this.source, 1)[0];
      if (byte === undefined) break;
      bytes.push(byte);
      if (last === undefined || byte === last) break;
    }
    return decode(Uint8Array.from(bytes));
  }

  private awaitInput(): void {
    if (!this.plumbing.undisturbed && !this.regular && !this.relayed) this.plumbing.awaitInput(this.source, Infinity);
  }

  private takeOutput(): string {
    const { output } = this;
    this.output = '';
    this.plumbing.dirty = undefined;
    return output;
  }

  private send(text: string): void {
    this.proven = false;
    this.plumbing.writeBytes(this.source, encode(text), !this.plumbing.undisturbed && !this.regular);
    this.proven = true;
  }
}
