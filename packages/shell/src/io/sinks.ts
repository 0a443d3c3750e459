import { type Census, decode, extend, isRawByte, mend, type Stream } from '@zshkit/core/internal';
import { Channel } from './channel';
import { errnoError, errnoOf } from './errno';
import type { Plumbing, Pump } from './plumbing';
import { TextChannel } from './sources';
import { StreamChannel } from './stream-channel';

/** Output that the shell itself handles. Children write to it through a pipe, which is made when the first needs it. */
abstract class Sink extends Channel implements Pump {
  readonly holdsData = false;
  private reader: Stream | undefined = undefined;
  private writer: Stream | undefined = undefined;
  private closed = false;

  override get writable(): boolean {
    return true;
  }

  override write(text: string): void {
    // What a child has written comes first.
    if (this.reader) this.plumbing.drain();
    this.accept(text);
  }

  override lend(): Stream {
    if (this.writer) return this.writer;
    const { reader, writer } = this.plumbing.processes.pipe(false);
    [this.reader, this.writer] = [reader, writer];
    this.plumbing.pumps.add(this);
    return writer;
  }

  readsFrom(): Stream | undefined {
    return this.reader;
  }

  writesTo(): undefined {
    return undefined;
  }

  step(): void {
    const { reader, plumbing } = this;
    if (!reader) return;
    const text = decode(plumbing.readBytes(reader));
    let flowing = false;
    // Passing it on may wait, and must not be overtaken meanwhile.
    plumbing.pumps.delete(this);
    try {
      if (text !== '') this.accept(text);
      flowing = text !== '';
    } catch (error) {
      errnoOf(error);
    } finally {
      if (flowing) plumbing.pumps.add(this);
      else this.stop();
    }
  }

  protected abstract accept(text: string): void;

  /** Runs once nobody can write any more. */
  protected finish(): void {
    // Nothing is held.
  }

  protected fetch(): string {
    throw errnoError('EBADF');
  }

  protected close(): void {
    this.closed = true;
    this.closeWriter();
    if (this.reader) this.plumbing.drain();
    else this.finish();
  }

  /** Hands over the pipe that children write to, if there is one. */
  protected takeReader(): Stream | undefined {
    const { reader } = this;
    if (reader) this.plumbing.pumps.delete(this);
    this.reader = undefined;
    this.closeWriter();
    return reader;
  }

  private closeWriter(): void {
    this.writer?.close();
    this.writer = undefined;
  }

  private stop(): void {
    this.takeReader()?.close();
    if (this.closed) this.finish();
  }
}

/** Collects output in memory. */
export class Capture extends Sink {
  private text = '';
  private hasLooseBytes = false;

  /** `check` sees the length that the text is about to have, and may throw. */
  constructor(
    plumbing: Plumbing,
    private readonly check: (length: number, added: number) => void,
  ) {
    super(plumbing);
  }

  override count(census: Census): void {
    census.add(this.text);
  }

  /** Empties it of what has come so far. */
  takeText(): string {
    const text = this.hasLooseBytes ? mend(this.text) : this.text;
    this.text = '';
    this.hasLooseBytes = false;
    return text;
  }

  /** All of the output, once every child that shares it has let go. */
  finishText(): string {
    const reader = this.takeReader();
    if (!reader) return this.takeText();
    const rest = new StreamChannel(this.plumbing, reader, { exclusive: true }).retain();
    try {
      for (let text; (text = rest.readSome()) !== '';) this.accept(text);
    } catch (error) {
      // A trap has ended the command.
      errnoOf(error);
    } finally {
      rest.release();
    }
    return this.takeText();
  }

  /** Turns into the reading end: what has come so far, and then what children go on to write. */
  toInput(atEnd?: () => void): Channel {
    const reader = this.takeReader();
    if (!reader) return new TextChannel(this.plumbing, this.takeText(), atEnd);
    const input = new StreamChannel(this.plumbing, reader, { exclusive: true, readOnly: true });
    input.unread(this.takeText());
    return input;
  }

  protected accept(text: string): void {
    this.check(this.text.length + text.length, text.length);
    this.hasLooseBytes ||= isRawByte(text.charCodeAt(0));
    this.text = extend(this.text, text);
    this.noteSize(this.text.length);
    this.plumbing.runtime.budget.owe(text.length);
  }

  protected override close(): void {
    this.takeReader()?.close();
  }
}

/** An output multio. */
export class Tee extends Sink {
  private readonly targets: readonly Channel[];

  constructor(plumbing: Plumbing, targets: readonly Channel[]) {
    super(plumbing);
    this.targets = targets.map((target) => target.retain());
  }

  protected accept(text: string): void {
    for (const target of this.targets) target.write(text);
  }

  protected override finish(): void {
    for (const target of this.targets) target.release();
  }
}
