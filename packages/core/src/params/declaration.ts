// What a `typeset` asks for, as one set of bits.

import { Attribute, type Binding, has, type ParameterType } from './binding';

/** The types as bits beside those of `Attribute`. A fixed-point float's bit is `Attribute.fixed`. */
export const TypeFlag = {
  integer: 1 << 26,
  scientific: 1 << 27,
  array: 1 << 28,
  association: 1 << 29,
  reference: 1 << 30,
} as const;

export const FLOAT_FLAGS = TypeFlag.scientific | Attribute.fixed;
export const COLLECTION_FLAGS = TypeFlag.array | TypeFlag.association;
export const TYPE_FLAGS = TypeFlag.integer | FLOAT_FLAGS | COLLECTION_FLAGS | TypeFlag.reference;

export interface Declaration {
  /** The bits to turn on, and those to turn off. */
  readonly on: number;
  readonly off: number;
  /** Whether it makes a local, where it runs in a function. */
  readonly local: boolean;
  /** Whether that local is hidden from called functions. */
  readonly confined?: boolean;
  /** An integer's base or a float's digits. */
  readonly base?: number;
  readonly width?: number;
  /** The builtin to name in messages. */
  readonly builtin?: string;
}

export function flagsOf(binding: Binding): number {
  const { type, attributes } = binding;
  if (type === 'float') return has(binding, Attribute.fixed) ? attributes : attributes | TypeFlag.scientific;
  return type === 'scalar' ? attributes : attributes | TypeFlag[type];
}

export function typeOf(flags: number): ParameterType {
  if (flags & TypeFlag.reference) return 'reference';
  if (flags & TypeFlag.integer) return 'integer';
  if (flags & FLOAT_FLAGS) return 'float';
  return flags & TypeFlag.association ? 'association' : flags & TypeFlag.array ? 'array' : 'scalar';
}

export const attributesIn = (flags: number): number => flags & (~TYPE_FLAGS | Attribute.fixed);

const NOT_FOR_NUMBERS = Attribute.upper | COLLECTION_FLAGS;

/** What each bit turns off. Two that exclude each other both end up off. */
const EXCLUSIONS: readonly (readonly [number, number])[] = [
  [Attribute.fixed, NOT_FOR_NUMBERS | TypeFlag.integer | TypeFlag.scientific],
  [TypeFlag.scientific, NOT_FOR_NUMBERS | TypeFlag.integer | Attribute.fixed],
  [TypeFlag.integer, NOT_FOR_NUMBERS | FLOAT_FLAGS],
  [Attribute.left | Attribute.rightZeros, Attribute.rightBlanks],
  [Attribute.rightBlanks, Attribute.left | Attribute.rightZeros],
  [Attribute.upper, Attribute.lower],
  [Attribute.lower, Attribute.upper],
  [TypeFlag.association, TypeFlag.array],
  [Attribute.tied, TYPE_FLAGS],
];

/** Settles bits that contradict one another. */
export function reconcile(asked: number, refused: number): { on: number; off: number } {
  // `float -F` asks for both kinds of float.
  const on = asked & Attribute.fixed ? asked & ~TypeFlag.scientific : asked;
  const off = EXCLUSIONS.reduce((bits, [flag, excluded]) => (on & flag ? bits | excluded : bits), refused);
  return { on: on & ~off, off };
}
