import { defineState, type ModuleState, type Zsh } from '@zshkit/core';

export const MODULE = 'zsh/history';

export interface Entry {
  readonly text: string;
  /** When it began and how long it ran, in seconds. */
  readonly start: number;
  readonly elapsed: number;
  /** The words of `print -s`. */
  readonly words?: readonly string[];
  /** `foreign` is another shell's, under SHARE_HISTORY. */
  readonly origin: 'internal' | 'file' | 'foreign';
  /** A `temporary` one goes when the next arrives, and a `private` one never reaches a file. */
  readonly fate: 'unsaved' | 'saved' | 'private' | 'temporary';
}

export interface Event extends Entry {
  readonly number: number;
}

/** Numbers run from `first` to `last`, with gaps where events were removed. */
interface Extent {
  readonly first: number;
  readonly last: number;
  readonly count: number;
  /** No event before this one is unsaved. */
  readonly savedUpTo: number;
  readonly current: number | 'typing';
}

const EMPTY: Extent = { first: 1, last: 0, count: 0, savedUpTo: 1, current: 0 };

// A table of events, not an array, so that adding one costs the same in a list of any length.
const EVENTS = defineState<Event>(MODULE, 'events');
const NEWEST_BY_TEXT = defineState<number>(MODULE, 'newest');
const EXTENTS = defineState<Extent>(MODULE, 'extents');
const DEPTH = defineState<number>(MODULE, 'depth');

/** Commands that differ only in their blanks are duplicates. */
export const duplicateKey = (text: string): string => text.trim().replace(/[ \t]{2,}|\t/g, ' ');

export const seconds = (): number => Math.floor(Date.now() / 1000);

export const sizeOf = (zsh: Zsh, name: 'HISTSIZE' | 'SAVEHIST'): number =>
  Number(zsh.params.getInteger(name) ?? 0);

/** How many lists `fc -p` has put aside. */
export const depthOf = (zsh: Zsh): number => zsh.state(DEPTH).get('') ?? 0;
export const setDepth = (zsh: Zsh, depth: number): void => zsh.state(DEPTH).set('', depth);

/** A view of the list that is in use. */
export class HistoryList {
  /** Tells this list's keys from those of the lists beneath it. */
  readonly prefix: string;
  private readonly table: ModuleState<Event>;
  private readonly extents: ModuleState<Extent>;
  private readonly newest: ModuleState<number>;

  constructor(readonly zsh: Zsh) {
    this.prefix = `${depthOf(zsh)}:`;
    this.table = zsh.state(EVENTS);
    this.extents = zsh.state(EXTENTS);
    this.newest = zsh.state(NEWEST_BY_TEXT);
    // HISTSIZE may have shrunk.
    this.trim();
  }

  get extent(): Extent {
    return this.extents.get(this.prefix) ?? EMPTY;
  }

  /** The command line that is running or being typed; 0 in a script. */
  get current(): number {
    const { current, last } = this.extent;
    return current === 'typing' ? last + 1 : current;
  }

  /** `$HISTCMD` */
  get latest(): number {
    return Math.max(this.current, this.extent.last);
  }

  get(number: number): Event | undefined {
    return this.table.get(`${this.prefix}${number}`);
  }

  /** The events from one number to another, in either direction. */
  *between(from: number, to: number): Generator<Event> {
    const { first, last } = this.extent;
    const [low, high] = [Math.max(Math.min(from, to), first), Math.min(Math.max(from, to), last)];
    for (let step = 0; step <= high - low; step++) {
      this.zsh.budget.spend(1);
      const event = this.get(from <= to ? low + step : high - step);
      if (event) yield event;
    }
  }

  all(): Event[] {
    return [...this.between(0, Infinity)];
  }

  /** The newest event before `number` that passes the test. */
  findBefore(number: number, test: (event: Event) => boolean): Event | undefined {
    for (const event of this.between(number - 1, -1)) if (test(event)) return event;
    return undefined;
  }

  /** The number that lies `steps` events before `number`, or 0. */
  countBack(number: number, steps: number, skipsForeign = true): number {
    let left = steps;
    return (
      this.findBefore(number, ({ origin }) => !(skipsForeign && origin === 'foreign') && --left === 0)
        ?.number ?? 0
    );
  }

  contains(text: string): boolean {
    return this.newest.has(this.prefix + duplicateKey(text));
  }

  add(entries: readonly Entry[]): void {
    if (entries.length > 0) this.dropTemporary();
    for (const entry of entries) this.push(entry);
    this.trim();
  }

  dropTemporary(): void {
    const event = this.get(this.extent.last);
    if (event?.fate !== 'temporary') return;
    this.remove(event);
    this.change({
      savedUpTo: Math.min(this.extent.savedUpTo, event.number - 1),
      last: event.number - 1,
      first: Math.min(this.extent.first, event.number),
    });
  }

  update(event: Event): void {
    this.table.set(`${this.prefix}${event.number}`, event);
  }

  unsaved(): Event[] {
    const events = [...this.between(this.extent.savedUpTo, Infinity)].filter(
      ({ fate }) => fate === 'unsaved',
    );
    // The last event may yet be replaced.
    this.change({ savedUpTo: events[0]?.number ?? this.extent.last });
    return events;
  }

  setCurrent(current: Extent['current']): void {
    this.change({ current });
  }

  clear(): void {
    for (const event of this.all()) this.remove(event);
    this.change(EMPTY);
  }

  private push(entry: Entry): void {
    const { budget, options } = this.zsh;
    const { first, last, count, savedUpTo, current } = this.extent;
    const { text, start, elapsed, words, origin, fate } = entry;
    const number = last + 1;
    budget.allocate(text.length);
    budget.checkElements(count + 1);
    // Spreading is slow, and a file brings many events.
    this.update({ number, text, start, elapsed, words, origin, fate });
    this.extents.set(this.prefix, { first, last: number, count: count + 1, savedUpTo, current });
    if (entry.fate === 'temporary') return;
    const key = this.prefix + duplicateKey(entry.text);
    const duplicate = options.histIgnoreAllDups ? this.get(this.newest.get(key) ?? 0) : undefined;
    if (duplicate) this.remove(duplicate);
    this.newest.set(key, number);
  }

  private isNewestOfItsKind({ text, number }: Event): boolean {
    return (this.newest.get(this.prefix + duplicateKey(text)) ?? number) <= number;
  }

  private remove(event: Event): void {
    const key = this.prefix + duplicateKey(event.text);
    if (this.newest.get(key) === event.number) this.newest.delete(key);
    this.table.delete(`${this.prefix}${event.number}`);
    const { last, count } = this.extent;
    let { first } = this.extent;
    while (first <= last && !this.get(first)) first++;
    this.change({ first, count: count - 1 });
  }

  private trim(): void {
    const size = Math.max(sizeOf(this.zsh, 'HISTSIZE'), 1);
    if (this.extent.count <= size) return;
    if (this.zsh.options.histExpireDupsFirst) this.expireDuplicates(size);
    for (let oldest; this.extent.count > size && (oldest = this.get(this.extent.first));) this.remove(oldest);
  }

  /** As in zsh, no more than SAVEHIST unique events are spared. */
  private expireDuplicates(size: number): void {
    let spared = sizeOf(this.zsh, 'SAVEHIST');
    for (const event of this.between(0, Infinity)) {
      if (this.extent.count <= size) return;
      if (!this.isNewestOfItsKind(event)) this.remove(event);
      else if (spared-- <= 0) return;
    }
  }

  private change(changes: Partial<Extent>): void {
    this.extents.set(this.prefix, { ...this.extent, ...changes });
  }
}
