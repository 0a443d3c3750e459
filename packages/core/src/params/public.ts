import type { Integer } from './value';

/**
 * A value as it is read: a scalar, an integer (a `bigint` only where a `number` would lose digits), a float, an
 * array, or an association in zsh's order. Collections are copies.
 */
export type ParameterValue = string | number | bigint | string[] | Map<string, string>;

/** A value to assign. A whole `number` makes an integer, and any other a float. */
export type ParameterInput =
  | string
  | number
  | bigint
  | readonly string[]
  | ReadonlyMap<string, string>
  | Readonly<Record<string, string>>;

/** The parameters to start with, by name. */
export type ParamsInput = Readonly<Record<string, ParameterInput>>;

/** The flags of `typeset`. An attribute that is `false` is turned off, and one that is left out stays. */
export interface DeclareOptions {
  /** By default, the type of `value`. */
  readonly type?: 'scalar' | 'integer' | 'float' | 'array' | 'association' | 'reference';
  readonly value?: ParameterInput;
  /** `-g`: makes no local. */
  readonly global?: boolean;
  /** Hides the local from the functions that this one calls. */
  readonly confined?: boolean;
  readonly readonly?: boolean;
  readonly export?: boolean;
  readonly unique?: boolean;
  readonly lower?: boolean;
  readonly upper?: boolean;
  readonly tag?: boolean;
  readonly hide?: boolean;
  readonly hideValue?: boolean;
  /** `-L`, `-R` or `-Z`, to `width` characters. */
  readonly justify?: 'left' | 'right' | 'zeros';
  readonly width?: number;
  /** The base that an integer shows in. */
  readonly base?: number;
  /** The digits that a float shows after its point. */
  readonly digits?: number;
}

/** One shell's parameters. A name may have a subscript, which is expanded as in a script. References are followed. */
export interface Params {
  /** The value in its own type; `undefined` if it is unset. */
  get(name: string): ParameterValue | undefined;
  /** The value as text, with an array's elements joined. */
  getScalar(name: string): string | undefined;
  /** The value as arithmetic reads it. */
  getInteger(name: string): Integer | undefined;
  getFloat(name: string): number | undefined;
  /** `undefined` for any other type, too. */
  getArray(name: string): string[] | undefined;
  getAssociation(name: string): Map<string, string> | undefined;
  /** Assigns as a script does: to the innermost parameter of that name, or to a new global. */
  set(name: string, value: ParameterInput): void;
  /** As `typeset` does: inside `withScope` or a function, it makes a local. */
  declare(name: string, options?: DeclareOptions): void;
  unset(name: string): void;
  /** The type and attributes, as `${(t)name}` gives them. */
  describe(name: string): string | undefined;
  /** `$@`. Reading gives a copy. */
  positionals: readonly string[];
  /** All names, sorted. */
  names(): string[];
}
