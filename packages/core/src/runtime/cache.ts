/** A long text compiles to much, so each so many of its characters count as one more entry. */
const CHARACTERS_PER_ENTRY = 256;

let era = 0;

/** Has every cache start afresh at its next change. A key may be a part of a large string, and keep it alive. */
export function forgetCaches(): void {
  era++;
}

/** A cache that never holds more than twice its capacity. What went unused for a whole generation is dropped. */
export class Cache<K, V> {
  private young = new Map<K, V>();
  private old: Map<K, V> | undefined = undefined;
  private load = 0;
  private era = era;

  constructor(private readonly capacity: number) {}

  get(key: K): V | undefined {
    const recent = this.young.get(key);
    if (recent !== undefined) return recent;
    const aged = this.old?.get(key);
    return aged === undefined ? undefined : this.set(key, aged);
  }

  set(key: K, value: V): V {
    if (this.load >= this.capacity || this.era !== era) {
      this.old = this.era === era ? this.young : undefined;
      this.young = new Map<K, V>();
      this.load = 0;
      this.era = era;
    }
    this.load += typeof key === 'string' ? 1 + key.length / CHARACTERS_PER_ENTRY : 1;
    this.young.set(key, value);
    return value;
  }
}
