import type { Integer, MathValue } from '../params/value';
import type { Zsh } from '../zsh';

export interface OptionSyntax {
  /**
   * The option letters. After a letter, `:` takes an argument, `::` one that is optional and attached, and `#`
   * an optional number. A leading `+` allows `+x` too. Without this, all arguments reach `run` untouched.
   */
  readonly options?: string;
  /** What a word with an unknown letter is: an error, which is the default, or the first argument. */
  readonly unknownOption?: 'error' | 'argument';
  /** What `-` alone is: the end of the options, which is the default, or an argument, as for `cd`. */
  readonly loneDash?: 'end' | 'argument';
}

export interface Builtin extends OptionSyntax {
  readonly minArgs?: number;
  readonly maxArgs?: number;
  /** Makes its name a reserved word too, so that it takes `name=(...)`, and gives it the options of `local`. */
  readonly declaration?: boolean;
  /** Returns the status. `args` is the builtin's own to change. */
  run(io: BuiltinIO, args: string[]): number;
}

export interface BuiltinOptions {
  /** All the letters that were given, with either sign. */
  readonly letters: string;
  /** Whether `-x` was given. `-` stands for a closing `-` or `--`, and `+` for a closing `+`. */
  has(letter: string): boolean;
  /** Whether `+x` was given. */
  hasPlus(letter: string): boolean;
  argument(letter: string): string | undefined;
}

/** One call of a builtin. */
export interface BuiltinIO {
  readonly zsh: Zsh;
  /** The name that it was called by. */
  readonly name: string;
  readonly options: BuiltinOptions;
  /** Writes to standard output. */
  write(text: string): void;
  /** Writes to standard error, with nothing added. */
  writeError(text: string): void;
  /** Reads all of standard input, or of a file as `<` opens it. For what that throws, see `describeFailure`. */
  read(file?: string): string;
  /** Prints a message to standard error as zsh does, and returns 1: `return io.fail('no such file')`. */
  fail(message: string): 1;
  /** Runs another builtin under this one's name, and returns its status. */
  runAs(builtin: string, args: string[]): number;
  /** For a `declaration` builtin: does what `local` would with these `args`, through `each`. Returns the status. */
  declare(args: string[], each: Declarer): number;
}

/** Gets each name of a declaration. `declare` gives it its flags and value, perhaps under another name. */
export type Declarer = (
  name: string,
  declare: (changes?: {
    readonly name?: string;
    readonly global?: boolean;
    readonly confined?: boolean;
  }) => void,
  value: DeclaredValue | undefined,
) => void;

/** What follows the `=`. See `unexpandedOptions` for `source`, which is the text between the parentheses. */
export type DeclaredValue =
  | string
  | readonly (string | { readonly key: string; readonly value: string })[]
  | { readonly source: string };

interface Special<Type extends string, T> {
  readonly type: Type;
  /** With `false`, a local of this name is special too, as without `typeset -h`. */
  readonly hide?: boolean;
  /** Whether `typeset -p` shows it although it is read-only. */
  readonly listed?: boolean;
  get(zsh: Zsh): T | undefined;
  /** Without it, the parameter is read-only. */
  set?(zsh: Zsh, value: T): void;
  unset?(zsh: Zsh): void;
}

/** Only the keys that a script asks for are computed. */
export interface SpecialAssociation {
  readonly type: 'association';
  /** Whether `typeset -p` shows it although it is read-only. */
  readonly listed?: boolean;
  keys(zsh: Zsh): readonly string[];
  get(zsh: Zsh, key: string): string | undefined;
  set?(zsh: Zsh, key: string, value: string): void;
  delete?(zsh: Zsh, key: string): void;
  /** Runs before `name=(key value ...)` sets its keys. Without it, that only adds to them. */
  clear?(zsh: Zsh): void;
}

export type SpecialParameter =
  /** With `reference`, it is a read-only named reference, and `get` is asked once for the name that it refers to. */
  | (Special<'scalar', string> & { readonly reference?: boolean })
  | Special<'integer', Integer>
  | Special<'float', number>
  | Special<'array', readonly string[]>
  | SpecialAssociation;

/** A test in `[[ ]]`, named without its dash. */
export interface ConditionDefinition {
  readonly infix?: boolean;
  readonly minArgs?: number;
  readonly maxArgs?: number;
  test(zsh: Zsh, args: readonly string[]): boolean;
}

export type MathFunction =
  | {
      readonly string?: undefined;
      readonly minArgs: number;
      readonly maxArgs: number;
      call(zsh: Zsh, args: readonly MathValue[]): MathValue;
    }
  /** Gets the text between its parentheses. */
  | { readonly string: true; call(zsh: Zsh, text: string): MathValue };
