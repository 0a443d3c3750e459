import type { Value } from '../params/value';
import type { Zsh } from '../zsh';
import type { HistoryKeeper, LineEditor } from './interaction';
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
  readonly functionHooks?: FunctionHooks;
  /** It runs once `zsh.modules.resolveNames` has been called. */
  readonly nameResolver?: NameResolver;
  readonly syntax?: SyntaxChanges;
  // Of the loaded modules that have one of these, the first counts.
  readonly history?: HistoryKeeper;
  readonly editor?: LineEditor;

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

/** They act on the lines that are read after the module is loaded. */
export interface SyntaxChanges {
  /** A parameter's name may have any number of dots, as the fields of nested compounds do. */
  readonly nestedNames?: boolean;
  /** After one of these option letters, a declaration's `name=(...)` reaches `io.declare` as it was written. */
  readonly unexpandedOptions?: string;
}

export interface FunctionHooks {
  /** Gets the words of `function word ... { list }`, and returns the names to define. */
  define?(zsh: Zsh, words: readonly string[]): readonly string[];
  /** Runs after a function has been defined or removed, by any route. */
  changed?(zsh: Zsh, name: string, exists: boolean): void;
}

/** `edit` assigns to a part. `declare` makes a local, where it runs in a function. */
export type NamePurpose = 'use' | 'assign' | 'edit' | 'declare';

export interface NameRequest {
  readonly purpose: NamePurpose;
  /** The `params.depth` at which the visible parameter of just this name lives; `undefined` if there is none. */
  depthOf(name: string): number | undefined;
}

/** Each returns the name that a name stands for. The shell's and modules' own parameters are not asked about. */
export interface NameResolver {
  parameter(zsh: Zsh, name: string, request: NameRequest): string;
  function(zsh: Zsh, name: string): string;
}

export interface FunctionCall {
  /** `$0` */
  readonly name: string;
  /** The function's own name, which differs for a math function or one that a `nameResolver` found. */
  readonly definedAs: string;
  readonly args: readonly string[];
  readonly anonymous: boolean;
}

/** Runs around each shell function, inside its scope. `body` runs the function. Both return a status. */
export type FunctionWrapper = (zsh: Zsh, call: FunctionCall, body: () => number) => number;

export interface ParameterAccess {
  readonly name: string;
  /** An index or key, evaluated; any other subscript, as written. */
  readonly subscript: string | undefined;
  /** Whether it is an association, whose whole value is assigned as alternating keys and values. */
  readonly keyed: boolean;
}

export interface ParameterRead extends ParameterAccess {
  /** What `(k)` and `(v)` ask for. */
  readonly gives: 'values' | 'keys' | 'pairs';
  /** Reads it again, for a hook that may have changed it. */
  again(): Value | undefined;
}

/** They see every route to a parameter, set or not, and all that goes through a watched reference. Inside one, the name is reached directly. */
export interface ParameterHooks {
  /** Returns what the read gives; `undefined` is unset. */
  get?(zsh: Zsh, access: ParameterRead, value: Value | undefined): Value | undefined;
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
