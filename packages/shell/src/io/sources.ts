import type { FileStatus, Stream } from '@zshkit/core/internal';
import { Channel, NULL_STATUS } from './channel';
import type { Plumbing } from './plumbing';

/** Text to be read: a here-document, or the output of a command that has ended. */
export class TextChannel extends Channel {
  /** `atEnd` runs when a reader asks for more than there is. */
  constructor(
    plumbing: Plumbing,
    text: string,
    private readonly atEnd?: () => void,
  ) {
    super(plumbing);
    this.unread(text);
  }

  override get complete(): boolean {
    return !this.relayed;
  }

  protected fetch(): string {
    this.atEnd?.();
    return '';
  }

  protected close(): void {
    this.takeAhead();
  }
}

/** /dev/null, which needs no grant and no system call. */
export class NullChannel extends Channel {
  private device: Stream | undefined = undefined;

  override get writable(): boolean {
    return true;
  }

  override get complete(): boolean {
    return true;
  }

  override write(): void {
    // It is lost.
  }

  override status(): FileStatus {
    return NULL_STATUS;
  }

  override lend(): Stream {
    return (this.device ??= this.plumbing.processes.nullDevice());
  }

  protected fetch(): string {
    return '';
  }

  protected close(): void {
    this.device?.close();
  }
}

/** An input multio: one channel, then another. */
export class ChainChannel extends Channel {
  private readonly parts: Channel[];

  constructor(plumbing: Plumbing, parts: readonly Channel[]) {
    super(plumbing);
    this.parts = parts.map((part) => part.retain());
  }

  protected override awaited(): Stream | undefined {
    return this.parts[0]?.pending();
  }

  protected fetch(): string {
    for (let part; (part = this.parts[0]); this.parts.shift()?.release()) {
      const text = part.readSome();
      if (text !== '') return text;
    }
    return '';
  }

  protected close(): void {
    for (const part of this.parts.splice(0)) part.release();
  }
}
