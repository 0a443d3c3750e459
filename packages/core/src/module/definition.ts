import type { Value } from '../params/value';
import type { Zsh } from '../zsh';
import type { Builtin, ConditionDefinition, MathFunction, SpecialParameter } from './types';

/** A module is a table of features. zsh/main is one too. */
export interface ModuleDefinition {
  /** What `zmodload` calls it, such as `acme/greet`. */
  readonly name: string;
  readonly apiVersion: 1;
  /** The modules to load first. */
  readonly dependencies?: readonly string[];
  /** The features, such as `b:greet`, whose first use loads the module; `true` for all. */
  readonly autoload?: true | readonly string[];

  // Features, which `zmodload -F` turns on and off one by one.
  readonly builtins?: Readonly<Record<string, Builtin>>;
  readonly conditions?: Readonly<Record<string, ConditionDefinition>>;
  readonly mathFunctions?: Readonly<Record<string, MathFunction>>;
  readonly params?: Readonly<Record<string, SpecialParameter>>;

  // In force for as long as the module is loaded.
  readonly reservedWords?: Readonly<Record<string, BlockWord>>;
  /** New option letters for the shell's own builtins, and what runs when one is given: `{ local: { P: run } }`. */
  readonly addedOptions?: Readonly<Record<string, Readonly<Record<string, Builtin['run']>>>>;
  /** They run for the names that `zsh.modules.watch` adds. */
  readonly parameterHooks?: ParameterHooks;
  readonly wrapFunction?: FunctionWrapper;

  /** Runs at loading. If it throws, the shell is left as it was. */
  boot?(zsh: Zsh): void;
  /** Runs at unloading. If it throws, the module stays. */
  cleanup?(zsh: Zsh): void;
}

/** A reserved word that starts `word argument { list }`. */
export interface BlockWord {
  /** `body` runs the list. Both return a status. */
  run(zsh: Zsh, argument: string, body: () => number): number;
}

export interface FunctionCall {
  readonly name: string;
  readonly args: readonly string[];
  readonly anonymous: boolean;
}

/** Runs around each shell function, inside its scope. `body` runs the function. Both return a status. */
export type FunctionWrapper = (zsh: Zsh, call: FunctionCall, body: () => number) => number;

export interface ParameterAccess {
  readonly name: string;
  /** An index or key, evaluated; any other subscript, as written. */
  readonly subscript: string | undefined;
}

/** They see every route to a parameter, set or not. Inside one, the name is reached directly. */
export interface ParameterHooks {
  /** Returns what the read gives; `undefined` is unset. */
  get?(zsh: Zsh, access: ParameterAccess, value: Value | undefined): Value | undefined;
  /** Returns what to assign, or `undefined` to block the assignment. */
  set?(zsh: Zsh, access: ParameterAccess & { readonly append: boolean }, value: Value): Value | undefined;
  /** Returns whether to go on and unset it. */
  unset?(zsh: Zsh, access: ParameterAccess): boolean;
}

/** The part of a host that finds modules which were not passed in. */
export interface ModuleFinder {
  /** By module, the features whose first use loads it. */
  readonly autoloads?: Readonly<Record<string, readonly string[]>>;
  /** Returns the module's export, or `undefined` where there is no such module. */
  find(name: string, search: ModuleSearch): unknown;
}

export interface ModuleSearch {
  /** `$module_path` */
  readonly path: readonly string[];
  /** The shell's working directory. */
  readonly directory: string;
}
