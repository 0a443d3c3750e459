import {
  type Census,
  concat,
  decode,
  encode,
  explode,
  type FileStatus,
  isRawByte,
  type Keeper,
  LARGE,
  mend,
  type Stream,
} from '@zshkit/core/internal';
import { errnoError } from './errno';
import type { Plumbing } from './plumbing';
import { Relay } from './relay';

/** What a descriptor refers to; several may share one. Input is read ahead, and given back when a child needs it. */
export abstract class Channel implements Keeper {
  /** Counts up, so that a trial can tell the channels that it made from those that it found. */
  readonly serial: number;
  private references = 0;
  private ahead = '';
  private at = 0;
  private exploded = false;
  private isCounted = false;
  private relay: Relay | undefined = undefined;

  constructor(protected readonly plumbing: Plumbing) {
    this.serial = plumbing.channels++;
  }

  /** Whether it is open for writing, as far as is known. */
  get writable(): boolean {
    return false;
  }

  /** Whether all that it will ever give is in memory. */
  get complete(): boolean {
    return false;
  }

  get isRetained(): boolean {
    return this.references > 0;
  }

  retain(): this {
    if (this.references++ === 0) this.noteSize(this.ahead.length);
    return this;
  }

  release(): void {
    if (--this.references > 0) return;
    if (this.isCounted) this.plumbing.runtime.budget.storage.keepers.delete(this);
    this.isCounted = false;
    if (this.relay?.active) this.relay.outlive(this.close.bind(this));
    else {
      this.relay?.abandon();
      this.close();
    }
  }

  count(census: Census): void {
    census.add(this.ahead);
  }

  write(text: string): void {
    if (text !== '') throw errnoError('EBADF');
  }

  /** What this is to the host, where it is one thing. */
  get stream(): Stream | undefined {
    return undefined;
  }

  get terminal(): boolean {
    return false;
  }

  status(): FileStatus | undefined {
    return this.stream?.status() ?? PIPE_STATUS;
  }

  /** Reads through the next `delimiter`, which is ASCII, or else to the end. */
  readThrough(delimiter: string): string {
    if (this.relay) this.reclaim();
    let text = '';
    for (;;) {
      const end = this.ahead.indexOf(delimiter, this.at) + 1;
      const part = this.take(end || this.ahead.length);
      text = text === '' ? part : concat(text, part);
      if (end > 0) return text;
      this.plumbing.runtime.budget.checkString(text.length);
      if (!this.refill(delimiter)) return text;
    }
  }

  readAll(): string {
    let text = '';
    for (let part = this.readSome(); part !== ''; part = this.readSome()) {
      this.plumbing.runtime.budget.checkString(text.length + part.length);
      text += part;
    }
    return mend(text);
  }

  /** Whatever comes next, or nothing at the end. */
  readSome(): string {
    if (this.relay) this.reclaim();
    return this.hasAhead || this.refill(undefined) ? this.take(this.ahead.length) : '';
  }

  /** One character, or one byte; nothing at the end. */
  readCharacter(multibyte: boolean): string {
    if (this.relay) this.reclaim();
    if (!this.hasAhead && !this.refill('')) return '';
    const code = this.ahead.codePointAt(this.at) ?? 0;
    if (code < 0x80) return this.ahead.charAt(this.at++);
    if (isRawByte(code)) return multibyte ? this.readSequence() : this.ahead.charAt(this.at++);
    if (multibyte) return this.take(this.at + (code > 0xffff ? 2 : 1));
    this.replaceAhead(explode(this.ahead.slice(this.at)));
    this.exploded = true;
    return this.ahead.charAt(this.at++);
  }

  /** Waits until a read would not, for at most `timeoutMs`. */
  isReady(timeoutMs: number): boolean {
    const stream = this.pending();
    return !stream || this.plumbing.awaitInput(stream, timeoutMs);
  }

  /** The stream that the next read may have to wait for. */
  pending(): Stream | undefined {
    if (this.relay) this.reclaim();
    return this.hasAhead ? undefined : this.awaited();
  }

  unread(text: string): void {
    this.replaceAhead(concat(text, this.take(this.ahead.length)));
  }

