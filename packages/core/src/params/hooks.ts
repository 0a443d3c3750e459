// Modules' hooks on the reading, assigning and unsetting of the names that they watch.

import type { ParameterAccess, ParameterHooks } from '../module/definition';
import type { Runtime } from '../runtime/runtime';
import { Table } from '../runtime/table';
import type { Assigned } from './assign';
import { Attribute } from './binding';
import { locate, NO_SUBSCRIPTS, type Place } from './lookup';
import { parseName } from './named';
import type { CompiledSubscript } from './subscript';
import type { Value } from './value';

type Subscripts = readonly CompiledSubscript[];

/** Does the access itself. It gets the place anew, since a hook may have changed what the name leads to. */
type Direct<T, Rest extends unknown[] = []> = (place: Place, subscripts: Subscripts, ...rest: Rest) => T;

export class Hooks {
  /** By name. */
  readonly watchers: Table<readonly ParameterHooks[]>;
  /** The names whose hooks are running, which are reached directly. */
  private readonly running = new Set<string>();

  constructor(private readonly runtime: Runtime) {
    this.watchers = new Table(runtime.journal);
  }

  applyTo(name: string): boolean {
    return this.watchers.has(name) && !this.running.has(name);
  }

  /** Keeps the name's present binding off the fast paths. The table does the same for later ones. */
  setWatchers(name: string, watchers: readonly ParameterHooks[]): void {
    const { params } = this.runtime;
    if (watchers.length > 0) this.watchers.set(name, watchers);
    else this.watchers.delete(name);
    const { binding } = params.slot(name);
    if (binding) params.setAttributes(binding, binding.attributes & ~Attribute.hooked);
  }

  read(place: Place, own: Subscripts, direct: Direct<Value | undefined>): Value | undefined {
    return this.around(place, own, (hooks, access, subscripts) =>
      hooks.reduce(
        (value, hook) => (hook.get ? hook.get(this.runtime.zsh, access, value) : value),
        direct(this.anew(place), subscripts),
      ),
    );
  }

  assign(
    place: Place,
    own: Subscripts,
    value: Assigned,
    append: boolean,
    direct: Direct<void, [Assigned]>,
  ): void {
    this.around(place, own, (hooks, access, subscripts) => {
      // A list with [key]=value items is shown as empty, and stands unless a hook gives something else.
      const given: Value = typeof value === 'string' || Array.isArray(value) ? value : [];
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

  private anew(place: Place): Place {
    const found = place.via && place.binding ? place : locate(this.runtime, place.slot);
    return { ...found, subscripts: NO_SUBSCRIPTS };
  }

  private around<T>(
    place: Place,
    own: Subscripts,
    body: (hooks: readonly ParameterHooks[], access: ParameterAccess, subscripts: Subscripts) => T,
  ): T {
    const { name } = place.slot;
    const [first, ...rest] = [...place.subscripts, ...own];
    const [subscript, settled] = first ? this.settle(place, first) : [];
    this.running.add(name);
    try {
      return body(this.watchers.get(name) ?? [], { name, subscript }, settled ? [settled, ...rest] : []);
    } finally {
      this.running.delete(name);
    }
  }

  /** Evaluates a plain subscript once, for both the hooks and the access. */
  private settle({ binding }: Place, subscript: CompiledSubscript): [string, CompiledSubscript] {
    if (!subscript.plain) return [subscript.raw, subscript];
    const keyed = binding?.type === 'association';
    const text = keyed ? subscript.whole.key() : String(subscript.whole.index());
    const written = keyed ? `(e)${text.replace(/[\\$`()[\]{}]/g, '\\$&')}` : text;
    return [text, parseName(this.runtime, `_[${written}]`)?.subscripts[0] ?? subscript];
  }
}
