import type { Runtime } from '../runtime/runtime';
import { type Census, ENTRY_BYTES, type Keeper } from '../runtime/storage';
import { detach } from '../text/memory';
import { Attribute, Binding, exists, has, Slot } from './binding';
import type { Confinement } from './confined';
import type { Interceptor } from './declare';
import type { Hooks } from './hooks';
import { rebindReferences } from './references';
import { type Definition, firstBinding, specialBinding } from './special';
import { bindGlobal } from './write';

const FIRST_SWEEP = 4096;
const NO_ENVIRONMENT: ReadonlyMap<string, string> = new Map();

/** The slots of one shell, and the scopes that stack bindings in them. */
export class ParameterTable implements Keeper {
  /** The depth of function scopes. */
  level = 0;
  /** `$0` */
  argzero = 'zsh';
  /** The positional parameters, as an array that is in no slot. It hides those of the caller. */
  positionals = new Binding('argv', 'array', [], 0, undefined, 0);
  /** Counts the assignments that have failed with status 1 but no error. */
  refusals = 0;
  /** The environment that the shell started with. Its variables get their bindings at first use. */
  inherited = NO_ENVIRONMENT;
  /** Whether the shell started as zsh, and so has the parameters that sh and ksh lack. */
  native = true;
  /** Whether text is UTF-8 when no variable names a locale. */
  utf8ByDefault = true;
  /** The working directory that the shell started in. */
  startDirectory: string;
  /** When the shell started, on the clock that SECONDS reads. */
  readonly startedAt = Date.now();
  /** The names that have been exported at some time: all that can differ from `inherited`. */
  exported: Set<string> | undefined = undefined;
  /** The references whose referent's scope ends before their own. */
  outliving: Set<Binding> | undefined = undefined;
  // These three exist only once a module has asked for them.
  confinement: Confinement | undefined = undefined;
  hooks: Hooks | undefined = undefined;
  interceptor: Interceptor | undefined = undefined;
  /** The levels of the scopes that belong to a `${ ... }`. */
  private readonly inlineLevels: number[] = [];
  private readonly slots = new Map<string, Slot>();
  private nextSweep = FIRST_SWEEP;
  /** The slots that hold a local, innermost scope last, so that a call costs only its own locals. */
  private readonly locals: Slot[] = [];

  constructor(private readonly runtime: Runtime) {
    this.startDirectory = runtime.host.directory ?? '/';
    runtime.budget.storage.keepers.add(this);
  }

  count(census: Census): void {
    census.add(this.positionals);
    for (const { name, binding } of this.slots.values()) {
      census.bytes += ENTRY_BYTES + name.length;
      census.add(binding);
    }
  }

  slot(name: string): Slot {
    return this.slots.get(name) ?? this.addSlot(name);
  }

  /** Like `slot`, but the name may be that of a compound's field. */
  slotOrField(name: string): Slot {
    return this.hooks?.fieldNamed(name) ?? this.slot(name);
  }

  slotOf(binding: Binding): Slot {
    return this.hooks?.fields.get(binding) ?? this.slot(binding.name);
  }

  /** The slot that stands for the same name now. */
  current(slot: Slot): Slot {
    return slot.binding || slot.permanent ? slot : this.slot(slot.name);
  }

  /** The slots that have been made so far. */
  madeSlots(): Slot[] {
    return [...this.slots.values()];
  }

  /** The innermost binding of every name, in no order. */
  bindings(): Binding[] {
    for (const name of this.runtime.features.params.keys()) this.slot(name);
    for (const name of this.inherited.keys()) this.slot(name);
    return this.madeSlots().flatMap((slot) => slot.binding ?? []);
  }

  /** Lets the journal save a binding. An array or association inside it is not copied. */
  prepare(binding: Binding): void {
    if (binding.savedIn !== this.runtime.journal.epoch) this.save(binding);
  }

  setAttributes(binding: Binding, attributes: number): void {
    this.prepare(binding);
    binding.attributes = attributes;
    this.hooks?.mark(binding);
    if (attributes & Attribute.export) this.noteExported(binding.name);
  }

  /** Makes `binding` the one that its name finds. */
  bind(slot: Slot, binding: Binding | undefined): void {
    if (slot.savedIn !== this.runtime.journal.epoch) this.saveSlot(slot);
    slot.binding = binding;
    this.hooks?.bound(slot);
  }

