// Locals that called functions do not see. Each leaves its slot while a callee runs, so no look-up has to ask.

import { Cell } from '../runtime/journal';
import type { Runtime } from '../runtime/runtime';
import { Attribute, Binding, exists, has } from './binding';
import { type Declaration, TYPE_FLAGS, typeOf } from './declaration';
import { declareAsAsked } from './declare';
import { type Operand, type Outcome, refusal } from './declare-steps';
import type { Definition } from './special';

/** Being special, a confined local keeps its type. */
const CONFINED: Definition = { type: 'scalar', stored: 'special', get: () => undefined };

export const isConfined = (binding: Binding | undefined): boolean => binding?.special === CONFINED;

interface Confined {
  readonly binding: Binding;
  /** Whether a `${ ... }` declared it. Those of a function stay in sight inside its `${ ... }`. */
  readonly inline: boolean;
}

export class Confinement {
  private readonly inSight: Cell<readonly Confined[]>;
  /** What each scope has put out of sight, by its level. */
  private readonly hidden = new Map<number, readonly Confined[]>();
  /** What stands in for one that hides nothing, so that a callee cannot create the name. */
  private readonly barriers = new WeakMap<Binding, Binding>();

  constructor(private readonly runtime: Runtime) {
    this.inSight = new Cell<readonly Confined[]>(runtime.journal, []);
  }

  add(binding: Binding, inline: boolean): void {
    this.inSight.value = [...this.inSight.value, { binding, inline }];
  }

  /** The hidden ones, outermost first. */
  hiddenBindings(): Binding[] {
    return [...this.hidden.values()].flat().map(({ binding }) => binding);
  }

  /** The confined local that a binding stands in for. */
  behind(barrier: Binding): Binding | undefined {
    return this.barriers.get(barrier);
  }

  enter(level: number, inline: boolean): void {
    const all = this.inSight.value;
    if (all.length === 0) return;
    const hiding = all.filter((one) => one.inline || !inline);
    this.hidden.set(level, hiding);
    this.inSight.value = all.filter((one) => !one.inline && inline);
    for (const { binding } of hiding.toReversed()) this.hide(binding);
  }

  leave(level: number): void {
    const hiding = this.hidden.get(level) ?? [];
    if (!this.hidden.delete(level) && this.inSight.value.length === 0) return;
    for (const { binding } of hiding) this.show(binding);
    this.inSight.value = [...this.inSight.value.filter(({ binding }) => binding.level < level), ...hiding];
  }

  /** Puts `next` where the name's stack of bindings passes `level`, and returns what was there. */
  private splice(
    name: string,
    level: number,
    next: (present: Binding | undefined) => Binding | undefined,
  ): void {
    const { params } = this.runtime;
    const slot = params.slot(name);
    let inner = slot.binding;
    if (!inner || inner.level <= level) {
      params.bind(slot, next(inner));
      return;
    }
    while (inner.outer && inner.outer.level > level) inner = inner.outer;
    params.prepare(inner);
    inner.outer = next(inner.outer);
  }

  private hide(binding: Binding): void {
    this.splice(binding.name, binding.level, () => binding.outer ?? this.barrierFor(binding));
  }

  private show(binding: Binding): void {
    this.splice(binding.name, binding.level, (present) => {
      this.runtime.params.prepare(binding);
      binding.outer = present && this.behind(present) === binding ? present.outer : present;
      return binding;
    });
  }

  private barrierFor(binding: Binding): Binding {
    const barrier = new Binding(
      binding.name,
      'scalar',
      '',
      binding.level,
      undefined,
      this.runtime.journal.epoch,
    );
    barrier.attributes = Attribute.unset | Attribute.readonly;
    this.barriers.set(barrier, binding);
    return barrier;
  }
}

function checkConfinable(runtime: Runtime, present: Binding, declaration: Declaration): void {
  const { name, level, type } = present;
  const { on } = declaration;
  const sameScope = level === runtime.params.level;
  if (sameScope && isConfined(present)) {
    if (on & TYPE_FLAGS && typeOf(on) !== type)
      throw refusal(runtime, declaration, `can't change type of private param: ${name}`);
  } else if (
    sameScope ? exists(present) : present.special && !(on & Attribute.hide) && !has(present, Attribute.hide)
  )
    throw refusal(runtime, declaration, `can't change scope of existing param: ${name}`);
}

/** Declares a local that called functions do not see. */
export function declareConfined(runtime: Runtime, operand: Operand, declaration: Declaration): Outcome {
  const { params } = runtime;
  const slot = params.slot(operand.name);
  const present = slot.binding;
  if (present) checkConfinable(runtime, present, declaration);
  const known = present?.level === params.level && isConfined(present);
  // A reference starts afresh, which a special may not.
  if (known && present.type === 'reference') setSpecial(runtime, present, undefined);
  try {
    return declareAsAsked(
      runtime,
      operand,
      known ? declaration : { ...declaration, on: declaration.on | Attribute.hide },
    );
  } finally {
    const { binding } = params.current(slot);
    if (binding && known) setSpecial(runtime, binding, CONFINED);
    else if (binding?.level === params.level) confine(runtime, binding);
  }
}

export function confine(runtime: Runtime, binding: Binding): void {
  const { params } = runtime;
  setSpecial(runtime, binding, CONFINED);
  (params.confinement ??= new Confinement(runtime)).add(binding, params.isInline);
}

function setSpecial({ params }: Runtime, binding: Binding, special: Definition | undefined): void {
  params.setAttributes(binding, binding.attributes | Attribute.hide);
  binding.special = special;
}
