import type { Fallback, Subscript } from '@zshkit/syntax';
import { compileCount, compileFetch } from '../../params';
import { SLOW_READ } from '../../params/binding';
import { isAutoloaded } from '../../params/lookup';
import { LARGE } from '../../runtime/budget';
import { asText } from '../../params/variables';
import { isZshError } from '../../runtime/error';
import { lazy } from '../../runtime/lazy';
import type { Runtime } from '../../runtime/runtime';
import { lengthOf } from '../../text/characters';
import { decimal } from '../../text/decimal';
import { closesPattern, constantText } from '../liveness';
import { Expansion } from './expansion';
import { insertsLive, modifiers } from './rules/modifiers';
import type { Site } from './site';

// Most expansions have no flags and meet a parameter with no attributes. They give one plain string, so there is
// nothing to know about it besides its text, and rule 7 is the only one that can act.

/** Gives `undefined`, having done nothing, where the parameter is not plain. Then the pipeline must run. */
type Read = () => string | undefined;

const ORDINARY_NAME = /^[A-Za-z_]/;
const POSITION = /^[1-9]\d*$/;

export function compilePlainRead(site: Site): Read | undefined {
  const { runtime, node, context } = site;
  const { subject, flags, prefixes, subscripts, operator } = node;
  if (subject?.type !== 'ParameterName' || flags.length > 0) return undefined;
  if (site.splitsOnIfs || site.globSubst || context.observer || insertsLive(site)) return undefined;
  const isModified = operator !== undefined || node.modifiers.length > 0;
  if (prefixes.length > 0) {
    const isLength = !isModified && subscripts.length === 0 && prefixes.every(({ name }) => name === '#');
    return isLength && ORDINARY_NAME.test(subject.name) ? compileLength(runtime, subject.name) : undefined;
  }
  if (subscripts.length > 0) return isModified ? undefined : compileElement(site, subject.name, subscripts);
  const read = compileValue(runtime, subject.name);
  return read && isModified ? compileModified(site, subject.name, read) : read;
}

function compileValue(runtime: Runtime, name: string): Read | undefined {
  if (POSITION.test(name) || name === '#' || name === '?') {
    const [fetch, selection] = [compileFetch(runtime, name, [], {}), { separate: false }];
    return () => fetch(selection) as string | undefined;
  }
  if (!ORDINARY_NAME.test(name)) return undefined;
  const slot = runtime.params.slot(name);
  return () => {
    const { binding } = slot;
    if (binding === undefined || (binding.attributes & SLOW_READ) !== 0) return undefined;
    const { type, value } = binding;
    if (type === 'scalar') {
      if ((value as string).length >= LARGE) runtime.budget.checkTime();
      return value as string;
    }
    const isDecimal = type === 'integer' && (binding.base === 0 || binding.base === 10);
    return isDecimal && typeof value === 'number' ? decimal(value) : undefined;
  };
}

function compileLength(runtime: Runtime, name: string): Read {
  const [read, count] = [compileValue(runtime, name), compileCount(runtime, name)];
  return () => {
    const text = read?.();
    const length = text === undefined ? count() : lengthOf(text, runtime.multibyte);
    return length === undefined ? undefined : decimal(length);
  };
}

/** One element, or some characters of a scalar. What is missing is empty, as it is unless NO_UNSET is on. */
function compileElement(site: Site, name: string, subscripts: readonly Subscript[]): Read | undefined {
  const { runtime, node } = site;
  const [first] = subscripts;
  if (!first || subscripts.length > 1 || first.all || first.whole.flags.length > 0) return undefined;
  if (!ORDINARY_NAME.test(name) || site.context.nested || site.distributes) return undefined;
  const slot = runtime.params.slot(name);
  const [fetch, selection] = [compileFetch(runtime, name, subscripts, {}), { separate: false }];
  const isRange = first.range !== undefined;
  return () => {
    const { binding } = slot;
    if (binding === undefined || (binding.attributes & SLOW_READ) !== 0 || !runtime.options.unset)
      return undefined;
    if (binding.type === 'reference' || (isRange && binding.type === 'array')) return undefined;
    try {
      return asText(runtime, fetch(selection)) ?? '';
    } catch (error) {
      if (isZshError(error)) error.span ??= node.span;
      throw error;
    }
  };
}

/** `${name:-word}` and its kin give the value itself where there is one, and a fixed word is as plain. */
function compileFallback(
  { runtime, quoted }: Site,
  fallback: Fallback,
  name: string,
  read: Read,
): Read | undefined {
  const { operator, word, colon } = fallback;
  if (operator === '+' || operator === '::=') return undefined;
  const fixed = operator === '-' && !closesPattern(word) ? constantText(word, quoted) : undefined;
  const { params } = runtime;
  // A name with dots may be a field or an error, and one with no binding may yet load a module.
  const isSimple = ORDINARY_NAME.test(name) && !name.includes('.');
  const isUnset = (): boolean =>
    isSimple && !params.hooks && !params.slot(name).binding && !isAutoloaded(runtime, name);
  return () => {
    const text = read();
    if (text !== undefined && (text.length > 0 || !colon)) return text;
    // An empty word may be quoted, and then there is more to know about it.
    return (fixed || word.length === 0) && (text !== undefined || isUnset()) ? fixed : undefined;
  };
}

function compileModified(site: Site, name: string, read: Read): Read | undefined {
  const { operator, span } = site.node;
  if (operator?.type === 'ArrayOperation') return undefined;
  if (operator?.type === 'Fallback') return compileFallback(site, operator, name, read);
  const [modify, unchanging] = [lazy(() => modifiers.compile(site)), new Expansion()];
  return () => {
    const text = read();
    try {
      return text === undefined ? undefined : (modify()(text, unchanging) as string);
    } catch (error) {
      if (isZshError(error)) error.span ??= span;
      throw error;
    }
  };
}
