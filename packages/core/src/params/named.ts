// Parameters whose name, perhaps with subscripts, is text at run time: `(P)`, `read`, `unset`, `[[ -v ]]`.

import { parseReference, type Subscript } from '@zshkit/syntax';
import { parseOptions } from '../expand';
import { cancelAutoload } from '../module/switch';
import { Cache } from '../runtime/cache';
import type { Runtime } from '../runtime/runtime';
import { assignTo } from './assign';
import { Attribute, type Binding, has, isCollection } from './binding';
import { fieldsOf } from './compound';
import { fetchFrom, fetchSlot } from './fetch';
import { exactKey, subscriptFor } from './hooks';
import { isAutoloaded, locate, NO_SUBSCRIPTS, type Place, placeOf } from './lookup';
import { isParameterName, isPosition } from './names';
import { contentOf, rawValue } from './read';
import type { Access, Selection } from './select';
import { CompiledSubscript } from './subscript';
import { unsetAt, unsetEntry } from './unset';
import type { Value } from './value';
import { INTERNAL_ACCESS } from './variables';
import { createAt } from './write';

export interface ParsedName {
  readonly name: string;
  readonly subscripts: readonly CompiledSubscript[];
}

const PUNCTUATION = /^[!#$*?@-]$/;
const LEADING_NAME = /^(?:\d+|[\w.]+|[!#$*?@-])/;

const parsedNames = (): Cache<string, ParsedName> => new Cache(512);
const extraSubscripts = (): WeakMap<readonly Subscript[], CompiledSubscript[]> => new WeakMap();

const isName = (runtime: Runtime, name: string): boolean =>
  isParameterName(runtime, name) || PUNCTUATION.test(name);

/** Takes `name[a][b]` apart; `undefined` if the text is anything else. An `inert` subscript runs no command. */
export function parseName(runtime: Runtime, text: string, inert = false): ParsedName | undefined {
  if (!text.includes('['))
    return isName(runtime, text) ? { name: text, subscripts: NO_SUBSCRIPTS } : undefined;
  const cache = runtime.state(parsedNames);
  const key = inert ? `&${text}` : ` ${text}`;
  const known = cache.get(key);
  if (known) return known;
  const node = parseReference(text, parseOptions(runtime));
  if (!node || !isName(runtime, node.name)) return undefined;
  const subscripts = node.subscripts.map((subscript) => new CompiledSubscript(runtime, subscript, inert));
  return cache.set(key, { name: node.name, subscripts });
}

/** zsh reads as much of the text as is a name with subscripts, and ignores the rest. */
function parseLeadingName(runtime: Runtime, text: string): ParsedName | undefined {
  const whole = parseName(runtime, text);
  const name = whole ? undefined : LEADING_NAME.exec(text)?.[0];
  if (name === undefined) return whole;
  if (text[name.length] !== '[') return parseName(runtime, name);
  const parsed = parseName(runtime, text.slice(0, text.lastIndexOf(']') + 1));
  if (!parsed) throw runtime.error('invalid subscript');
  return parsed;
}

function compileExtra(runtime: Runtime, nodes: readonly Subscript[]): CompiledSubscript[] {
  const known = runtime.state(extraSubscripts);
  const subscripts = known.get(nodes) ?? nodes.map((node) => new CompiledSubscript(runtime, node));
  known.set(nodes, subscripts);
  return subscripts;
}

/** Rules 4 and 25, parameter name replacement. `more` are subscripts to apply after those in the text. */
export function fetchNamed(
  runtime: Runtime,
  text: string,
  access: Access,
  selection: Selection,
  more?: readonly Subscript[],
): Value | undefined {
  const parsed = parseLeadingName(runtime, text);
  if (!parsed) return undefined;
  const subscripts = more?.length
    ? [...parsed.subscripts, ...compileExtra(runtime, more)]
    : parsed.subscripts;
  return fetchSlot(runtime, runtime.params.slot(parsed.name), subscripts, access, selection);
}

export interface NamedAssignment {
  readonly append?: boolean;
  /** A list makes an association, where the parameter is not one already. */
  readonly association?: boolean;
  /** It is `${name=word}` or its kin, which makes no array for a reference to an element. */
  readonly inExpansion?: boolean;
}

export function assignNamed(
  runtime: Runtime,
  text: string,
  value: string | string[],
  how: NamedAssignment = {},
): void {
  const parsed = parseName(runtime, text);
  if (!parsed || parsed.subscripts.length > 1) throw runtime.error(`not an identifier: ${text}`);
  const [subscript] = parsed.subscripts;
  let place = locate(runtime, runtime.params.slot(parsed.name), subscript ? 'edit' : 'assign');
  if (how.inExpansion && place.subscripts.length > 0 && !hasValue(runtime, place)) return;
  if (how.association && place.binding?.type !== 'association') {
    if (subscript) throw runtime.error('nested associative arrays not yet supported');
    if (place.binding?.special)
      throw runtime.error(`${parsed.name}: can't change type of a special parameter`);
    place = { ...place, binding: createAt(runtime, place, 'association', true) };
  }
  assignTo(runtime, place, subscript, value, { append: how.append ?? false, warn: true });
}

/** Why an `unset` failed. */
export type UnsetFailure = 'invalid parameter name' | 'invalid element for unset';

/** The key of an association is all that stands between the brackets, with nothing expanded. */
function unsetKey(runtime: Runtime, text: string): boolean {
  const open = text.indexOf('[');
  if (open <= 0 || !text.endsWith(']')) return false;
  const place = locate(runtime, runtime.params.slot(text.slice(0, open)));
  const { binding, subscripts } = place;
  if (binding?.type !== 'association' || subscripts.length > 0) return false;
  const key = text.slice(open + 1, -1);
  const isPlain = !fieldsOf(binding) && !runtime.params.hooks?.dueAt(place);
  const subscript = isPlain ? undefined : subscriptFor(runtime, exactKey(key));
  if (subscript) unsetAt(runtime, place, [subscript]);
  else unsetEntry(runtime, binding, key);
  return true;
}

/** Unsets a whole parameter. With `unresolved`, a reference is unset itself. */
export function unsetParameter(runtime: Runtime, name: string, unresolved: boolean): void {
  const slot = runtime.params.slot(name);
  if (!slot.binding && isAutoloaded(runtime, name)) cancelAutoload(runtime, `p:${name}`);
  const place = unresolved ? placeOf(runtime, slot) : locate(runtime, slot);
  if (unresolved || place.binding?.type !== 'reference') unsetAt(runtime, place, NO_SUBSCRIPTS);
}

/** Unsets a parameter or a part of one. */
export function unsetNamed(runtime: Runtime, text: string, unresolved = false): UnsetFailure | undefined {
  if (unsetKey(runtime, text)) return undefined;
  const parsed = parseName(runtime, text);
  if (!parsed || PUNCTUATION.test(parsed.name)) return 'invalid parameter name';
  const { name, subscripts } = parsed;
  if (isPosition(name)) return undefined;
  if (subscripts.length === 0) unsetParameter(runtime, name, unresolved);
  else if (!unsetAt(runtime, locate(runtime, runtime.params.slot(name)), subscripts))
    return 'invalid element for unset';
  return undefined;
}

/** Whether the parameter itself has a value, whatever part of it a reference means. */
function hasValue(runtime: Runtime, { binding }: Place): boolean {
  if (!binding || has(binding, Attribute.unset)) return false;
  return !binding.special || rawValue(runtime, binding) !== undefined;
}

function hasPart(runtime: Runtime, place: Place, binding: Binding, subscript: CompiledSubscript): boolean {
  // zsh answers no for `[@]` and for part of a string, whatever they hold.
  if (subscript.all) return subscript.all === '*' || !isCollection(binding.type);
  if (binding.type === 'association') {
    const value = fetchFrom(runtime, place, [subscript], INTERNAL_ACCESS, { separate: false });
    return subscript.whole.flags.search ? Boolean(value?.length) : value !== undefined;
  }
  if (binding.type !== 'array') return false;
  const elements = contentOf(runtime, binding) as readonly string[];
  const { last } = subscript.range(elements);
  return last !== 0 && Math.abs(last) <= elements.length;
}

/** `[[ -v text ]]` */
export function isSet(runtime: Runtime, text: string): boolean {
  const parsed = text === '@' ? undefined : parseName(runtime, text);
  const place = parsed && locate(runtime, runtime.params.slot(parsed.name));
  if (!place?.binding || !hasValue(runtime, place)) return false;
  const [subscript, further] = parsed?.subscripts ?? [];
  if (further) return false;
  if (place.subscripts.length > 0)
    return (
      fetchFrom(runtime, place, parsed?.subscripts ?? [], INTERNAL_ACCESS, { separate: false }) !== undefined
    );
  return !subscript || hasPart(runtime, place, place.binding, subscript);
}
