import type { Node } from '@zshkit/syntax';
import { detach } from '../text/memory';
import { forgetCaches } from './cache';

/** What a string or an element costs beside its characters, in bytes. */
export const WORD_BYTES = 32;
/** The same for a parameter, an entry of a table or a node of syntax. */
export const ENTRY_BYTES = 128;
const BYTES_PER_SOURCE_CHARACTER = 768;

/** An object that keeps data for a script. Plain objects and arrays need not be one: a census looks inside them. */
export interface Keeper {
  /** Adds all that it keeps. */
  count(census: Census): void;
  /** Replaces each string that it keeps. */
  rewrite?(copy: (text: string) => string): void;
}

const isKeeper = (value: object): value is Keeper => typeof (value as Partial<Keeper>).count === 'function';

const isPlain = (value: object): boolean => Object.getPrototypeOf(value) === Object.prototype;

/** Rewrites the strings of an array or a plain object in place, unless it is frozen. */
export function rewriteAll(values: object, copy: (text: string) => string): void {
  for (const key of Array.isArray(values) ? values.keys() : Object.keys(values)) {
    const value: unknown = Reflect.get(values, key);
    if (typeof value === 'string') Reflect.set(values, key, copy(value));
  }
}

/** One count of what a shell keeps. A string counts each time that it is kept, at a byte for each character. */
export class Census {
  bytes = 0;
  /** It grows while it is walked, so deep data needs no recursion. */
  readonly seen = new Set<object>();

  constructor(private readonly root?: object) {
    this.add(root);
  }

  add(value: unknown): void {
    if (typeof value === 'string') this.bytes += WORD_BYTES + value.length;
    else if (typeof value === 'object' && value !== null) this.seen.add(value);
  }

  /** Counts all that can be reached from what was added, or enough of it to pass `most`. */
  finish(most: number): number {
    for (const value of this.seen) {
      if (this.bytes > most) break;
      this.bytes += Array.isArray(value) ? WORD_BYTES : ENTRY_BYTES;
      if (Array.isArray(value)) for (const element of value) this.add(element);
      else if (isKeeper(value)) value.count(this);
      else if (isTree(value) && value !== this.root) this.bytes += weighTree(value);
      else if (isPlain(value)) for (const field of Object.values(value)) this.add(field);
    }
    return this.bytes;
  }
}

const isTree = (value: object): boolean => (value as Partial<Node>).type === 'List';

let treeWeights: WeakMap<object, number> | undefined;

/** Syntax never changes, so each tree is counted once. */
function weighTree(tree: object): number {
  const bytes = (treeWeights ??= new WeakMap()).get(tree) ?? new Census(tree).finish(Infinity);
  treeWeights.set(tree, bytes);
  return bytes;
}

/**
 * Holds what a shell keeps to a limit. No write keeps a running total. Work is only reported as the most that it can
 * have added, and once that could have used up the room that was left, a census finds what is really there.
 */
export class Storage {
  readonly keepers = new Set<Keeper>();
  /** What running commands hold, innermost last. */
  readonly held: unknown[] = [];
  private room: number;
  private total = 0;
  /** The bytes of large values that have been made since strings were last copied. */
  private bulk = 0;

  constructor(private readonly limit: number) {
    this.room = limit;
  }

  /** Takes note of source that has been parsed, at the most that it can take once it has been compiled. */
  noteSource(length: number): void {
    this.room -= length * BYTES_PER_SOURCE_CHARACTER;
  }

  /** Takes note of `bytes`, and tells whether all still fits, with `coming` bytes that are kept nowhere yet. */
  admits(bytes: number, isBulk: boolean, coming: number): boolean {
    if (isBulk) this.bulk += bytes;
    if ((this.room -= bytes) >= 0) return true;
    const { limit, total: before } = this;
    const census = new Census();
    for (const keeper of this.keepers) census.add(keeper);
    census.add(this.held);
    const total = (this.total = census.finish(limit * 2));
    this.room = Math.max(limit - total - coming, limit / (total > limit ? 256 : 8));
    // A shell that is full may go on, so long as it does not grow.
    if (total + coming > limit) return total + coming <= before && total <= limit * 2;
    if (this.bulk > limit / 2) this.compact(census);
    return true;
  }

  /** A short part of a string keeps the whole in memory, where no census sees it. Copies let the whole go. */
  private compact({ seen }: Census): void {
    this.bulk = 0;
    forgetCaches();
    for (const value of seen)
      if (isKeeper(value)) value.rewrite?.(detach);
      else if (Array.isArray(value) || isPlain(value)) rewriteAll(value, detach);
  }
}
