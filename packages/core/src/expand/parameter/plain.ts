import type { Fallback, Subscript, WordPart } from '@zshkit/syntax';
import { Expression } from '../../arithmetic';
import { compileCount, compileFetch, positional } from '../../params';
import { SLOW_READ, type Slot } from '../../params/binding';
import { isAutoloaded } from '../../params/lookup';
import { LARGE } from '../../runtime/budget';
import { asText } from '../../params/variables';
import { isZshError } from '../../runtime/error';
import type { Runtime } from '../../runtime/runtime';
import { reportedLength } from '../../text/characters';
import { decimal } from '../../text/decimal';
import { closesPattern, constantText } from '../liveness';
import { Expansion } from './expansion';
import type { Step } from './rule';
import { insertsLive, modifiers } from './rules/modifiers';
import type { Site } from './site';

// Most expansions have no flags and meet a parameter with no attributes. They give one plain string, so there is
// nothing to know about it besides its text, and rule 7 is the only one that can act.

/** Gives `undefined`, having done nothing, where the parameter is not plain. Then the pipeline must run. */
type Read = () => string | undefined;

const ORDINARY_NAME = /^[A-Za-z_]/;
const POSITION = /^[1-9]\d*$/;

/** The commonest sources are fields and not closures, so that the caller's `read` can be inlined. */
export class PlainRead {
  slot: Slot | undefined = undefined;
  position = 0;
  /** The expansion whose operator or modifiers act on the text. */
  modified: Site | undefined = undefined;
  private step: Step | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly compute?: Read,
    private readonly expression?: Expression,
  ) {}

  read(): string | undefined {
    if (this.compute !== undefined) return this.compute();
    if (this.expression !== undefined) return this.expression.text(this.expression.substitute());
    return this.readParameter();
  }

  private readParameter(): string | undefined {
    const { slot, modified } = this;
    const text = slot === undefined ? positional(this.runtime, this.position) : this.textOf(slot);
    return modified === undefined || text === undefined ? text : this.modify(modified, text);
  }

  private textOf({ binding }: Slot): string | undefined {
    if (binding === undefined || (binding.attributes & SLOW_READ) !== 0) return undefined;
    const { type, value } = binding;
    if (typeof value === 'string') {
      if (value.length >= LARGE) this.runtime.budget.checkTime();
      return type === 'scalar' ? value : undefined;
    }
    const isDecimal = type === 'integer' && (binding.base === 0 || binding.base === 10);
    return isDecimal && typeof value === 'number' ? decimal(value) : undefined;
  }

  private modify(site: Site, text: string): string {
    try {
      return (this.step ??= modifiers.compile(site))(text, (unchanging ??= new Expansion())) as string;
    } catch (error) {
      if (isZshError(error)) error.span ??= site.node.span;
      throw error;
    }
  }
}

/** Rule 7 learns nothing about plain text, so all share one. */
let unchanging: Expansion | undefined;

/** `$(( ))` always gives plain text. */
export const readArithmetic = (runtime: Runtime, parts: readonly WordPart[]): PlainRead =>
  new PlainRead(runtime, undefined, new Expression(runtime, parts));

export function compilePlainRead(site: Site): PlainRead | undefined {
  const { runtime, node, context } = site;
  const { subject, flags, prefixes, subscripts, operator } = node;
  if (subject?.type !== 'ParameterName' || flags.length > 0) return undefined;
  if (site.splitsOnIfs || site.globSubst || context.observer || insertsLive(site)) return undefined;
  const { name } = subject;
  const isModified = operator !== undefined || node.modifiers.length > 0;
  const computed = (read: Read | undefined): PlainRead | undefined => read && new PlainRead(runtime, read);
  if (prefixes.length > 0) {
    const isLength =
      !isModified && subscripts.length === 0 && prefixes.every((prefix) => prefix.name === '#');
    return isLength && ORDINARY_NAME.test(name) ? computed(compileLength(runtime, name)) : undefined;
  }
  if (subscripts.length > 0) return isModified ? undefined : computed(compileElement(site, name, subscripts));
  if (name === '#' || name === '?') return isModified ? undefined : computed(compileNumber(runtime, name));
  const value = compileValue(runtime, name);
  if (!value || operator?.type === 'ArrayOperation') return undefined;
  if (operator?.type === 'Fallback') return computed(compileFallback(site, operator, name, value));
  if (isModified) value.modified = site;
  return value;
}

function compileNumber(runtime: Runtime, name: string): Read {
  const [fetch, selection] = [compileFetch(runtime, name, [], {}), { separate: false }];
  return () => fetch(selection) as string | undefined;
}

function compileValue(runtime: Runtime, name: string): PlainRead | undefined {
  const value = new PlainRead(runtime);
  if (POSITION.test(name)) value.position = Number(name);
  else if (ORDINARY_NAME.test(name)) value.slot = runtime.params.slot(name);
  else return undefined;
  return value;
}

function compileLength(runtime: Runtime, name: string): Read {
  const [value, count] = [compileValue(runtime, name), compileCount(runtime, name)];
  return () => {
    const text = value?.read();
    const length = text === undefined ? count() : reportedLength(text, runtime.multibyte);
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
  value: PlainRead,
): Read | undefined {
  const { operator, word, colon } = fallback;
  if (operator === '+' || operator === '::=') return undefined;
  const fixed = operator === '-' && !closesPattern(word) ? constantText(word, quoted) : undefined;
  const { params } = runtime;
  // A name with dots may be a field or an error, and one with no binding may yet load a module.
  const isSimple = ORDINARY_NAME.test(name) && !name.includes('.');
  const slot = params.slot(name);
  const isUnset = (): boolean =>
    value.position > 0 ||
    (isSimple && !params.hooks && !params.current(slot).binding && !isAutoloaded(runtime, name));
  return () => {
    const text = value.read();
    if (text !== undefined && (text.length > 0 || !colon)) return text;
    // An empty word may be quoted, and then there is more to know about it.
    return (fixed || word.length === 0) && (text !== undefined || isUnset()) ? fixed : undefined;
  };
}
