// Compound parameters. A field is a binding of its own, in a slot that only its compound holds, so it is hidden,
// referred to and ended together with the compound.

import type { Runtime } from '../runtime/runtime';
import { type Census, ENTRY_BYTES } from '../runtime/storage';
import { joinWords } from '../text/split';
import { assignTo, SILENTLY } from './assign';
import { Association } from './association';
import { type Binding, Slot } from './binding';
import { adopt } from './elements';
import { fetchFrom } from './fetch';
import { hooksOf } from './hooks';
import type { KeyedValue, List } from './lists';
import { locate, NO_SUBSCRIPTS, type Place } from './lookup';
import type { CompiledSubscript } from './subscript';

export class Field extends Slot {
  override permanent = true;
  /** Fields are listed by this. */
  order = 0;

  constructor(
    readonly owner: Binding,
    readonly fields: Fields,
    readonly key: string,
  ) {
    super(`${owner.name}.${key}`);
  }
}

/** The value of a compound, which reads as an association of its fields' text. */
export class Fields extends Association {
  private readonly slots = new Map<string, Field>();
  private added = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly owner: Binding,
  ) {
    super();
  }

  /** The slot of a missing field joins the compound when it gets a binding. */
  slot(key: string): Field {
    return this.slots.get(key) ?? new Field(this.owner, this, key);
  }

  list(): Field[] {
    return [...this.slots.values()].sort((one, other) => one.order - other.order);
  }

  /** Follows the coming or going of a field's binding. */
  update(field: Field): void {
    const { key, order } = field;
    const before = this.slots.get(key);
    this.runtime.budget.checkElements(this.slots.size + 1);
    this.runtime.budget.allocate(key.length + ENTRY_BYTES * 2);
    this.runtime.journal.record(() => {
      field.order = order;
      this.put(key, before);
    });
    field.order = ++this.added;
    this.put(key, field.binding && field);
  }

  override get(key: string): string | undefined {
    const { runtime } = this;
    const field = this.slots.get(key);
    const read = (): string | undefined => {
      const value =
        field && fetchFrom(runtime, locate(runtime, field), NO_SUBSCRIPTS, {}, { separate: false });
      return typeof value === 'object' ? joinWords(runtime, value) : value;
    };
    return runtime.budget.nest(read);
  }

  override keys(): readonly string[] {
    return this.list().map(({ key }) => key);
  }

  override count(census: Census): void {
    for (const { key, binding } of this.slots.values()) {
      census.add(key);
      census.add(binding);
    }
  }

  override clone(): Association {
    return this;
  }

  private put(key: string, field: Field | undefined): void {
    if (field) this.slots.set(key, field);
    else this.slots.delete(key);
  }
}

export const fieldsOf = (binding: Binding | undefined): Fields | undefined =>
  binding?.value instanceof Fields ? binding.value : undefined;

/** Makes an association a compound with no fields. */
export function makeCompound(runtime: Runtime, binding: Binding): Fields {
  const fields = new Fields(runtime, binding);
  hooksOf(runtime).expectCompounds();
  adopt(runtime, binding, fields);
  runtime.params.setAttributes(binding, binding.attributes);
  return fields;
}

/** Where a compound's first subscript leads, with the others still to apply; `undefined` if that is no field. */
export function fieldPlace(
  runtime: Runtime,
  place: Place,
  own: readonly CompiledSubscript[],
): Place | undefined {
  const fields = fieldsOf(place.binding);
  const [first, ...rest] = fields ? [...place.subscripts, ...own] : NO_SUBSCRIPTS;
  if (!fields || !first || first.all || first.whole.flags.search) return undefined;
  const found = locate(runtime, fields.slot(first.whole.key()));
  return { ...found, subscripts: [...found.subscripts, ...rest] };
}

function fieldIn(runtime: Runtime, { name }: Binding, word: string): KeyedValue {
  const [, key, plus, value = ''] = /^([^=]+?)(\+?)=(.*)$/s.exec(word) ?? [];
  if (key === undefined) throw runtime.error(`${name}: not an assignment to a field: ${word}`);
  return { key, value, append: plus === '+' };
}

/** `name=(field=value ...)`, or the same with `+=`. */
export function assignFields(runtime: Runtime, binding: Binding, list: List, append: boolean): void {
  const items = (Array.isArray(list) ? list : list.items).map((item) =>
    typeof item === 'string' ? fieldIn(runtime, binding, item) : item,
  );
  const fields = (append ? fieldsOf(binding) : undefined) ?? makeCompound(runtime, binding);
  for (const { key, value, append } of items)
    assignTo(runtime, locate(runtime, fields.slot(key)), undefined, value, { ...SILENTLY, append });
}
