import { type Census, type Keeper, rewriteAll, WORD_BYTES } from '../runtime/storage';
import { encode, isAscii } from '../text/bytes';

const INITIAL_BUCKETS = 17;
const META = 0x83;
/** The place of a key that has been deleted. */
const VACATED = -1;
const SLACK = 64;
/** How many keys that were only looked for may hold a place, beyond one for each real key. */
const SPARE_PLACES = 4096;

/** zsh hashes its internal form of a key, where NUL and the bytes that it uses as tokens take two bytes. */
function hash(key: string): number {
  const bytes = isAscii(key) ? undefined : encode(key);
  const { length } = bytes ?? key;
  let sum = 0;
  for (let at = 0; at < length; at++) {
    const byte = bytes?.[at] ?? key.charCodeAt(at);
    const escaped = byte === 0 || (byte >= META && byte <= 0xa2);
    if (escaped) sum = (Math.imul(sum, 33) + META) | 0;
    sum = (Math.imul(sum, 33) + (escaped ? byte ^ 32 : byte)) | 0;
  }
  return sum >>> 0;
}

/** The order in which a hash table of zsh's lists keys that arrived in this order: by bucket, newest first. */
function inBucketOrder(keys: Iterable<string>, bucketCount: number): string[] {
  const arrived = [...keys];
  const newest = new Array<number>(bucketCount).fill(-1);
  const older = arrived.map((key, at) => {
    const bucket = hash(key) % bucketCount;
    const previous = newest[bucket] ?? -1;
    newest[bucket] = at;
    return previous;
  });
  const ordered: string[] = [];
  for (const first of newest)
    for (let at = first; at >= 0; at = older[at] ?? -1) ordered.push(arrived[at] ?? '');
  return ordered;
}

/** The order in which zsh lists a table that starts with this many buckets, and grows as it fills. */
export function inZshOrder(names: readonly string[], initialBuckets: number): string[] {
  let ordered: string[] = [];
  for (let buckets = initialBuckets; ; buckets *= 4) {
    ordered = inBucketOrder(ordered.concat(names.slice(ordered.length, buckets * 2)), buckets);
    if (names.length < buckets * 2) return ordered;
  }
}

/** What reading needs of an associative array, stored or special. */
export interface Entries {
  get(key: string): string | undefined;
  keys(): readonly string[];
  values(): readonly string[];
}

/** All that decides an association's order, as plain data. A key with no value only holds a place. */
export interface AssociationState {
  readonly keys: readonly string[];
  readonly values: readonly (string | null)[];
  readonly growths: readonly number[];
}

/**
 * An associative array. It keeps keys in order of arrival and notes when zsh's table would have grown; zsh's
 * order is worked out from that only when it is listed.
 */
export class Association implements Entries, Keeper {
  size = 0;
  /** How many keys hold a place. */
  private occupied = 0;
  private readonly places = new Map<string, number>();
  /** By place. A deleted key leaves a hole, so that undoing puts it back where it was. */
  private readonly arrived: (string | undefined)[] = [];
  private readonly contents: (string | undefined)[] = [];
  /** The number of places at each growth. */
  private growths: readonly number[] = [];
  private order: readonly string[] | undefined = undefined;

  /** From alternating keys and values. */
  static of(pairs: readonly string[]): Association {
    const association = new Association();
    for (let at = 0; at < pairs.length; at += 2) association.set(pairs[at] ?? '', pairs[at + 1] ?? '');
    return association;
  }

  static restore(state: AssociationState): Association {
    const association = new Association();
    state.keys.forEach((key, at) => {
      association.add(key, state.values[at] ?? undefined);
    });
    association.growths = state.growths;
    return association;
  }

  /** Whether holes take more room than keys, so that a clone would be smaller. */
  get isSparse(): boolean {
    return this.arrived.length > this.occupied * 2 + SLACK;
  }

