import type { Runtime } from '../runtime/runtime';
import { type Binding, Slot } from './binding';

const FIRST_SWEEP = 4096;

/** The slots of one shell, and the scopes that stack bindings in them. */
export class ParameterTable {
  /** The depth of function scopes. */
  level = 0;
  private readonly slots = new Map<string, Slot>();
  private nextSweep = FIRST_SWEEP;
  /** The slots that hold a local, innermost scope last, so that a call costs only its own locals. */
  private readonly locals: Slot[] = [];

  constructor(private readonly runtime: Runtime) {}

  slot(name: string): Slot {
    return this.slots.get(name) ?? this.addSlot(name);
  }

  /** Lets the journal save a binding. An array or association inside it is not copied. */
  prepare(binding: Binding): void {
    if (binding.savedIn !== this.runtime.journal.epoch) this.save(binding);
  }

  /** Makes `binding` the one that its name finds. */
  bind(slot: Slot, binding: Binding | undefined): void {
    const { journal } = this.runtime;
    if (slot.savedIn !== journal.epoch) {
      const { binding: before, savedIn } = slot;
      slot.savedIn = journal.epoch;
      journal.record(() => {
        slot.binding = before;
        slot.savedIn = savedIn;
      });
    }
    slot.binding = binding;
  }

  bindLocal(slot: Slot, binding: Binding): void {
    const { locals } = this;
    this.bind(slot, binding);
    locals.push(slot);
  }

  /** Returns the mark to leave the scope with. */
  enterScope(): number {
    this.level++;
    return this.locals.length;
  }

  leaveScope(mark: number): void {
    while (this.locals.length > mark) {
      const slot = this.locals.pop();
      if (slot?.binding?.level === this.level) this.bind(slot, slot.binding.outer);
    }
    this.level--;
  }

  private addSlot(name: string): Slot {
    if (this.slots.size >= this.nextSweep) this.sweep();
    const slot = new Slot(name);
    this.slots.set(name, slot);
    return slot;
  }

  /** Names that were only ever mentioned would otherwise pile up. A slot that the journal holds must stay. */
  private sweep(): void {
    for (const [name, slot] of this.slots) if (!slot.binding && slot.savedIn === 0) this.slots.delete(name);
    this.nextSweep = Math.max(FIRST_SWEEP, this.slots.size * 2);
  }

  private save(binding: Binding): void {
    const before = { ...binding };
    binding.savedIn = this.runtime.journal.epoch;
    this.runtime.journal.record(() => Object.assign(binding, before));
  }
}
