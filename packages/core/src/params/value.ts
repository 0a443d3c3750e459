/** What an expansion works on. An array may be a parameter's own storage: copy it before changing it. */
export type Value = string | readonly string[];

export const isArray = (value: Value | undefined): value is readonly string[] => typeof value === 'object';

/** A 64-bit integer: a `number` while it is safe, and a `bigint` only beyond that. */
export type Integer = number | bigint;

/** A C double. It is boxed so that a bare `number` is always an integer. */
export interface Float {
  readonly float: number;
}

export type MathValue = Integer | Float;
