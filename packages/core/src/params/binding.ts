import type { SpecialParameter } from '../module/types';
import type { Association } from './association';
import type { Integer } from './value';

export type ParameterType = 'scalar' | 'integer' | 'float' | 'array' | 'association' | 'reference';

/** The bits of `Binding.attributes`. */
export const Attribute = {
  /** Declared, or unset in its scope, and without a value. */
  unset: 1 << 0,
  /** Reads and writes go through an accessor or a hook. */
  indirect: 1 << 1,
  left: 1 << 2,
  rightBlanks: 1 << 3,
  rightZeros: 1 << 4,
  lower: 1 << 5,
  upper: 1 << 6,
  readonly: 1 << 7,
  export: 1 << 8,
  unique: 1 << 9,
  tied: 1 << 10,
  tag: 1 << 11,
  hide: 1 << 12,
  hideValue: 1 << 13,
} as const;

const FORMATTED =
  Attribute.left | Attribute.rightBlanks | Attribute.rightZeros | Attribute.lower | Attribute.upper;

/** With none of these, reading a parameter is loading `value`. */
export const SLOW_READ = Attribute.unset | Attribute.indirect | FORMATTED;

/** With none of these, writing a parameter is `params.prepare(binding)` and storing `value`. */
export const SLOW_WRITE =
  SLOW_READ | Attribute.readonly | Attribute.export | Attribute.unique | Attribute.tied;

/** A parameter in one scope. Call `ParameterTable.prepare` before changing any field. */
export class Binding {
  attributes = 0;
  /** An integer's output base, or a float's digits; 0 for the default. */
  base = 0;
  /** The width for `-L`, `-R` and `-Z`. */
  width = 0;
  special: SpecialParameter | undefined = undefined;

  constructor(
    readonly name: string,
    public type: ParameterType,
    /** A float is a bare `number` here, and a reference is its referent's name. */
    public value: string | Integer | string[] | Association,
    /** The depth of function calls that it belongs to; 0 is global. */
    readonly level: number,
    /** The binding that this one hides. */
    public outer: Binding | undefined,
    /** The journal's epoch when it was made or last saved. */
    public savedIn: number,
  ) {}
}

/**
 * A name's place in the table, which compiled code holds. A fast path may use `binding` when it is there and
 * plain; in every other case it must ask the table, since an empty slot may have been replaced.
 */
export class Slot {
  binding: Binding | undefined = undefined;
  savedIn = 0;

  constructor(readonly name: string) {}
}
