import type { FileStatus, Host } from './host';
import type { CallResult, Modules } from './module/api';
import type { ModuleDefinition } from './module/definition';
import type { ModuleState, StateDefinition } from './module/state';
import type { Options } from './options/names';
import type { Params, ParamsInput } from './params/api';
import type { MathValue } from './params/value';
import type { QuoteStyle } from './quoting';
import type { Budget } from './runtime/budget';
import type { ZshError } from './runtime/error';
import type { Limits } from './runtime/limits';

export type { QuoteStyle };

/** An empty configuration is valid, and grants nothing. */
export interface ZshConfig {
  readonly params?: ParamsInput;
  readonly options?: Partial<Options>;
  /** The modules that can be loaded, before any that the host finds. */
  readonly modules?: readonly ModuleDefinition[];
  readonly host?: Host;
  readonly limits?: Partial<Limits>;
}

export interface Pattern {
  /** Whether all of `text` matches. `(#b)` and `(#m)` set `$match` and `$MATCH`. */
  test(text: string): boolean;
}

/** One shell's parameters, options and modules, with expansion over them. Failures are `ZshError`s. */
export interface Zsh {
  /** Expands words as on a command line. */
  expand(words: string): string[];
  /** Expands text as in a here-document. */
  expandText(template: string): string;
  /** Prepares `expand(words)` for a hot loop. */
  compile(words: string): () => string[];

  readonly params: Params;
  /** Runs `body` in the scope of a function called `name`: what it declares is local. */
  withScope<T>(name: string, body: () => T): T;

  readonly options: Options;
  readonly emulation: 'zsh' | 'sh' | 'ksh' | 'csh';
  setOptions(changes: Partial<Options>): void;

  readonly modules: Modules;
  /** Calls a builtin, and collects what it writes. */
  call(builtin: string, args?: readonly string[], input?: { readonly stdin?: string }): CallResult;

  // The rest is chiefly for modules.

  /** Evaluates as `$(( ))` does. */
  arithmetic(expression: string): MathValue;
  /** Compiles a pattern under the present options. A backslash quotes. */
  pattern(text: string): Pattern;
  /** Quotes a word so that the shell reads it back. */
  quote(text: string, style?: QuoteStyle): string;
  /** The columns that text takes on a terminal. */
  width(text: string): number;
  /** Whether text counts in characters rather than in bytes. */
  readonly multibyte: boolean;

  /** Runs code and returns its status; `context` shows in `$zsh_eval_context`. With core alone it is `denied`. */
  evaluate(code: string, context?: string): number;
  /** Returns the status, or `undefined` where there is no such shell function. */
  callFunction(name: string, args?: readonly string[]): number | undefined;
  /** The innermost running function, `(anon)` for an anonymous one, or the name given to `withScope`. */
  readonly functionName: string | undefined;
  /** The running function or script, as messages name it. */
  readonly scriptName: string;

  /** This shell's instance of a module's state. */
  state<V>(definition: StateDefinition<V>): ModuleState<V>;
  /** What the caller has granted. Its paths are absolute: see `resolvePath`. */
  readonly host: Host;
  /** Makes a path absolute against this shell's working directory. */
  resolvePath(path: string): string;
  /** The permissions that new files do not get. */
  readonly umask: number;
  /** Of the file that one of this shell's descriptors is open on. */
  descriptorStatus(fd: number): FileStatus | undefined;
  /** What a method of the host threw, in zsh's words: `no such file or directory`. */
  describeFailure(error: unknown): string;
  /** Call `spend` in a loop whose length the input decides, and the checks before building something big. */
  readonly budget: Pick<Budget, 'spend' | 'allocate' | 'checkString' | 'checkElements'>;

  /** Prints a message to standard error as zsh does. */
  warn(message: string): void;
  /** Prints a message and makes the error that abandons the command list: `throw zsh.error('...')`. */
  error(message: string): ZshError;
  /** Runs `body` with no message printed, and gives `undefined` for any `ZshError` but a limit. */
  attempt<T>(body: () => T): T | undefined;
}
