// The parameters as JavaScript sees them.

import { evaluateArithmetic, toDouble, toInteger, wrapInteger } from '../arithmetic';
import { checkChoice, checkSettings, checkText, isRecord } from '../runtime/arguments';
import { Cache } from '../runtime/cache';
import type { Runtime } from '../runtime/runtime';
import { Attribute, type Binding } from './binding';
import { type Assign, compileAssign } from './compile-assign';
import { type Declaration, reconcile, TypeFlag } from './declaration';
import { declare } from './declare';
import { describeType, visibleBindings } from './describe';
import { fetchFrom } from './fetch';
import { locate, type Place } from './lookup';
import { assignNamed, type ParsedName, parseName, unsetNamed } from './named';
import { readNumeric, writeNumeric } from './numbers';
import { positionals, setPositionals } from './positionals';
import type { DeclareOptions, ParameterInput, ParameterRecord, ParameterValue, Params } from './public';
import { isEntries, rawValue } from './read';
import { inspect, restore } from './records';
import type { Integer, MathValue } from './value';
import { asText, INTERNAL_ACCESS } from './variables';

export type * from './public';

const TYPE_FLAGS = {
  scalar: 0,
  integer: TypeFlag.integer,
  float: Attribute.fixed,
  array: TypeFlag.array,
  association: TypeFlag.association,
  reference: TypeFlag.reference,
};
const CACHED_NAMES = 256;
const SWITCHES = ['readonly', 'export', 'unique', 'lower', 'upper', 'tag', 'hide', 'hideValue'] as const;
const JUSTIFICATIONS = { left: Attribute.left, right: Attribute.rightBlanks, zeros: Attribute.rightZeros };
const DECLARE_SETTINGS = [
  'type',
  'value',
  'global',
  'confined',
  ...SWITCHES,
  'justify',
  'width',
  'base',
  'digits',
];

function typeFor(value: ParameterInput | undefined): keyof typeof TYPE_FLAGS {
  if (typeof value === 'object') return Array.isArray(value) ? 'array' : 'association';
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'integer' : 'float';
  return typeof value === 'bigint' ? 'integer' : 'scalar';
}

function mathValueOf(name: string, value: number | bigint): MathValue {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? value + 0 : { float: value };
  if (BigInt.asIntN(64, value) !== value) throw new RangeError(`${name}: ${value} does not fit in 64 bits`);
  return wrapInteger(value);
}

const invalidValue = (name: string): TypeError =>
  new TypeError(`${name}: a value is a string, a number, or a collection of strings`);

/** A fresh list of the elements, or of alternating keys and values. */
function listOf(name: string, value: unknown): string[] {
  if (!Array.isArray(value) && !(value instanceof Map) && !isRecord(value)) throw invalidValue(name);
  const items: unknown[] = Array.isArray(value)
    ? (value as unknown[]).slice()
    : [...(value instanceof Map ? value : Object.entries(value))].flat();
  for (const item of items) if (typeof item !== 'string') throw invalidValue(name);
  return items as string[];
}

function checkRange(
  name: string,
  what: string,
  value: number | undefined,
  least: number,
  most = Infinity,
): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= least && value <= most))
    throw new RangeError(`${name}: ${value} is not a valid ${what}`);
}

function declarationOf(name: string, options: DeclareOptions): Declaration {
  const { type = typeFor(options.value), justify, width, base, digits } = options;
  checkChoice('type', type, Object.keys(TYPE_FLAGS));
  checkChoice('justify', justify, Object.keys(JUSTIFICATIONS));
  checkRange(name, 'base', base, 2, 36);
  checkRange(name, 'number of digits', digits, 0);
  checkRange(name, 'width', width, 0);
  const bits = (wanted: boolean): number =>
    SWITCHES.reduce((all, key) => (options[key] === wanted ? all | Attribute[key] : all), 0);
  const on = TYPE_FLAGS[type] | bits(true) | (justify ? JUSTIFICATIONS[justify] : 0);
  return {
    ...reconcile(on, bits(false)),
    local: !options.global,
    confined: options.confined,
    base: base ?? digits,
    width,
  };
}

export class ParamsApi implements Params {
  private assigners: Cache<string, Assign> | undefined = undefined;

  constructor(private readonly runtime: Runtime) {}

  get(name: string): ParameterValue | undefined {
    return this.runtime.budget.meter(() => {
      const parsed = this.parse(name);
      const place = locate(this.runtime, this.runtime.params.slot(parsed.name));
      const isWhole = place.subscripts.length + parsed.subscripts.length === 0;
      const isHooked = this.runtime.params.hooks?.dueAt(place) && place.binding?.type !== 'association';
      return isWhole && !isHooked ? place.binding && this.whole(place.binding) : this.part(place, parsed);
    });
  }

  getScalar(name: string): string | undefined {
    return this.runtime.budget.meter(() => {
      const parsed = this.parse(name);
      return asText(
        this.runtime,
        this.part(locate(this.runtime, this.runtime.params.slot(parsed.name)), parsed),
      );
    });
  }

