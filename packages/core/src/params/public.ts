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

/** The flags `-L`, `-R`, `-Z`, `-l`, `-u`, `-r`, `-x`, `-U`, `-t`, `-h`, `-H`, and `-F` as against `-E`. */
export type AttributeName =
  | 'left'
  | 'rightBlanks'
  | 'rightZeros'
  | 'lower'
  | 'upper'
  | 'readonly'
  | 'export'
  | 'unique'
  | 'tag'
  | 'hide'
  | 'hideValue'
  | 'fixed';

interface Typed<Type extends string, T> {
  readonly type: Type;
  /** Absent where the parameter is declared and unset. */
  readonly value?: T;
  readonly attributes?: readonly AttributeName[];
  readonly width?: number;
  readonly base?: number;
  readonly digits?: number;
  readonly tie?: { readonly scalar: string; readonly array: string; readonly separator: string };
  /** Whether the shell or a module computes it or acts on it. */
  readonly special?: boolean;
  /** The `params.depth` that it belongs to; absent for a global or a field. `restore` ignores this and `special`. */
  readonly depth?: number;
}

/**
 * All that there is to a parameter. A compound's fields are parameters of their own, in order, which a script
 * reaches as `name.field` or `name[field]`. An association's keys are in the order of their arrival.
 */
export type ParameterRecord =
  | Typed<'scalar', string>
  | Typed<'reference', string>
  | Typed<'integer', Integer>
  | Typed<'float', number>
  | Typed<'array', readonly string[]>
  | Typed<'association', ReadonlyMap<string, string>>
  | Typed<'compound', ReadonlyMap<string, ParameterRecord>>;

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
  /** The parameter as it is stored, past any hook. A reference is given itself, unless `follow` is set. */
  inspect(name: string, options?: { readonly follow?: boolean }): ParameterRecord | undefined;
  /** Declares each name afresh, as `typeset` does: all of them, or after an error none. */
  restore(
    records: Iterable<readonly [string, ParameterRecord]>,
    options?: { readonly global?: boolean },
  ): void;
  /** How many function scopes are open. */
  readonly depth: number;
  /** `$@`. Reading gives a copy. */
  positionals: readonly string[];
  /** All names, sorted. */
  names(): string[];
}
