import { type Census, type Keeper } from '../runtime/storage';
import type { Association } from './association';
import type { Referent } from './lookup';
import type { Definition } from './special';
import type { Integer } from './value';

export type ParameterType = 'scalar' | 'integer' | 'float' | 'array' | 'association' | 'reference';

/** The bits of `Binding.attributes`. */
export const Attribute = {
  /** Declared, or unset in its scope, and without a value. */
  unset: 1 << 0,
  /** Reads and writes go through an accessor or a reference. */
  indirect: 1 << 1,
  left: 1 << 2,
  rightBlanks: 1 << 3,
  rightZeros: 1 << 4,
  lower: 1 << 5,
  /** On a reference, `-u`: the referent is the caller's. */
  upper: 1 << 6,
  readonly: 1 << 7,
  export: 1 << 8,
  unique: 1 << 9,
  tied: 1 << 10,
  tag: 1 << 11,
  hide: 1 << 12,
  hideValue: 1 << 13,
  /** With `unset`: it has a type and attributes, and awaits its value. */
  declared: 1 << 14,
  /** A float shows in fixed point. */
  fixed: 1 << 15,
  /** The first `skipped` elements of the array have been shifted away. */
  shifted: 1 << 16,
  /** The value is stored, and the special hears of each change. */
  watched: 1 << 17,
  /** It has been used as `~name`, so its named directory follows it. */
  directory: 1 << 18,
  /** It is a compound, or a module's hooks concern its name. */
  hooked: 1 << 19,
  /** It was exported with no value, and stays out of the environment until it has one. */
  withheld: 1 << 24,
} as const;

export const JUSTIFIED = Attribute.left | Attribute.rightBlanks | Attribute.rightZeros;
export const FORMATTED = JUSTIFIED | Attribute.lower | Attribute.upper;

/** With none of these, reading a parameter is loading `value`. */
export const SLOW_READ =
  Attribute.unset | Attribute.indirect | Attribute.shifted | Attribute.hooked | FORMATTED;

/** With none of these, writing a parameter is `params.prepare(binding)` and storing `value`. */
export const SLOW_WRITE =
  SLOW_READ |
  Attribute.readonly |
  Attribute.unique |
  Attribute.tied |
  Attribute.watched |
  Attribute.directory |
  Attribute.withheld;

/** A float is a bare `number` here, and a reference is its referent as written. */
export type Stored = string | Integer | string[] | Association;

/** Joins a scalar and an array. Both bindings hold the same object, which is how each finds the other. */
export interface Tie {
  readonly scalar: string;
  readonly array: string;
  readonly separator: string;
}

/** A parameter in one scope. Call `ParameterTable.prepare` before changing any field. */
export class Binding implements Keeper {
  attributes = 0;
  /** An integer's output base or a float's digits, with 0 for the default; the level of a reference's referent. */
  base = 0;
  /** The width for `-L`, `-R` and `-Z`. */
  width = 0;
  /** How many elements at the start of `value` are no longer part of the array. */
  skipped = 0;
  /** The journal's epoch when `value` was made. In any other, a change inside it must be logged. */
  ownedIn: number;
  /** How many changes inside `value` have been logged. */
  edits = 0;
  special: Definition | undefined = undefined;
  tie: Tie | undefined = undefined;
  referent: Referent | undefined = undefined;
  /** Runs when the scope of a local has ended. */
  release: (() => void) | undefined = undefined;

  constructor(
    readonly name: string,
    public type: ParameterType,
    public value: Stored,
    /** The depth of function calls that it belongs to; 0 is global. */
    readonly level: number,
    /** The binding that this one hides. */
    public outer: Binding | undefined,
    /** The journal's epoch when it was made or last saved. */
    public savedIn: number,
  ) {
    this.ownedIn = savedIn;
  }

  /** Gives `other` all that can change. */
  copyTo(other: Binding): Binding {
    other.type = this.type;
    other.value = this.value;
    other.outer = this.outer;
    other.savedIn = this.savedIn;
    other.attributes = this.attributes;
    other.base = this.base;
    other.width = this.width;
    other.skipped = this.skipped;
    other.ownedIn = this.ownedIn;
    other.edits = this.edits;
    other.special = this.special;
    other.tie = this.tie;
    other.referent = this.referent;
    other.release = this.release;
    return other;
  }

  count(census: Census): void {
    census.add(this.value);
    census.add(this.outer);
  }

  rewrite(copy: (text: string) => string): void {
    if (typeof this.value === 'string') this.value = copy(this.value);
  }
}

export const has = (binding: Binding, attributes: number): boolean => (binding.attributes & attributes) !== 0;

/** Whether it has a value, or is declared and awaits one. */
export const exists = (binding: Binding): boolean =>
  !has(binding, Attribute.unset) || has(binding, Attribute.declared);

export const isCollection = (type: ParameterType): boolean => type === 'array' || type === 'association';
export const isNumeric = (type: ParameterType): boolean => type === 'integer' || type === 'float';

/**
 * A name's place in the table, which compiled code holds. A fast path may use `binding` when it is there and
 * plain; in every other case it must ask the table, since an empty slot may have been replaced.
 */
export class Slot {
  binding: Binding | undefined = undefined;
  savedIn = 0;
  /** It must outlive its bindings, or the name would get its first value again. */
  permanent = false;

  constructor(readonly name: string) {}
}
