import type { Runtime } from '../runtime/runtime';
import { Attribute, type Binding, exists, has, type Slot } from './binding';
import { exactKey } from './hooks';
import { follow, locate, lookup, type Place, placeAt, type Referent } from './lookup';
import { parseName } from './named';
import { isParameterName, isPosition } from './names';
import { positional } from './positionals';
import { contentOf, isEntries } from './read';
import { unsetBinding } from './unset';

const AMPERSANDS = /^&*/;
const ALL_ELEMENTS = /^([^[]+)\[([*@])\]$/;

/** `&1` takes its name, and any further ampersands, from `$1`. */
function withArgument(runtime: Runtime, text: string): string {
  return text.replace(
    /^(&+)(\d+)$/,
    (_, ampersands: string, position: string) => ampersands + (positional(runtime, Number(position)) ?? ''),
  );
}

function mayReferTo(runtime: Runtime, name: string, upward: boolean): boolean {
  // These belong to the running function, so there is no caller's to be had.
  if (upward && (name === 'argv' || name === 'ARGC' || isPosition(name))) return false;
  return isParameterName(runtime, name) || /^[!?$-]$/.test(name);
}

/** Takes a referent apart, or fails. The empty text, which makes a placeholder, gives `undefined`. */
export function parseReferent(runtime: Runtime, written: string, upward: boolean): Referent | undefined {
  if (written === '') return undefined;
  const text = withArgument(runtime, written);
  const climb = AMPERSANDS.exec(text)?.[0].length ?? 0;
  const parsed = parseName(runtime, text.slice(climb), true);
  if (!parsed || !mayReferTo(runtime, parsed.name, upward || climb > 0))
    throw runtime.error(`invalid variable name: ${text}`);
  return { name: parsed.name, subscripts: parsed.subscripts, climb };
}

function refersToItself(runtime: Runtime, reference: Binding): boolean {
  const seen = new Set<Binding | undefined>();
  let place: Place | undefined = placeAt(runtime.params.slot(reference.name), reference);
  while ((place = follow(runtime, place)) && !seen.has(place.binding)) {
    if (place.binding === reference) return true;
    seen.add(place.binding);
  }
  return false;
}

function noteOutliving(runtime: Runtime, reference: Binding, name: string): void {
  if (runtime.emulation === 'ksh') {
    unsetBinding(runtime, reference);
    throw runtime.error(`${reference.name}: global reference cannot refer to local variable`);
  }
  if (runtime.options.warnNestedVar)
    runtime.warn(`reference ${reference.name} in enclosing scope set to local variable ${name}`);
  (runtime.params.outliving ??= new Set()).add(reference);
}

/** Binds a reference to the scope where its referent lives now. */
function bindToScope(runtime: Runtime, reference: Binding, { name, climb }: Referent): void {
  let target = lookup(runtime, runtime.params.slot(name));
  if (target === reference) target = reference.outer ?? reference;
  runtime.params.prepare(reference);
  reference.base = climb > 0 || has(reference, Attribute.upper) ? 0 : (target?.level ?? 0);
  if (reference.base > reference.level) noteOutliving(runtime, reference, name);
  if (!refersToItself(runtime, reference)) return;
  reference.attributes &= ~Attribute.readonly;
  unsetBinding(runtime, reference);
  throw runtime.error(`${name}: invalid self reference`);
}

/** Points a reference at what `text` names. */
export function setReferent(
  runtime: Runtime,
  reference: Binding,
  text: string,
  referent = parseReferent(runtime, text, has(reference, Attribute.upper)),
): void {
  const { params } = runtime;
  const written = withArgument(runtime, text);
  // What a module makes of the name is settled here, since the reference may be used elsewhere.
  const name = referent && params.hooks?.referentName(referent.name, reference);
  params.prepare(reference);
  reference.value = name ? written.replace(referent.name, name) : written;
  reference.referent = name ? { ...referent, name } : referent;
  reference.attributes &= ~(Attribute.unset | Attribute.declared);
  if (reference.referent) bindToScope(runtime, reference, reference.referent);
}

/** After a scope has ended, the references into it look for their referents again. */
export function rebindReferences(runtime: Runtime, references: Set<Binding>): void {
  const { params } = runtime;
  for (const reference of references) {
    const { referent } = reference;
    if (reference.level > params.level) references.delete(reference);
    else if (referent && reference.base > params.level) bindToScope(runtime, reference, referent);
    // Leaving a subshell could put it back into an inner scope.
    else if (runtime.journal.epoch === 0 && reference.base <= reference.level) references.delete(reference);
  }
  if (references.size === 0) params.outliving = undefined;
}

/** The reference that a `for` loop's variable is, if it is one. */
export function loopReference(runtime: Runtime, slot: Slot): Binding | undefined {
  const { params } = runtime;
  const { binding } = params.hooks?.slotFor(slot, 'use') ?? params.current(slot);
  return binding?.type === 'reference' && exists(binding) ? binding : undefined;
}

/** A loop points its reference at each word, where an assignment would go through it. */
export function repoint(runtime: Runtime, reference: Binding, text: string): void {
  if (has(reference, Attribute.readonly)) throw runtime.error(`read-only reference: ${reference.name}`);
  setReferent(runtime, reference, text);
}

function elementReferents(runtime: Runtime, word: string): string[] {
  const [, name, all] = ALL_ELEMENTS.exec(word) ?? [];
  if (name === undefined) return [word];
  const { binding } = locate(runtime, runtime.params.slot(name));
  const content = binding && contentOf(runtime, binding);
  if (typeof content !== 'object') return content === undefined ? [] : [name];
  const first = runtime.options.kshArrays ? 0 : 1;
  const elements = isEntries(content)
    ? content.keys().map((key) => [exactKey(key), content.get(key)])
    : content.map((element, at) => [String(at + first), element]);
  return elements.filter(([, value]) => all === '@' || value !== '').map(([key = '']) => `${name}[${key}]`);
}

/** The words of a `for` loop. Where its variable is a reference, `list[*]` and `list[@]` name each element. */
export function loopWords(runtime: Runtime, slot: Slot, words: string[]): string[] {
  return loopReference(runtime, slot) ? words.flatMap((word) => elementReferents(runtime, word)) : words;
}