  getInteger(name: string): Integer | undefined {
    const value = this.number(name);
    return value === undefined ? undefined : toInteger(value);
  }

  getFloat(name: string): number | undefined {
    const value = this.number(name);
    return value === undefined ? undefined : toDouble(value);
  }

  getArray(name: string): string[] | undefined {
    const value = this.get(name);
    return Array.isArray(value) ? value : undefined;
  }

  getAssociation(name: string): Map<string, string> | undefined {
    const value = this.get(name);
    return value instanceof Map ? value : undefined;
  }

  set(name: string, value: ParameterInput): void {
    checkText('a name', name);
    const { runtime } = this;
    runtime.budget.meter(() => {
      if (typeof value === 'string') {
        runtime.budget.checkString(value.length);
        this.assigner(name)(value);
      } else if (Array.isArray(value)) this.assigner(name)(listOf(name, value));
      else if (typeof value !== 'number' && typeof value !== 'bigint') {
        assignNamed(runtime, name, listOf(name, value), { association: true });
      } else if (this.parse(name).subscripts.length > 0) assignNamed(runtime, name, String(value));
      else writeNumeric(runtime, runtime.params.slot(name), mathValueOf(name, value));
    });
  }

  declare(name: string, options: DeclareOptions = {}): void {
    checkText('a name', name);
    checkSettings('the declaration', options, DECLARE_SETTINGS);
    const { runtime } = this;
    const { value } = options;
    const declaration = declarationOf(name, options);
    const apply = (assigned: string | string[] | undefined, on: number): void => {
      if (!declare(runtime, { name, value: assigned }, { ...declaration, on }))
        throw runtime.error(`${name}: can't change type of a named reference`);
    };
    runtime.budget.meter(() => {
      if (typeof value !== 'number' && typeof value !== 'bigint') {
        apply(value === undefined || typeof value === 'string' ? value : listOf(name, value), declaration.on);
        return;
      }
      // A number would not survive being text, so a stand-in goes first.
      const number = mathValueOf(name, value);
      apply('0', declaration.on & ~Attribute.readonly);
      writeNumeric(runtime, runtime.params.slot(name), number);
      apply(undefined, declaration.on);
    });
  }

  unset(name: string): void {
    checkText('a name', name);
    const failure = this.runtime.budget.meter(() => unsetNamed(this.runtime, name));
    if (failure) throw this.runtime.error(`${name}: ${failure}`);
  }

  describe(name: string): string | undefined {
    checkText('a name', name);
    return describeType(this.runtime, name, false);
  }

  inspect(name: string, { follow = false } = {}): ParameterRecord | undefined {
    return this.runtime.budget.meter(() => inspect(this.runtime, this.parse(name), follow));
  }

  restore(records: Iterable<readonly [string, ParameterRecord]>, { global = false } = {}): void {
    const { runtime } = this;
    const restoreAll = (): void => {
      for (const [name, record] of records) restore(runtime, this.parse(name), record, !global);
    };
    runtime.budget.meter(() => {
      runtime.journal.attempt(restoreAll);
    });
  }

  get depth(): number {
    return this.runtime.params.level;
  }

  get positionals(): readonly string[] {
    return positionals(this.runtime).slice();
  }

  set positionals(args: readonly string[]) {
    setPositionals(this.runtime, listOf('argv', args));
  }

  names(): string[] {
    return visibleBindings(this.runtime)
      .map(({ name }) => name)
      .sort();
  }

  /** Modules assign to the same few names again and again, so those get the fast paths of compiled code. */
  private assigner(name: string): (value: string | string[]) => void {
    const { runtime } = this;
    const known = (this.assigners ??= new Cache(CACHED_NAMES)).get(name);
    if (known) return known;
    if (name.includes('[')) return (value) => assignNamed(runtime, name, value);
    return this.assigners.set(name, compileAssign(runtime, this.parse(name).name, undefined, false));
  }

  private parse(name: string): ParsedName {
    checkText('a name', name);
    const parsed = parseName(this.runtime, name);
    if (!parsed) throw this.runtime.error(`not an identifier: ${name}`);
    return parsed;
  }

  private whole(binding: Binding): ParameterValue | undefined {
    const value = rawValue(this.runtime, binding);
    if (typeof value !== 'object') return value;
    return isEntries(value) ? new Map(value.keys().map((key) => [key, value.get(key) ?? ''])) : [...value];
  }

  private part(place: Place, { subscripts }: ParsedName): string | string[] | undefined {
    const value = fetchFrom(this.runtime, place, subscripts, INTERNAL_ACCESS, { separate: false });
    return typeof value === 'object' ? [...value] : value;
  }

  private number(name: string): MathValue | undefined {
    const { runtime } = this;
    return runtime.budget.meter(() => {
      const isWhole = this.parse(name).subscripts.length === 0;
      const value = isWhole ? readNumeric(runtime, runtime.params.slot(name)) : this.getScalar(name);
      return typeof value === 'string' ? evaluateArithmetic(runtime, value) : value;
    });
  }
}
