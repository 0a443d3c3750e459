import type { Budget } from '../runtime/limits';
import type { Step } from './program';

const PAGE_BITS = 9;
const PAGE_BYTES = 200;

/** The states that a search has been in. None is tried twice, which is what bounds the search. */
export class Visits {
  private readonly pages = new Map<number, Uint8Array>();
  private lastKey = -1;
  private lastPage: Uint8Array | undefined;

  constructor(private readonly budget: Budget) {}

  /** Records a state, and tells whether it is new. */
  add(step: Step, at: number, errors: number): boolean {
    const key = (errors * 2 ** 22 + (at >> PAGE_BITS)) * 2 ** 23 + step.id;
    const page = (key === this.lastKey ? this.lastPage : undefined) ?? this.page(key);
    const index = (at & ((1 << PAGE_BITS) - 1)) >> 3;
    const before = page[index] ?? 0;
    return (page[index] = before | (1 << (at & 7))) !== before;
  }

  private page(key: number): Uint8Array {
    let page = this.pages.get(key);
    if (!page) {
      if (this.pages.size * PAGE_BYTES > this.budget.limits.storageBytes)
        throw this.budget.exceeded('storageBytes');
      this.pages.set(key, (page = new Uint8Array(1 << (PAGE_BITS - 3))));
    }
    this.lastKey = key;
    return (this.lastPage = page);
  }
}
