/** A cache that never holds more than twice its capacity. What went unused for a whole generation is dropped. */
export class Cache<K, V> {
  private young = new Map<K, V>();
  private old: Map<K, V> | undefined;

  constructor(private readonly capacity: number) {}

  get(key: K): V | undefined {
    const recent = this.young.get(key);
    if (recent !== undefined) return recent;
    const aged = this.old?.get(key);
    return aged === undefined ? undefined : this.set(key, aged);
  }

  set(key: K, value: V): V {
    if (this.young.size >= this.capacity) [this.old, this.young] = [this.young, new Map<K, V>()];
    this.young.set(key, value);
    return value;
  }
}
