import { byteLength, decode, encode, fromByte, mend, type Stream } from '@zshkit/core/internal';
import { Channel } from './channel';
import { errnoError, errnoOf, errnoText } from './errno';
import { CHUNK, type Plumbing } from './plumbing';

const BUFFERED = 16384;
const FIRST_CHUNK = 2048;
/** Peeking may load a native library, which costs about as much as so many reads. */
const BLIND_READS = 4096;
const NOTHING = /* @__PURE__ */ new Uint8Array(0);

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
  private knownRegular: boolean | undefined = undefined;
  private knownTerminal: boolean | undefined = undefined;
  /** It starts small and grows, since a child that shares the stream makes the shell give back the rest. */
  private chunk = FIRST_CHUNK;
  /** What a shared pipe is known to hold next. */
  private preview: Uint8Array = NOTHING;
  private blindReads = BLIND_READS;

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
      if (this.hasAhead) this.giveBack();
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
    this.preview = NOTHING;
    if (!this.hasAhead) return true;
    const ahead = this.takeAhead();
    this.chunk = FIRST_CHUNK;
    if (this.regular && this.source.rewind?.(byteLength(ahead))) return true;
    this.unread(ahead);
    return false;
  }

  protected fetch(through: string | undefined): string {
    this.plumbing.flush();
    if (through !== undefined && !this.traits.exclusive && !this.regular) return this.fetchExactly(through);
    this.preview = NOTHING;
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

  private fetchExactly(through: string): string {
    const last = through === '' ? undefined : through.charCodeAt(0);
    let text = '';
    while (text.length < CHUNK) {
      if (this.preview.length === 0) this.awaitInput();
      const bytes = this.plumbing.readBytes(this.source, last === undefined ? 1 : this.safeCount(last));
      this.preview = this.preview.subarray(bytes.length);
      text += bytes.length === 1 ? fromByte(bytes[0] ?? 0) : decode(bytes);
      if (last === undefined || (bytes.at(-1) ?? last) === last) break;
    }
    return mend(text);
  }

  /** How many bytes can be read without passing `last`. Blind, that is one. */
  private safeCount(last: number): number {
    if (this.preview.length === 0 && --this.blindReads === 0) {
      const buffer = new Uint8Array(CHUNK);
      this.preview = buffer.subarray(0, this.source.peek?.(buffer) ?? 0);
      if (this.preview.length > 0) this.blindReads = 1;
    }
    return this.preview.indexOf(last) + 1 || this.preview.length || 1;
  }

  private awaitInput(): void {
    if (!this.plumbing.undisturbed && !this.regular && !this.relayed)
      this.plumbing.awaitInput(this.source, Infinity);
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
