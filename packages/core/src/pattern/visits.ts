import type { Budget } from '../runtime/budget';
import type { Step } from './program';

const PAGE_BITS = 9;
/** What a page takes in all. */
const PAGE_BYTES = 250;

/** The states that a search has been in. None is tried twice, which is what bounds the search. */
export class Visits {
  /** A bit for each count of errors, step and position. */
  private readonly pages: Uint8Array[][][] = [];
  private bytes = 0;

  constructor(private readonly budget: Budget) {}

  /** Records a state, and tells whether it is new. */
  add(step: Step, at: number, errors: number): boolean {
    const row = ((this.pages[errors] ??= [])[step.id] ??= []);
    const page = (row[at >> PAGE_BITS] ??= this.newPage());
    const index = (at & ((1 << PAGE_BITS) - 1)) >> 3;
    const before = page[index] ?? 0;
    return (page[index] = before | (1 << (at & 7))) !== before;
  }

  private newPage(): Uint8Array {
    const { budget } = this;
    if ((this.bytes += PAGE_BYTES) > budget.limits.storageBytes) throw budget.exceeded('storageBytes');
    return new Uint8Array(1 << (PAGE_BITS - 3));
  }
}
