import type { Channel } from './channel';
import type { Descriptors } from './descriptors';
import { Tee } from './sinks';
import { ChainChannel, NullChannel } from './sources';

export type Direction = 'input' | 'output';

/** A redirection that cannot be made. Its message is zsh's, and the command is not run. */
export class RedirectionFailure extends Error {}

/** The redirections of one command: what they displaced, and which descriptors could grow into multios. */
export class RedirectionFrame {
  /** Processes that read the command's output, and are waited for after it. */
  readonly readers: (() => void)[] = [];
  private readonly displaced: [number, Channel | undefined][] = [];
  private readonly directions: (Direction | undefined)[] = [];

  constructor(
    private readonly io: Descriptors,
    private readonly multios: boolean,
  ) {}

  /** A pipe is the first redirection of its descriptor. */
  notePipe(fd: number, direction: Direction): void {
    this.directions[fd] = direction;
  }

  /** Under MULTIOS, a second redirection of a descriptor adds to the first. */
  add(fd: number, channel: Channel, direction: Direction): void {
    const earlier = this.multios ? this.directions[fd] : undefined;
    const present = this.io.get(fd);
    if (earlier && earlier !== direction)
      throw this.io.plumbing.runtime.error(`file mode mismatch on fd ${fd}`);
    this.replace(fd, earlier && present ? this.combine(present, channel, direction) : channel);
    this.directions[fd] = direction;
  }

  close(fd: number): void {
    this.replace(fd, undefined);
    this.directions[fd] = undefined;
  }

  restore(): void {
    for (let entry; (entry = this.displaced.pop());) {
      this.io.set(entry[0], entry[1]);
      entry[1]?.release();
    }
  }

  /** Lets the redirections stand, as `exec` does. */
  keep(): void {
    for (const [, channel] of this.displaced.splice(0)) channel?.release();
    this.readers.length = 0;
  }

  private combine(first: Channel, second: Channel, direction: Direction): Channel {
    if (second instanceof NullChannel) return first;
    if (first instanceof NullChannel) return second;
    return new (direction === 'output' ? Tee : ChainChannel)(this.io.plumbing, [first, second]);
  }

  private replace(fd: number, channel: Channel | undefined): void {
    if (!this.displaced.some(([saved]) => saved === fd)) this.displaced.push([fd, this.io.get(fd)?.retain()]);
    this.io.set(fd, channel);
  }
}
