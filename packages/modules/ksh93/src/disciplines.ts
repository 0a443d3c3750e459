// The functions `name.get`, `name.set`, `name.append` and `name.unset`.

import {
  defineState,
  type ParameterAccess,
  type ParameterHooks,
  type ParameterRead,
  type Value,
  type Zsh,
} from '@zshkit/core';
import { contextOf, MODULE } from './context';

const EVENTS = ['get', 'set', 'append', 'unset'] as const;
const DISCIPLINE = /^(\.?[\p{L}_][\p{L}\p{N}_.]*)\.(?:get|set|append|unset)$/u;
const VALUE = '.sh.value';

/** The functions that are disciplines. */
const DEFINED = defineState<true>(MODULE, 'disciplines');
/** Holds `.sh.value` once the running discipline has assigned it, which may be to the value that it had. */
const ASSIGNED = defineState<true>(MODULE, 'assigned');

type Event = (typeof EVENTS)[number];

interface Subject {
  readonly name: string;
  readonly subscript: string | undefined;
}

/** The parameter that a function of this name is a discipline of. */
export const subjectOf = (functionName: string): string | undefined => DISCIPLINE.exec(functionName)?.[1];

/** Whether the name is a discipline's, or that of a parameter that has one. */
export function hasDiscipline(zsh: Zsh, name: string): boolean {
  const defined = zsh.state(DEFINED);
  return defined.has(name) || EVENTS.some((event) => defined.has(`${name}.${event}`));
}

export function followDiscipline(zsh: Zsh, functionName: string, exists: boolean): void {
  const subject = subjectOf(functionName);
  if (subject === undefined || subject === VALUE) return;
  const { modules } = zsh;
  if (exists) zsh.state(DEFINED).set(functionName, true);
  else zsh.state(DEFINED).delete(functionName);
  modules.watch(MODULE, VALUE);
  for (const name of [subject, functionName])
    modules[hasDiscipline(zsh, name) ? 'watch' : 'unwatch'](MODULE, name);
}

const isDue = (zsh: Zsh, name: string, event: Event): boolean =>
  zsh.state(DEFINED).has(`${name}.${event}`) && !contextOf(zsh).disciplined.includes(name);

function declareLocal({ params }: Zsh, name: string, value: Value | undefined): void {
  params.declare(name, { value });
  if (value === undefined) params.unset(name);
}

/** Runs `body` with `.sh.name`, `.sh.subscript` and `.sh.value` in place. */
function withSubject<T>(zsh: Zsh, { name, subscript }: Subject, value: Value | undefined, body: () => T): T {
  const assigned = zsh.state(ASSIGNED);
  const outerAssigned = assigned.has(VALUE);
  return zsh.withScope(name, () => {
    declareLocal(zsh, '.sh.name', name);
    declareLocal(zsh, '.sh.subscript', subscript);
    declareLocal(zsh, VALUE, value);
    assigned.delete(VALUE);
    try {
      return body();
    } finally {
      if (outerAssigned) assigned.set(VALUE, true);
      else assigned.delete(VALUE);
    }
  });
}

const currentValue = ({ params }: Zsh): Value | undefined =>
  params.getArray(VALUE) ?? params.getScalar(VALUE);

/** Gives `undefined` where the discipline has not assigned `.sh.value`. */
function runGet(zsh: Zsh, subject: Subject, value: Value | undefined): Value | undefined {
  return withSubject(zsh, subject, value, () => {
    zsh.callFunction(`${subject.name}.get`);
    return zsh.state(ASSIGNED).has(VALUE) ? currentValue(zsh) : undefined;
  });
}

/** Gives `undefined` where the discipline has blocked the change. */
function runChange(zsh: Zsh, subject: Subject, event: Event, value: Value | undefined): Value | undefined {
  return withSubject(zsh, subject, value, () => {
    zsh.callFunction(`${subject.name}.${event}`);
    return currentValue(zsh);
  });
}

