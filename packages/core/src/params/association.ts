import { encode, isAscii } from '../text/bytes';

const INITIAL_BUCKETS = 17;
const META = 0x83;

/** zsh hashes its internal form of a key, where NUL and the bytes that it uses as tokens take two bytes. */
function hash(key: string): number {
  let sum = 0;
  const add = (byte: number): void => {
    const escaped = byte === 0 || (byte >= META && byte <= 0xa2);
    if (escaped) sum = (Math.imul(sum, 33) + META) | 0;
    sum = (Math.imul(sum, 33) + (escaped ? byte ^ 32 : byte)) | 0;
  };
  if (isAscii(key)) for (let at = 0; at < key.length; at++) add(key.charCodeAt(at));
  else encode(key).forEach(add);
  return sum >>> 0;
}

/** The order in which a hash table of zsh's lists keys that arrived in this order: by bucket, newest first. */
export function inBucketOrder(keys: Iterable<string>, bucketCount: number): string[] {
  const buckets = new Array<string[] | undefined>(bucketCount).fill(undefined);
  for (const key of keys) (buckets[hash(key) % bucketCount] ??= []).push(key);
  return buckets.flatMap((bucket) => bucket?.reverse() ?? []);
}

/** An associative array. It is a `Map` until it is listed, and then it gives zsh's order. */
export class Association {
  private entries = new Map<string, string>();
  private buckets = INITIAL_BUCKETS;
  private order: readonly string[] | undefined;

  get size(): number {
    return this.entries.size;
  }

  /** Whether one more key makes zsh's table grow, which reorders it for good. */
  get isFull(): boolean {
    return this.entries.size + 1 >= this.buckets * 2;
  }

  get(key: string): string | undefined {
    return this.entries.get(key);
  }

  set(key: string, value: string): void {
    const { size } = this.entries;
    if (this.entries.set(key, value).size === size) return;
    this.order = undefined;
    if (size + 1 >= this.buckets * 2) this.grow();
  }

  delete(key: string): void {
    if (this.entries.delete(key)) this.order = undefined;
  }

  keys(): readonly string[] {
    return (this.order ??= inBucketOrder(this.entries.keys(), this.buckets));
  }

  values(): string[] {
    return this.keys().map((key) => this.entries.get(key) ?? '');
  }

  clone(): Association {
    const copy = new Association();
    copy.entries = new Map(this.entries);
    copy.buckets = this.buckets;
    return copy;
  }

  private grow(): void {
    const before = this.entries;
    this.entries = new Map();
    for (const key of inBucketOrder(before.keys(), this.buckets))
      this.entries.set(key, before.get(key) ?? '');
    this.buckets *= 4;
  }
}
