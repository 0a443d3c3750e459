import type { Journal } from './journal';
import { type Census, ENTRY_BYTES, type Keeper } from './storage';

const NOTHING: ReadonlyMap<string, never> = new Map<string, never>();

/** A map by name that rolls back with a subshell. It lies over `base`, which many shells can share unchanged. */
export class Table<V> implements Keeper {
  /** Grows with every change, so that compiled code can keep a look-up until it does. */
  version = 0;
  private readonly own = new Map<string, V | undefined>();
  private saved: Set<string> | undefined = undefined;
  private savedIn = 0;

  constructor(
    private readonly journal: Journal,
    private readonly base: ReadonlyMap<string, V> = NOTHING,
  ) {}

  get(name: string): V | undefined {
    return this.own.get(name) ?? (this.own.has(name) ? undefined : this.base.get(name));
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  set(name: string, value: V): void {
    this.change(name, value);
  }

  delete(name: string): boolean {
    const present = this.has(name);
    if (present) this.change(name, undefined);
    return present;
  }

  clear(): void {
    for (const name of this.keys()) this.change(name, undefined);
  }

  keys(): string[] {
    return this.entries().map(([name]) => name);
  }

  entries(): [string, V][] {
    const all = new Map([...this.base, ...this.own]);
    return [...all].filter((entry): entry is [string, V] => entry[1] !== undefined);
  }

  count(census: Census): void {
    for (const [name, value] of this.own) {
      census.bytes += ENTRY_BYTES + name.length;
      census.add(value);
    }
  }

  rewrite(copy: (text: string) => string): void {
    const entries = [...this.own];
    this.own.clear();
    for (const [name, value] of entries)
      this.own.set(copy(name), typeof value === 'string' ? (copy(value) as V) : value);
  }

  private change(name: string, value: V | undefined): void {
    const { budget } = this.journal;
    if (this.version === 0) budget.storage.keepers.add(this);
    budget.owe(ENTRY_BYTES * 2);
    if (this.journal.epoch !== 0) this.save(name);
    this.store(name, value);
  }

  private store(name: string, value: V | undefined): void {
    if (value === undefined && !this.base.has(name)) this.own.delete(name);
    else this.own.set(name, value);
    this.version++;
  }

  private save(name: string): void {
    const { journal, saved, savedIn } = this;
    if (savedIn !== journal.epoch) {
      this.saved = new Set();
      this.savedIn = journal.epoch;
      journal.record(() => {
        this.saved = saved;
        this.savedIn = savedIn;
      });
    }
    if (this.saved?.has(name)) return;
    this.saved?.add(name);
    const before = this.get(name);
    journal.record(() => {
      this.store(name, before);
    }, before);
  }
}
