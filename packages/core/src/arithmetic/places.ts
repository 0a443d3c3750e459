import type { MathChange, MathParameter } from '@zshkit/syntax';
import {
  assignNamed,
  fetchNamed,
  positionals,
  readNumeric,
  resolve,
  setScalar,
  writeNumeric,
} from '../params';
import { type Binding, type Slot, SLOW_READ, SLOW_WRITE } from '../params/binding';
import { countElements, editEntry, readEntry, replaceElements } from '../params/elements';
import type { MathValue } from '../params/value';
import { asText, INTERNAL_ACCESS } from '../params/variables';
import type { Runtime } from '../runtime/runtime';
import { codeOf, explode } from '../text/bytes';
import { evaluateText } from './evaluate';
import { formatNumber } from './format';
import { interleave } from './holes';
import { readPlainInteger, toDouble, toIndex } from './numbers';
import type { Context } from './state';
import { Template } from './template';

/** A subscript, once its side effects are over: an index, a key, or text for the full rules to read. */
export type Key = number | string | undefined;

/** A parameter or an element, as arithmetic reads and writes it. */
export interface Place {
  locate(): Key;
  read(key: Key): MathValue;
  /** Returns the value as the parameter's type made it. */
  write(key: Key, value: MathValue, change: MathChange): MathValue;
}

export function firstCharacterCode(runtime: Runtime, text: string): number {
  return codeOf((runtime.multibyte ? text : explode(text)).codePointAt(0) ?? 0);
}

function fetchText(runtime: Runtime, reference: string): string | undefined {
  return asText(runtime, fetchNamed(runtime, reference, INTERNAL_ACCESS, { separate: false }));
}

function valueOfUnset(runtime: Runtime, reference: string): number {
  if (!runtime.options.unset) throw runtime.error(`${reference}: parameter not set`);
  return 0;
}

export const asConfigured = ({ dialect }: Context, value: MathValue): MathValue =>
  dialect.forceFloat ? { float: toDouble(value) } : value;

/** A whole parameter. `read` and `write` are kept small, so that they are inlined where they are used. */
export class Variable implements Place {
  private readonly runtime: Runtime;
  private readonly slot: Slot;
  /** Whether the options allow the short ways. */
  private readonly direct: boolean;

  constructor(
    private readonly context: Context,
    name: string,
    change?: MathChange,
  ) {
    const { runtime, dialect } = context;
    this.runtime = runtime;
    this.slot = runtime.params.slot(name);
    this.direct = !dialect.forceFloat && !dialect.watched && !change?.format;
  }

  locate(): undefined {
    return undefined;
  }

  read(): MathValue {
    const { binding } = this.slot;
    if (binding !== undefined && (binding.attributes & SLOW_READ) === 0 && this.direct) {
      const { value } = binding;
      if (typeof value === 'number') return binding.type === 'integer' ? value : { float: value };
      if (binding.type === 'scalar') return evaluateText(this.runtime, value as string);
    }
    return this.readInGeneral();
  }

  write(_: Key, value: MathValue, change: MathChange): MathValue {
    const { binding } = this.slot;
    if (binding !== undefined && (binding.attributes & SLOW_WRITE) === 0 && this.direct) {
      if (typeof value === 'number' && binding.type === 'integer' && change.inputBase === undefined) {
        this.runtime.params.prepare(binding);
        return (binding.value = value);
      }
      if (this.storeConverted(binding, value)) return value;
    }
    return this.writeInGeneral(value, change);
  }

  /** The binding, if it is a plain integer that may be changed where it is. */
  plainInteger(): Binding | undefined {
    const { binding } = this.slot;
    if (binding === undefined || (binding.attributes & SLOW_WRITE) !== 0 || binding.type !== 'integer')
      return undefined;
    return this.direct && binding.savedIn === this.runtime.journal.epoch ? binding : undefined;
  }

  private readInGeneral(): MathValue {
    const { runtime, slot } = this;
    const value = readNumeric(runtime, slot) ?? valueOfUnset(runtime, slot.name);
    return asConfigured(this.context, typeof value === 'string' ? evaluateText(runtime, value) : value);
  }

  private storeConverted(binding: Binding, value: MathValue): boolean {
    const isFloat = binding.type === 'float' && typeof value === 'object';
    if (!isFloat && binding.type !== 'scalar') return false;
    this.runtime.params.prepare(binding);
    binding.value = isFloat ? value.float : formatNumber(this.runtime, value);
    return true;
  }

  private writeInGeneral(value: MathValue, change: MathChange): MathValue {
    const { runtime, slot } = this;
    const { format, inputBase } = change;
    const isUpdate = 'operator' in change && change.operator !== undefined;
    if (!format && inputBase === undefined) return writeNumeric(runtime, slot, value, isUpdate);
    const type = resolve(runtime, slot)?.type;
    if (type === 'scalar') {
      setScalar(runtime, slot.name, formatNumber(runtime, value, format));
      return value;
    }
    const stored = writeNumeric(runtime, slot, value, isUpdate);
    const binding = resolve(runtime, slot);
    if (binding?.type === 'integer' && binding.base === 0) {
      runtime.params.prepare(binding);
      binding.base = (type !== 'integer' && format?.base ? format.base : inputBase) ?? 0;
    }
    return stored;
  }
}