  get(key: string): string | undefined {
    const place = this.places.get(key) ?? VACATED;
    return place === VACATED ? undefined : this.contents[place];
  }

  /** With no value, the key only holds a place. */
  set(key: string, value: string | undefined): void {
    const place = this.places.get(key) ?? VACATED;
    if (place === VACATED) {
      this.add(key, value);
      return;
    }
    if (this.contents[place] === undefined) {
      this.size++;
      this.order = undefined;
    }
    this.contents[place] = value;
  }

  /** zsh gives a place to a key that is merely looked for, and that shows in the order of the others. */
  wouldReserve(key: string): boolean {
    return this.occupied < this.size * 2 + SPARE_PLACES && (this.places.get(key) ?? VACATED) === VACATED;
  }

  delete(key: string): void {
    const place = this.places.get(key) ?? VACATED;
    if (place === VACATED) return;
    if (this.contents[place] !== undefined) this.size--;
    this.occupied--;
    this.vacate(key);
    this.arrived[place] = this.contents[place] = this.order = undefined;
  }

  /** Returns the function that undoes the next change to `key`. Changes must be undone latest first. */
  undoFor(key: string): () => void {
    const { size, occupied, growths, order } = this;
    const { length } = this.arrived;
    const place = this.places.get(key) ?? VACATED;
    const value = this.get(key);
    return () => {
      Object.assign(this, { size, occupied, growths, order });
      this.arrived.length = this.contents.length = length;
      if (place === VACATED) this.vacate(key);
      else {
        this.places.set(key, place);
        this.arrived[place] = key;
        this.contents[place] = value;
      }
    };
  }

  keys(): readonly string[] {
    return (this.order ??= this.replay());
  }

  values(): string[] {
    return this.keys().map((key) => this.get(key) ?? '');
  }

  state(): AssociationState {
    const keys = this.between(0, this.arrived.length);
    const growths = this.growths.map((count) => this.between(0, count).length);
    return { keys, values: keys.map((key) => this.get(key) ?? null), growths };
  }

  clone(): Association {
    return Association.restore(this.state());
  }

  count(census: Census): void {
    for (const key of this.arrived) census.add(key);
    for (const value of this.contents) census.add(value);
    census.bytes += this.places.size * WORD_BYTES;
  }

  rewrite(copy: (text: string) => string): void {
    rewriteAll(this.arrived, copy);
    rewriteAll(this.contents, copy);
    this.order = undefined;
    this.places.clear();
    for (const [place, key] of this.arrived.entries()) if (key !== undefined) this.places.set(key, place);
  }

  private add(key: string, value: string | undefined): void {
    this.places.set(key, this.arrived.length);
    this.arrived.push(key);
    this.contents.push(value);
    if (value !== undefined) this.size++;
    this.order = undefined;
    const buckets = INITIAL_BUCKETS << (2 * this.growths.length);
    if (++this.occupied >= buckets * 2) this.growths = [...this.growths, this.arrived.length];
  }

  /** A `Map` slows down when one key is deleted and set over and over, so deletions are saved up. */
  private vacate(key: string): void {
    const { places } = this;
    places.set(key, VACATED);
    if (places.size <= this.occupied * 2 + SLACK) return;
    for (const [each, place] of places) if (place === VACATED) places.delete(each);
  }

  private between(start: number, end: number): string[] {
    return this.arrived.slice(start, end).filter((key) => key !== undefined);
  }

  /** Each growth enters the keys afresh, in the order in which the smaller table listed them. */
  private replay(): string[] {
    let keys: string[] = [];
    let start = 0;
    let buckets = INITIAL_BUCKETS;
    for (const end of [...this.growths, this.arrived.length]) {
      keys = inBucketOrder(keys.concat(this.between(start, end)), buckets);
      start = end;
      buckets *= 4;
    }
    return keys.length === this.size ? keys : keys.filter((key) => this.get(key) !== undefined);
  }
}
