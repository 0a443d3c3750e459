// What modules add to parameters: hooks on the names that they watch, other meanings for names, and compounds.

import type { NamePurpose, ParameterAccess, ParameterHooks } from '../module/definition';
import { Cell } from '../runtime/journal';
import type { Runtime } from '../runtime/runtime';
import { Table } from '../runtime/table';
import type { Assigned } from './assign';
import { Attribute, type Binding, exists, type Slot } from './binding';
import { Field, fieldPlace, fieldsOf } from './compound';
import { locate, NO_SUBSCRIPTS, type Place } from './lookup';
import { parseName } from './named';
import type { Access } from './select';
import type { CompiledSubscript } from './subscript';
import type { Value } from './value';

type Subscripts = readonly CompiledSubscript[];

/** Does the access itself. It gets the place anew, since a hook may have changed what the name leads to. */
type Direct<T, Rest extends unknown[] = []> = (place: Place, subscripts: Subscripts, ...rest: Rest) => T;

/** Only a reference to a field of itself gets this deep. */
const DEEPEST_FIELD = 500;

export const hooksOf = (runtime: Runtime): Hooks => (runtime.params.hooks ??= new Hooks(runtime));

export class Hooks {
  /** By name. */
  readonly watchers: Table<readonly ParameterHooks[]>;
  /** The slot of each binding that is a field. */
  readonly fields = new WeakMap<Binding, Field>();
  /** The names whose hooks are running, which are reached directly. */
  private readonly running = new Set<string>();
  private readonly hasCompounds: Cell<boolean>;
  private depth = 0;

  constructor(private readonly runtime: Runtime) {
    this.watchers = new Table(runtime.journal);
    this.hasCompounds = new Cell(runtime.journal, false);
  }

  /** Whether a name, bound or not, must stay off the fast paths. */
  concern(name: string): boolean {
    if (this.watchers.has(name) || this.runtime.features.language.resolvers.length > 0) return true;
    return this.hasCompounds.value && name.includes('.');
  }

  /** The name whose hooks are due: that of the first reference on the way, or else the parameter's own. */
  dueAt({ origin, slot }: Place): string | undefined {
    if (origin && this.isDue(origin.name)) return origin.name;
    return this.isDue(slot.name) ? slot.name : undefined;
  }

  /** Keeps the name's present binding off the fast paths. The table does the same for later ones. */
  setWatchers(name: string, watchers: readonly ParameterHooks[]): void {
    if (watchers.length > 0) this.watchers.set(name, watchers);
    else this.watchers.delete(name);
    this.remark(this.runtime.params.slot(name));
  }

  /** After a change in what `concern` says of many names. */
  remarkAll(): void {
    for (const slot of this.runtime.params.madeSlots()) this.remark(slot);
  }

  expectCompounds(): void {
    if (this.hasCompounds.value) return;
    this.hasCompounds.value = true;
    this.remarkAll();
  }

  mark(binding: Binding): void {
    if (!this.concern(binding.name) && !fieldsOf(binding)) return;
    this.runtime.params.prepare(binding);
    binding.attributes |= Attribute.hooked;
  }

  /** Hears that a slot has another binding now. */
  bound(slot: Slot): void {
    const { binding } = slot;
    if (binding) this.mark(binding);
    if (!(slot instanceof Field)) return;
    if (binding) this.fields.set(binding, slot);
    slot.fields.update(slot);
  }

  /** The slot that a name means now: a field, or what a module makes of it. */
  slotFor(slot: Slot, purpose: NamePurpose): Slot {
    if (slot instanceof Field) return slot.binding ? slot : slot.fields.slot(slot.key);
    return this.fieldNamed(slot.name, purpose) ?? this.resolved(slot, purpose);
  }

  /** The name to keep in a reference. A field's stays as it is written, less what its compound's name stands for. */
  referentName(name: string, reference: Binding): string {
    const [head = name] = name.split('.', 1);
    if (head === '' || head === reference.name) return name;
    return this.resolved(this.runtime.params.slot(head), 'use').name + name.slice(head.length);
  }

  fieldNamed(name: string, purpose: NamePurpose = 'use'): Field | undefined {
    const { runtime } = this;
    const dot = this.hasCompounds.value ? name.lastIndexOf('.') : -1;
    if (dot <= 0) return undefined;
    const parent = this.parentOf(name, dot);
    const field =
      parent.subscripts.length === 0 ? fieldsOf(parent.binding)?.slot(name.slice(dot + 1)) : undefined;
    if (!field && purpose !== 'use' && parent.slot instanceof Field)
      throw runtime.error(`${name}: ${name.slice(0, dot)} is not a compound`);
    return field;
  }

