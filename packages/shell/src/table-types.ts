/** One of the shell's tables. */
export interface ShellTable<V> {
  /** In the order in which zsh lists them. */
  keys(): readonly string[];
  get(name: string): V | undefined;
}

/** A change rolls back with a subshell. */
export interface WritableTable<V, Input = V> extends ShellTable<V> {
  set(name: string, value: Input): void;
  delete(name: string): void;
}

/** What `disable` can turn off. */
export interface Switchable {
  readonly disabled?: boolean;
}

export interface FunctionInfo extends Switchable {
  /** The file that defined it, or is to; empty where that is not known. */
  readonly file: string;
  /** Its code, as `functions` prints it between the braces. */
  body(): string;
}

export interface AliasInfo extends Switchable {
  readonly text: string;
  readonly global: boolean;
}

/** A running function, sourced file or `eval`. */
export interface CallInfo {
  readonly name: string;
  readonly definedAt: { readonly file: string; readonly line: number };
  readonly calledAt: { readonly file: string; readonly line: number };
  /** The function or file that started it, and the line within that. */
  readonly caller: { readonly name: string; readonly line: number };
}

export interface JobInfo {
  readonly number: number;
  readonly text: string;
  readonly directory: string;
  readonly state: 'running' | 'suspended' | 'done';
  readonly pids: readonly number[];
}

export interface ShellTables {
  /** `set` throws a `ZshError` for a body that does not parse. */
  readonly functions: WritableTable<FunctionInfo, Switchable & { readonly body: string }>;
  readonly builtins: ShellTable<Switchable & { readonly loaded: boolean }>;
  readonly reservedWords: ShellTable<Switchable>;
  readonly patternOperators: ShellTable<Switchable>;
  readonly aliases: WritableTable<AliasInfo>;
  readonly suffixAliases: WritableTable<AliasInfo>;
  /** The paths of external commands. */
  readonly commands: WritableTable<string>;
  readonly namedDirectories: WritableTable<string>;
  /** By any name that `setopt` takes. `set` returns false where a script may not make the change. */
  readonly options: ShellTable<boolean> & { set(name: string, on: boolean): boolean };
  /** Each parameter's type, as `${(t)name}` gives it. */
  readonly parameters: ShellTable<string>;
  /** `loaded`, `autoloaded` or `alias:name`. */
  readonly modules: ShellTable<string>;
  readonly directoryStack: { get(): readonly string[]; set(directories: readonly string[]): void };
  /** Innermost first. */
  calls(): readonly CallInfo[];
  /** Oldest first. */
  jobs(): readonly JobInfo[];
}
