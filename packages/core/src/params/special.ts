import type { MaybeStub } from '../module/features';
import type { SpecialParameter } from '../module/types';
import type { Runtime } from '../runtime/runtime';
import { Association } from './association';
import { Attribute, Binding, type ParameterType, type Stored, type Tie } from './binding';
import { isParameterName, isPosition } from './names';
import { positionalParameter } from './positionals';

/** What the shell's own parameters may say of themselves, beyond what a module's do. */
export interface Traits {
  /** The attributes that it starts with. A module's parameter is hidden, and hides its value. */
  readonly attributes?: number;
  /**
   * The binding keeps the value, so a read is as fast as any: `get` gives the first value, and `set` and `unset`
   * only hear of changes. An `ordinary` one is not special at all once it has that value.
   */
  readonly stored?: 'special' | 'ordinary';
  readonly tie?: Tie;
  /** It does not exist in a shell that starts as sh or ksh. */
  readonly nativeOnly?: boolean;
  /** The environment does not give it its first value. */
  readonly notImported?: boolean;
  /** It is unset until it is assigned. */
  readonly startsUnset?: boolean;
  /** It may be made a float, and an integer again. */
  readonly eitherNumber?: boolean;
  /** Made local, it keeps its value. */
  readonly keepsValue?: boolean;
  /** Returns what restores it after a local, where assigning the old value would not. */
  preserve?(runtime: Runtime): () => void;
}

export type Definition = SpecialParameter & Traits & MaybeStub;

export function emptyValue(type: ParameterType): Stored {
  if (type === 'array') return [];
  if (type === 'association') return new Association();
  return type === 'integer' || type === 'float' ? 0 : '';
}

/** The bits that say how a special is reached. They stay with it in every scope. */
export function accessOf(definition: Definition): number {
  const tied = definition.tie ? Attribute.tied : 0;
  if (definition.stored) return tied | (definition.set ? Attribute.watched : 0);
  return tied | Attribute.indirect | (definition.set ? 0 : Attribute.readonly);
}

function importedValue(definition: Definition, text: string): Stored {
  if (definition.type === 'array') return text.split(definition.tie?.separator ?? ':');
  return definition.type === 'integer' ? Number.parseInt(text, 10) || 0 : text;
}

function giveFirstValue(runtime: Runtime, binding: Binding, definition: Definition): void {
  if (definition.type === 'association') return;
  const source = definition.tie?.scalar ?? binding.name;
  const inherited = definition.notImported ? undefined : runtime.params.inherited.get(source);
  if (inherited !== undefined && (definition.type !== 'array' || definition.tie)) {
    binding.value = importedValue(definition, inherited);
    if (source === binding.name) binding.attributes |= Attribute.export;
    return;
  }
  const value = definition.get(runtime.zsh);
  if (value === undefined) binding.attributes |= Attribute.unset;
  else binding.value = typeof value === 'object' ? [...value] : value;
}

/** It means the innermost parameter of that name, in whatever scope. */
function referenceBinding(name: string, referent: string): Binding {
  const binding = new Binding(name, 'reference', referent, 0, undefined, 0);
  binding.attributes = Attribute.indirect | Attribute.readonly;
  binding.base = Number.MAX_SAFE_INTEGER;
  binding.referent = { name: referent, subscripts: [], climb: 0 };
  return binding;
}

/** A global binding for a special. It is older than any subshell, since it was always meant to be there. */
export function specialBinding(runtime: Runtime, name: string, definition: Definition): Binding {
  if (definition.type === 'scalar' && definition.reference)
    return referenceBinding(name, definition.get(runtime.zsh) ?? '');
  const binding = new Binding(name, definition.type, emptyValue(definition.type), 0, undefined, 0);
  const hide = definition.type !== 'association' && definition.hide === false ? 0 : Attribute.hide;
  binding.attributes = (definition.attributes ?? hide | Attribute.hideValue) | accessOf(definition);
  if (definition.type === 'float') binding.attributes |= Attribute.fixed;
  if (definition.startsUnset) binding.attributes |= Attribute.unset;
  if (definition.stored) giveFirstValue(runtime, binding, definition);
  if (definition.stored === 'ordinary') return binding;
  binding.special = definition;
  // A shell that starts as sh or ksh has no array to tie it to.
  if (runtime.params.native) binding.tie = definition.tie;
  else binding.attributes &= ~Attribute.tied;
  if (definition.type === 'integer' && !(binding.attributes & (Attribute.hide | Attribute.hideValue)))
    binding.base = 10;
  return binding;
}

/** What a name stands for before the script has touched it: a special, or a variable of the environment. */
export function firstBinding(runtime: Runtime, name: string): Binding | undefined {
  const definition: Definition | undefined =
    runtime.features.params.get(name) ?? (isPosition(name) ? positionalParameter(Number(name)) : undefined);
  if (
    definition &&
    definition.autoloadFrom === undefined &&
    (runtime.params.native || !definition.nativeOnly)
  )
    return specialBinding(runtime, name, definition);
  const inherited = runtime.params.inherited.get(name);
  if (inherited === undefined || !isParameterName(runtime, name)) return undefined;
  const binding = new Binding(name, 'scalar', inherited, 0, undefined, 0);
  binding.attributes = Attribute.export;
  return binding;
}