  read(place: Place, own: Subscripts, how: Access, direct: Direct<Value | undefined>): Value | undefined {
    return this.around(place, own, (hooks, access, subscripts) => {
      const again = (): Value | undefined => direct(this.anew(place), subscripts);
      const gives = how.keys ? (how.values ? 'pairs' : 'keys') : 'values';
      return hooks.reduce(
        (value, hook) => (hook.get ? hook.get(this.runtime.zsh, { ...access, gives, again }, value) : value),
        again(),
      );
    });
  }

  assign(
    place: Place,
    own: Subscripts,
    value: Assigned,
    append: boolean,
    direct: Direct<void, [Assigned]>,
  ): void {
    this.around(place, own, (hooks, access, subscripts) => {
      const given = shownAs(place, value);
      let result: Value | undefined = given;
      for (const hook of hooks)
        if (hook.set && result !== undefined)
          result = hook.set(this.runtime.zsh, { ...access, append }, result);
      if (result === undefined) return;
      direct(
        this.anew(place),
        subscripts,
        result === given ? value : typeof result === 'string' ? result : [...result],
      );
    });
  }

  unset(place: Place, own: Subscripts, direct: Direct<boolean>): boolean {
    return this.around(place, own, (hooks, access, subscripts) => {
      const allowed = hooks.every((hook) => hook.unset?.(this.runtime.zsh, access) ?? true);
      return allowed ? direct(this.anew(place), subscripts) : true;
    });
  }

  private isDue(name: string): boolean {
    return this.watchers.has(name) && !this.running.has(name);
  }

  private remark(slot: Slot): void {
    for (let binding = slot.binding; binding; binding = binding.outer) {
      this.runtime.params.prepare(binding);
      binding.attributes &= ~Attribute.hooked;
      this.mark(binding);
    }
  }

  private parentOf(name: string, dot: number): Place {
    const { runtime } = this;
    if (this.depth >= DEEPEST_FIELD) throw runtime.error(`${name}: invalid self reference`);
    this.depth++;
    try {
      const place = locate(runtime, runtime.params.slot(name.slice(0, dot)));
      return fieldPlace(runtime, place, NO_SUBSCRIPTS) ?? place;
    } finally {
      this.depth--;
    }
  }

  /** The shell's own parameters always mean themselves. */
  private resolved(slot: Slot, purpose: NamePurpose): Slot {
    const { features, params, zsh } = this.runtime;
    const { resolvers } = features.language;
    if (resolvers.length === 0 || features.params.has(slot.name) || /^\d/.test(slot.name)) return slot;
    const depthOf = (name: string): number | undefined => {
      const { binding } = params.slot(name);
      return binding && (binding.level > 0 || exists(binding)) ? binding.level : undefined;
    };
    const resolve = (name: string, each: (typeof resolvers)[number]): string =>
      each.parameter(zsh, name, { purpose, depthOf });
    return params.slot(resolvers.reduce(resolve, slot.name));
  }

  private anew(place: Place): Place {
    const { origin, via } = place;
    const found = via && place.binding ? place : { ...locate(this.runtime, place.slot), origin, via };
    return { ...found, subscripts: NO_SUBSCRIPTS };
  }

  private around<T>(
    place: Place,
    own: Subscripts,
    body: (hooks: readonly ParameterHooks[], access: ParameterAccess, subscripts: Subscripts) => T,
  ): T {
    const { runtime } = this;
    const name = this.dueAt(place) ?? place.slot.name;
    const [first, ...rest] = [...place.subscripts, ...own];
    const [subscript, settled] = first ? this.settle(place, first) : [];
    const access = { name, subscript, keyed: place.binding?.type === 'association' };
    const { status } = runtime;
    this.running.add(name);
    try {
      const result = body(this.watchers.get(name) ?? [], access, settled ? [settled, ...rest] : []);
      runtime.status = status;
      return result;
    } finally {
      this.running.delete(name);
    }
  }

  /** Evaluates a plain subscript once, for both the hooks and the access. */
  private settle({ binding }: Place, subscript: CompiledSubscript): [string, CompiledSubscript] {
    if (!subscript.plain) return [subscript.raw, subscript];
    const keyed = binding?.type === 'association';
    const text = keyed ? subscript.whole.key() : String(subscript.whole.index());
    return [text, subscriptFor(this.runtime, keyed ? exactKey(text) : text) ?? subscript];
  }
}

export const exactKey = (key: string): string => `(e)${key.replace(/[\\$`()[\]{}]/g, '\\$&')}`;

export const subscriptFor = (runtime: Runtime, text: string): CompiledSubscript | undefined =>
  parseName(runtime, `_[${text}]`)?.subscripts[0];

/** An association's `[key]=value` items show as keys and values. Other lists with keys show as empty. */
function shownAs({ binding }: Place, value: Assigned): Value {
  if (typeof value === 'string' || Array.isArray(value)) return value;
  const pairs = value.items.flatMap((item) =>
    typeof item === 'string' || item.append ? [] : [item.key, item.value],
  );
  return binding?.type === 'association' && pairs.length === value.items.length * 2 ? pairs : [];
}