  bindLocal(slot: Slot, binding: Binding): void {
    this.bind(slot, binding);
    this.locals.push(slot);
  }

  /** Whether the innermost scope is that of a `${ ... }`, not of a function. */
  get isInline(): boolean {
    return this.inlineLevels.at(-1) === this.level;
  }

  /** Returns the mark to leave the scope with. */
  enterScope(inline = false): number {
    this.level++;
    if (inline) this.inlineLevels.push(this.level);
    this.confinement?.enter(this.level, inline);
    return this.locals.length;
  }

  /** Throws where a reference comes to refer to itself; the scope has been left even so. */
  leaveScope(mark: number): void {
    const { locals } = this;
    if (this.inlineLevels.length > 0 && this.isInline) this.inlineLevels.pop();
    const level = this.level--;
    let releases: (() => void)[] | undefined;
    while (locals.length > mark) {
      const slot = locals.pop();
      const binding = slot?.binding;
      if (!slot || binding?.level !== level) continue;
      this.bind(slot, binding.outer);
      if (binding.release) (releases ??= []).push(binding.release);
    }
    this.confinement?.leave(level);
    if (releases) for (const release of releases) release();
    if (this.outliving) rebindReferences(this.runtime, this.outliving);
  }

  /** Gives a call its own positional parameters, which take over `args`. Returns those to restore. */
  swapPositionals(args: string[]): Binding {
    const saved = this.positionals;
    this.positionals = new Binding('argv', 'array', args, 0, saved, this.runtime.journal.epoch);
    return saved;
  }

  restorePositionals(saved: Binding): void {
    this.positionals = saved;
  }

  /** Gives a name to a module's parameter. Returns what is in the way, if anything is. */
  addSpecial(name: string, definition: Definition): 'local' | 'exists' | undefined {
    const slot = this.slot(name);
    const { binding } = slot;
    if (binding && binding.level > 0) return 'local';
    if (binding && exists(binding)) return 'exists';
    this.runtime.features.params.set(name, definition);
    this.bind(slot, specialBinding(this.runtime, name, definition));
    return undefined;
  }

  removeSpecial(name: string): void {
    const slot = this.slot(name);
    const { params } = this.runtime.features;
    if (params.get(name)?.autoloadFrom === undefined) bindGlobal(this.runtime, slot, undefined);
    params.delete(name);
  }

  /** Gives a slot the binding that its name starts with. */
  initialize(slot: Slot): void {
    const binding = firstBinding(this.runtime, slot.name);
    if (!binding) return;
    slot.binding = binding;
    slot.permanent = true;
    this.hooks?.mark(binding);
    if (has(binding, Attribute.export)) this.noteExported(slot.name);
  }

  private noteExported(name: string): void {
    (this.exported ??= new Set()).add(name);
  }

  private addSlot(name: string): Slot {
    if (this.slots.size >= this.nextSweep) this.sweep();
    const slot = new Slot(detach(name));
    this.runtime.budget.owe(ENTRY_BYTES * 2 + name.length);
    this.slots.set(slot.name, slot);
    this.initialize(slot);
    return slot;
  }

  /** Names that were only ever mentioned would otherwise pile up. A slot that the journal holds must stay. */
  private sweep(): void {
    for (const [name, slot] of this.slots) {
      if (slot.binding || slot.permanent || slot.savedIn !== 0) continue;
      this.slots.delete(name);
      this.exported?.delete(name);
    }
    this.nextSweep = Math.max(FIRST_SWEEP, this.slots.size * 2);
  }

  private saveSlot(slot: Slot): void {
    const { binding, savedIn } = slot;
    const { locals } = this;
    const { length } = locals;
    slot.savedIn = this.runtime.journal.epoch;
    this.runtime.journal.record(() => {
      slot.binding = binding;
      slot.savedIn = savedIn;
      if (locals.length > length) locals.length = length;
    }, binding);
  }

  private save(binding: Binding): void {
    const before = binding.copyTo(new Binding(binding.name, binding.type, '', binding.level, undefined, 0));
    binding.savedIn = this.runtime.journal.epoch;
    this.runtime.journal.record(() => before.copyTo(binding), before.value);
  }
}