/** A subscript with no flags, quoting or substitutions left in it. */
const LITERAL_SUBSCRIPT = /^(?![@*]$|\()[^$`\\"']+$/;

/** `name[subscript]`. Plain arrays and associations are reached directly; the rest goes by the full rules. */
class Element implements Place {
  private readonly runtime: Runtime;
  private readonly slot: Slot;
  private readonly chunks: readonly string[];
  private readonly firstHole: number;
  private readonly literal: boolean;
  private readonly single: boolean;
  private readonly nested: boolean;
  private index: Template | undefined = undefined;

  constructor(
    private readonly context: Context,
    { name, span }: MathParameter,
    subscript: string,
  ) {
    this.runtime = context.runtime;
    this.slot = this.runtime.params.slot(name);
    this.chunks = context.holes ? subscript.split('\0') : [subscript];
    this.firstHole = context.holes?.claimSubscript(span.start + name.length, this.chunks.length - 1) ?? 0;
    this.literal = LITERAL_SUBSCRIPT.test(subscript);
    this.nested = /\[[^]*\[/.test(subscript);
    this.single = this.literal && !subscript.includes(',');
  }

  locate(): Key {
    const { runtime, chunks, firstHole } = this;
    const texts = this.context.holes?.texts ?? NONE;
    const binding = this.plain(SLOW_READ) ?? resolve(runtime, this.slot);
    if (!this.single || !binding || binding.type === 'association')
      return interleave(chunks, texts, firstHole);
    // Subscripts inside subscripts go the way that counts its depth.
    if (this.nested) return toIndex(evaluateText(runtime, interleave(chunks, texts, firstHole)));
    const own = chunks.length > 1 ? texts.slice(firstHole, firstHole + chunks.length - 1) : NONE;
    return toIndex((this.index ??= new Template(runtime, chunks)).evaluate(own));
  }

  read(key: Key): MathValue {
    const isSet = this.plain(SLOW_READ) !== undefined || resolve(this.runtime, this.slot) !== undefined;
    // The subscript of a parameter that is not there is never evaluated.
    const text = isSet || this.slot.binding || this.context.dialect.watched ? this.text(key) : undefined;
    if (text !== undefined) return asConfigured(this.context, evaluateText(this.runtime, text));
    return asConfigured(this.context, isSet ? 0 : valueOfUnset(this.runtime, this.reference(key)));
  }

  private text(key: Key): string | undefined {
    const binding = this.plain(SLOW_READ);
    if (binding?.type === 'association' && this.literal) return readEntry(this.runtime, binding, String(key));
    const offset = this.offset(binding, key);
    if (binding && offset >= 0) return (binding.value as string[])[offset];
    return fetchText(this.runtime, this.reference(key));
  }

  write(key: Key, value: MathValue, { format }: MathChange): MathValue {
    const { runtime } = this;
    const text = formatNumber(runtime, value, format);
    const binding = this.context.dialect.watched ? undefined : this.plain(SLOW_WRITE);
    const offset = this.offset(binding, key);
    if (binding && offset >= 0) replaceElements(runtime, binding, offset, offset + 1, [text]);
    else if (binding?.type === 'association' && this.literal && this.text(key) !== undefined)
      editEntry(runtime, binding, String(key)).set(String(key), text);
    else assignNamed(runtime, this.reference(key), text);
    return value;
  }

  private plain(slow: number): Binding | undefined {
    const { binding } = this.slot;
    return binding !== undefined && (binding.attributes & slow) === 0 ? binding : undefined;
  }

  /** Counts an element that exists from 0; for any other it is negative. */
  private offset(binding: Binding | undefined, key: Key): number {
    if (binding?.type !== 'array' || typeof key !== 'number') return -1;
    const length = countElements(binding);
    const offset = key < 0 ? length + key : this.runtime.options.kshArrays ? key : key - 1;
    return offset < length ? offset : -1;
  }

  private reference(key: Key): string {
    return `${this.slot.name}[${key ?? ''}]`;
  }
}

const NONE: readonly string[] = [];

export function placeOf(context: Context, node: MathParameter, change?: MathChange): Place {
  const { name, subscript } = node;
  return subscript === undefined
    ? new Variable(context, name, change)
    : new Element(context, node, subscript);
}

/** Whether `node` is read through a `Variable`. */
export const isVariable = (node: MathParameter): boolean =>
  node.subscript === undefined && !node.code && !'?$#'.includes(node.name);

export function compileRead(context: Context, node: MathParameter): () => MathValue {
  const { runtime } = context;
  const { name, subscript, code } = node;
  if (name === '?') return () => runtime.status;
  if (name === '#') return () => positionals(runtime).length;
  if (name === '$') return () => readPlainInteger(fetchText(runtime, name) ?? '') ?? 0;
  // zsh looks for a parameter whose name has the brackets in it, and finds none.
  if (subscript !== undefined && code) return () => 0;
  if (subscript !== undefined) {
    const element = new Element(context, node, subscript);
    return () => element.read(element.locate());
  }
  if (code) return () => firstCharacterCode(runtime, fetchText(runtime, name) ?? '');
  const variable = new Variable(context, name);
  return () => variable.read();
}
