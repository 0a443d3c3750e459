import { ZshError } from '@zshkit/core/internal';
import type { Channel } from './channel';
import type { Descriptors } from './descriptors';

/** What a command is about to do to the world: change it, start a child and wait for it, or wait for another. */
export type Effect = 'change' | 'child' | 'wait';

/** About what is worth holding in memory. */
const CAPACITY = 4 * 1024 * 1024;

/**
 * An attempt to run, here and now, shell code that ought to run beside the shell. As long as the code only
 * computes and prints, the attempt can be called off and made again in another process, with nothing done twice.
 */
export class Trial {
  private readonly outer: Trial | undefined;
  private readonly firstChannel: number;
  private readonly withheld: [Channel, string][] = [];
  private readonly bookmarks = new Map<Channel, () => void>();
  private withheldSize = 0;
  private deadline: number | undefined = undefined;
  private open = true;
  /** It has the code of a limit, because that is what no script can catch. */
  private abortion: ZshError | undefined = undefined;

  /** The effects that are `tolerated` make the attempt final; any other calls it off. */
  constructor(
    private readonly io: Descriptors,
    private readonly tolerated: readonly Effect[],
    private readonly patienceMs: number,
  ) {
    this.outer = io.trial;
    this.firstChannel = io.plumbing.channels;
  }

  /** Whether what happens now may yet be undone. */
  get undecided(): boolean {
    return this.open || (this.outer?.undecided ?? false);
  }

  /** Returns `undefined` where the attempt was called off. */
  run(body: () => number): number | undefined {
    this.io.trial = this;
    try {
      const status = body();
      this.commit();
      return status;
    } catch (error) {
      if (error !== this.abortion) throw error;
      for (const goBack of this.bookmarks.values()) goBack();
      return undefined;
    } finally {
      this.io.trial = this.outer;
      for (const [channel] of this.withheld.splice(0)) channel.release();
    }
  }

  before(effect: Effect): void {
    this.outer?.before(effect);
    if (!this.tolerated.includes(effect)) this.abort();
    this.commit();
  }

  /** The code ends by starting a command that it does not wait for, so nothing more can go wrong. */
  beforeLaunch(): void {
    this.outer?.before('child');
    this.commit();
  }

  /** Holds back a write to a channel that was there before. Returns whether it did. */
  withholds(channel: Channel, text: string): boolean {
    if (!this.open) return this.outer?.withholds(channel, text) ?? false;
    if (channel.serial >= this.firstChannel) return false;
    this.withheld.push([channel.retain(), text]);
    this.checkSize((this.withheldSize += text.length));
    return true;
  }

  beforeRead(channel: Channel): void {
    // A file that the attempt has opened itself can be opened again.
    if (channel.serial >= this.firstChannel && !channel.pending()) this.outer?.beforeRead(channel);
    else if (!channel.complete) this.before('wait');
    else if (!this.bookmarks.has(channel)) {
      this.bookmarks.set(channel, channel.bookmark());
      this.outer?.beforeRead(channel);
    }
  }

  checkSize(size: number): void {
    if (size > CAPACITY) this.abort();
  }

  checkTime(): void {
    this.outer?.checkTime();
    const now = Date.now();
    if (now > (this.deadline ??= now + this.patienceMs)) this.abort();
  }

  /** Calls the attempt off, unless it is final. */
  abort(): void {
    if (this.open) throw (this.abortion ??= new ZshError('limit', 'the trial was called off'));
  }

  private commit(): void {
    if (!this.open) return;
    this.open = false;
    for (const [channel, text] of this.withheld) this.io.writeLate(channel, text);
  }
}