  /** Returns the function that goes back to the present place in a `complete` channel. */
  bookmark(): () => void {
    const { ahead, at, exploded } = this;
    return () => void Object.assign(this, { ahead, at, exploded });
  }

  /** A stream of the host's through which a child shares this channel. */
  lend(): Stream {
    this.relay ??= new Relay(this.plumbing, encode(this.take(this.ahead.length)), {
      awaited: () => this.awaited(),
      fetch: () => this.fetch(undefined),
    });
    return this.relay.reader;
  }

  /** A stream that works through the shell, for a host that has no pipes. Close it unless it is `stream`. */
  adapt(): Stream {
    return adapt(this);
  }

  /** The stream that the next `fetch` may have to wait for. */
  protected awaited(): Stream | undefined {
    return undefined;
  }

  /**
   * More input, or nothing at the end. Where reading ahead would rob another process, it stops after `through`:
   * a delimiter, or `''` for one byte.
   */
  protected abstract fetch(through: string | undefined): string;

  protected abstract close(): void;

  protected get hasAhead(): boolean {
    return this.at < this.ahead.length;
  }

  protected get relayed(): boolean {
    return this.relay !== undefined;
  }

  /** Once it holds much, it counts as stored until it is closed. */
  protected noteSize(length: number): void {
    if (length < LARGE || this.isCounted || this.references === 0) return;
    const { budget } = this.plumbing.runtime;
    this.isCounted = true;
    budget.storage.keepers.add(this);
    budget.owe(length);
  }

  /** Empties what was read ahead. */
  protected takeAhead(): string {
    return this.take(this.ahead.length);
  }

  private take(end: number): string {
    const text = this.ahead.slice(this.at, end);
    this.at = end;
    return this.exploded ? mend(text) : text;
  }

  private replaceAhead(text: string): void {
    this.noteSize(text.length);
    this.ahead = text;
    this.at = 0;
    this.exploded = false;
  }

  private refill(through: string | undefined): boolean {
    this.replaceAhead(this.fetch(through));
    return this.hasAhead;
  }

  /** The bytes of one character may have arrived apart. */
  private readSequence(): string {
    const lead = this.ahead.charCodeAt(this.at) & 0xff;
    const length = lead < 0xc2 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    let bytes = this.ahead.charAt(this.at++);
    while (bytes.length < length && (this.hasAhead || this.refill(''))) {
      const next = this.ahead.charCodeAt(this.at);
      if (next < 0xdc80 || next > 0xdcbf) break;
      bytes += this.ahead.charAt(this.at++);
    }
    return mend(bytes);
  }

  private reclaim(): void {
    const rest = this.relay?.reclaim();
    this.relay = undefined;
    if (rest) this.unread(decode(rest));
  }
}

const PIPE_STATUS: FileStatus = {
  kind: 'fifo',
  mode: 0o10600,
  size: 0,
  device: 0,
  rawDevice: 0,
  inode: 0,
  links: 1,
  uid: 0,
  gid: 0,
  blockSize: 4096,
  blocks: 0,
  accessedMs: 0,
  modifiedMs: 0,
  changedMs: 0,
};

/** What /dev/null is on a host that has none. */
export const NULL_STATUS: FileStatus = { ...PIPE_STATUS, kind: 'character', mode: 0o20666 };

function adapt(channel: Channel): Stream {
  let given: Uint8Array[] = [];
  let rest: Uint8Array = new Uint8Array(0);
  const giveBack = (count: number): void => {
    const parts = [decode(rest)];
    for (let left = count, bytes; left > 0 && (bytes = given.pop()); left -= bytes.length)
      parts.push(decode(bytes.subarray(Math.max(0, bytes.length - left))));
    const text = mend(parts.reverse().join(''));
    if (text !== '') channel.unread(text);
    [given, rest] = [[], new Uint8Array(0)];
  };
  return {
    read(buffer) {
      if (rest.length === 0) rest = encode(channel.readSome());
      const part = rest.subarray(0, buffer.length);
      rest = rest.subarray(part.length);
      buffer.set(part);
      if (part.length > 0) given.push(part);
      return part.length;
    },
    write: (bytes) => (channel.write(decode(bytes)), bytes.length),
    rewind: (count) => (giveBack(count), true),
    close: () => {
      giveBack(0);
    },
    status: () => channel.status(),
  };
}