/** `${name.get}` and its kin. */
function outputOf(zsh: Zsh, functionName: string): string {
  const subject = { name: subjectOf(functionName) ?? functionName, subscript: undefined };
  const output = withSubject(zsh, subject, undefined, () => zsh.expandText(`\${ ${functionName}; }`));
  let end = output.length;
  while (output[end - 1] === '\n') end--;
  return output.slice(0, end);
}

const firstIndex = (zsh: Zsh): number => (zsh.options.kshArrays ? 0 : 1);
const joined = (value: Value): string => (typeof value === 'string' ? value : value.join(' '));

/** The subscript of each of the values that a read gives. Those of a slice or a search share its own. */
function subscriptsOf(
  zsh: Zsh,
  { name, subscript, keyed }: ParameterAccess,
): (at: number) => string | undefined {
  if (subscript !== undefined && subscript !== '@' && subscript !== '*') return () => subscript;
  const keys = keyed ? [...(zsh.params.getAssociation(name)?.keys() ?? [])] : undefined;
  return (at) => (keys ? keys[at] : String(at + firstIndex(zsh)));
}

function getEach(zsh: Zsh, access: ParameterRead, values: readonly string[]): string[] {
  const subscriptAt = subscriptsOf(zsh, access);
  const inPairs = access.keyed && access.gives === 'pairs';
  return values.map((value, at) => {
    if (inPairs && at % 2 === 0) return value;
    const subscript = inPairs ? values[at - 1] : subscriptAt(at);
    return joined(runGet(zsh, { name: access.name, subscript }, value) ?? value);
  });
}

function get(zsh: Zsh, access: ParameterRead, value: Value | undefined): Value | undefined {
  const { name, gives, keyed } = access;
  if (zsh.state(DEFINED).has(name)) return outputOf(zsh, name);
  if (!isDue(zsh, name, 'get') || (keyed && gives === 'keys')) return value;
  if (typeof value === 'object' && value.length > 0) return getEach(zsh, access, value);
  return runGet(zsh, access, value) ?? access.again();
}

/** As in ksh93, a discipline sees a list element by element. Those that it blocks are left out. */
function setEach(
  zsh: Zsh,
  access: ParameterAccess,
  event: Event,
  values: readonly string[],
): Value | undefined {
  const { name, keyed, subscript } = access;
  const first =
    firstIndex(zsh) + (event === 'append' && !keyed ? (zsh.params.getArray(name)?.length ?? 0) : 0);
  const kept = values.flatMap((value, at) => {
    if (!keyed)
      return runChange(zsh, { name, subscript: subscript ?? String(first + at) }, event, value) ?? [];
    const key = at % 2 === 1 ? values[at - 1] : undefined;
    const result = key === undefined ? undefined : runChange(zsh, { name, subscript: key }, event, value);
    return key === undefined || result === undefined ? [] : [key, joined(result)];
  });
  return kept.length === 0 ? undefined : kept;
}

function set(
  zsh: Zsh,
  access: ParameterAccess & { readonly append: boolean },
  value: Value,
): Value | undefined {
  const { name, keyed } = access;
  const event = access.append ? 'append' : 'set';
  if (name === VALUE) zsh.state(ASSIGNED).set(VALUE, true);
  if (!isDue(zsh, name, event)) return value;
  if (typeof value === 'string') return runChange(zsh, access, event, value);
  const hasElements = keyed
    ? value.length % 2 === 0 && !zsh.params.describe(name)?.startsWith('compound')
    : true;
  if (hasElements && value.length > 0) return setEach(zsh, access, event, value);
  return runChange(zsh, access, event, value) === undefined ? undefined : value;
}

function unset(zsh: Zsh, access: ParameterAccess): boolean {
  if (!isDue(zsh, access.name, 'unset')) return true;
  runChange(zsh, access, 'unset', undefined);
  return false;
}

export const parameterHooks: ParameterHooks = { get, set, unset };
