import type { List } from './commands';
import type { Span, Spanned } from './span';

export interface Word extends Spanned {
  readonly type: 'Word';
  /** The word as written, which is how zsh lists it in a function's body. */
  readonly raw: string;
  readonly parts: readonly WordPart[];
}

export type WordPart =
  | Literal
  | Quoted
  | DollarQuoted
  | DoubleQuoted
  | ParameterExpansion
  | CommandSubstitution
  | ArithmeticExpansion
  | ProcessSubstitution
  | BadSubstitution;

/** Text with no quoting of its own. Outside double quotes its braces, tildes and pattern characters are live. */
export interface Literal extends Spanned {
  readonly type: 'Literal';
  readonly text: string;
}

/** `'...'` or `\x`; `text` has the quoting removed. */
export interface Quoted extends Spanned {
  readonly type: 'Quoted';
  readonly style: 'single' | 'backslash';
  readonly text: string;
}

/** `$'...'`. Its escapes depend on the locale, so `body` keeps them as written. */
export interface DollarQuoted extends Spanned {
  readonly type: 'DollarQuoted';
  readonly body: string;
}

export interface DoubleQuoted extends Spanned {
  readonly type: 'DoubleQuoted';
  readonly parts: readonly WordPart[];
}

/** `$(...)`, backquotes, and the forms that run in the current shell: `${ ...}`, `${|...}`, `${{name} ...}`. */
export interface CommandSubstitution extends Spanned {
  readonly type: 'CommandSubstitution';
  readonly form: 'parentheses' | 'backquotes' | 'output' | 'reply' | 'named';
  /** The parameter of the `named` form. */
  readonly name?: string;
  /** The commands as written: zsh applies the aliases in force when they run, not when they were read. */
  readonly source: string;
  readonly body: List;
  /** Why `body` is empty although `source` is not. zsh reads all forms but `$(...)` only when it runs them. */
  readonly error?: string;
}

/** `$((...))` or `$[...]`. The parts expand as in double quotes, and the result is the expression. */
export interface ArithmeticExpansion extends Spanned {
  readonly type: 'ArithmeticExpansion';
  readonly parts: readonly WordPart[];
}

export interface ProcessSubstitution extends Spanned {
  readonly type: 'ProcessSubstitution';
  readonly operator: '<' | '>' | '=';
  readonly source: string;
  readonly body: List;
}

/** A substitution that zsh accepts when it reads the word, and rejects with `message` when it reaches it. */
export interface BadSubstitution extends Spanned {
  readonly type: 'BadSubstitution';
  readonly message: string;
}

export interface ParameterExpansion extends Spanned {
  readonly type: 'ParameterExpansion';
  readonly raw: string;
  readonly braced: boolean;
  readonly flags: readonly Flag[];
  readonly prefixes: readonly Prefix[];
  /** Absent in `${:-word}`. */
  readonly subject: ParameterName | NestedSubstitution | undefined;
  readonly subscripts: readonly Subscript[];
  readonly operator: Operator | undefined;
  readonly modifiers: readonly Modifier[];
}

/** One flag. `name` is its letter, or `q-` or `q+`; `args` are its delimited strings, as written. */
export interface Flag extends Spanned {
  readonly type: 'Flag';
  readonly name: string;
  readonly args: readonly string[];
}

/** `!` is ksh's `${!name}`. */
export interface Prefix extends Spanned {
  readonly type: 'Prefix';
  readonly name: '^' | '^^' | '=' | '==' | '~' | '~~' | '#' | '+' | '!';
}

export interface ParameterName extends Spanned {
  readonly type: 'ParameterName';
  readonly name: string;
}

/** The inner `${...}`, `$(...)` or `$((...))` of a nested expansion; `quoted` for `${"${...}"}`. */
export interface NestedSubstitution extends Spanned {
  readonly type: 'NestedSubstitution';
  readonly quoted: boolean;
  readonly part: WordPart;
}

/** Only the parameter's type tells whether a comma makes a range or is part of a key, so both readings are here. */
export interface Subscript extends Spanned {
  readonly type: 'Subscript';
  /** The text between the brackets. */
  readonly raw: string;
  readonly all: '@' | '*' | undefined;
  readonly whole: SubscriptArgument;
  readonly range: readonly [SubscriptArgument, SubscriptArgument] | undefined;
}

export interface SubscriptArgument extends Spanned {
  readonly type: 'SubscriptArgument';
  readonly flags: readonly Flag[];
  /** Read as in double quotes. As a pattern, a `Literal` is live, its backslashes too, and a `Quoted` is not. */
  readonly parts: readonly WordPart[];
}

export type Operator = Fallback | Removal | Replacement | ArrayOperation | Slice;

/** `-`, `+`, `=` and `?`, with or without a colon, and `::=`. In double quotes `word` is read as quoted text. */
export interface Fallback extends Spanned {
  readonly type: 'Fallback';
  readonly operator: '-' | '+' | '=' | '?' | '::=';
  readonly colon: boolean;
  readonly word: readonly WordPart[];
}

/** The literals of a pattern are live even inside double quotes. */
export interface Removal extends Spanned {
  readonly type: 'Removal';
  readonly operator: '#' | '##' | '%' | '%%' | ':#';
  readonly pattern: readonly WordPart[];
}

export interface Replacement extends Spanned {
  readonly type: 'Replacement';
  readonly operator: '/' | '//' | ':/';
  readonly anchor: '' | '#' | '%' | '#%';
  readonly pattern: readonly WordPart[];
  readonly replacement: readonly WordPart[];
}

export interface ArrayOperation extends Spanned {
  readonly type: 'ArrayOperation';
  readonly operator: ':|' | ':*' | ':^' | ':^^';
  readonly name: string;
}

/** `${name:offset:length}`; both are arithmetic. */
export interface Slice extends Spanned {
  readonly type: 'Slice';
  readonly offset: readonly WordPart[];
  readonly length: readonly WordPart[] | undefined;
}

/** A history-style modifier. An expansion that has an unknown one is a `BadSubstitution`. */
export interface Modifier extends Spanned {
  readonly type: 'Modifier';
  readonly name: string;
  /** The digits after `h` or `t`. */
  readonly count: number | undefined;
  /** `g` before, or `:G` after. */
  readonly global: boolean;
  /** `f`, or the expression of `F:expr:`. */
  readonly repeat: true | string | undefined;
  /** `w`, or the separator of `W:sep:`. */
  readonly eachWord: true | string | undefined;
  readonly substitution: ModifierSubstitution | undefined;
}

/** The two sides of `s/l/r/`. An unquoted `&` in `to` stays inside a `Literal`. */
export interface ModifierSubstitution {
  readonly from: readonly WordPart[];
  readonly to: readonly WordPart[];
  readonly span: Span;
}
