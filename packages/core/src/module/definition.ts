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
  /** Changes builtins of the shell itself: each function gets the builtin and returns what stands in for it. */
  readonly overrides?: Readonly<Record<string, (original: Builtin) => Builtin>>;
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
