import type { Spanned } from '../tree/span';

/** An arithmetic expression. Spans count from the start of the text that was parsed. */
export interface Arithmetic extends Spanned {
  readonly type: 'Arithmetic';
  /** Absent where the text is blank, which counts as zero. */
  readonly body: MathExpression | undefined;
  /** The last `[#base]`, wherever it stood. */
  readonly format: MathFormat | undefined;
  /** The base of the last constant that named one, which an integer that is assigned the result adopts. */
  readonly inputBase: number | undefined;
}

export type MathExpression =
  | MathInteger
  | MathFloat
  | MathCharacter
  | MathParameter
  | MathPlaceholder
  | MathCall
  | MathUnary
  | MathUpdate
  | MathBinary
  | MathAssignment
  | MathConditional
  | MathError;

/** `[#16_4]`. The base is 0 in `[#_4]`, and the group 0 without an underscore; `[##16]` has no prefix. */
export interface MathFormat {
  readonly base: number;
  readonly prefix: boolean;
  readonly group: number;
}

export interface MathInteger extends Spanned {
  readonly type: 'MathInteger';
  /** A `bigint` only beyond the safe integers. */
  readonly value: number | bigint;
  /** What zsh says each time that it reads a constant which is too long. */
  readonly warning?: string;
}

export interface MathFloat extends Spanned {
  readonly type: 'MathFloat';
  readonly value: number;
}

/** `##x`. The key sequence is as written, since its code depends on the locale. */
export interface MathCharacter extends Spanned {
  readonly type: 'MathCharacter';
  readonly sequence: string;
}

/** A name with no `$`, or one of the parameters `?`, `$` and `#`. */
export interface MathParameter extends Spanned {
  readonly type: 'MathParameter';
  readonly name: string;
  /** The text between the brackets. Only the parameter's type tells whether it is an expression. */
  readonly subscript: string | undefined;
  /** `#name`: the code of the first character, rather than the value. */
  readonly code: boolean;
}

/** Where a substitution will put a number; `decimal` after `10#`. */
export interface MathPlaceholder extends Spanned {
  readonly type: 'MathPlaceholder';
  readonly decimal: boolean;
}

/** The function decides whether it takes `args`, or the `text` between the parentheses. */
export interface MathCall extends Spanned {
  readonly type: 'MathCall';
  readonly name: string;
  readonly raw: string;
  readonly text: string;
  readonly args: readonly MathExpression[];
}

export interface MathUnary extends Spanned {
  readonly type: 'MathUnary';
  readonly operator: '+' | '-' | '!' | '~';
  readonly operand: MathExpression;
}

/** An assignment is a target too: `(x = 1) += 2`. */
export type MathTarget = MathParameter | MathAssignment;

/** zsh reads and evaluates in one pass, so a change to a parameter sees only the bases that came before its end. */
export interface MathChange extends Spanned {
  readonly target: MathTarget;
  readonly format: MathFormat | undefined;
  readonly inputBase: number | undefined;
}

export interface MathUpdate extends MathChange {
  readonly type: 'MathUpdate';
  readonly operator: '++' | '--';
  readonly prefix: boolean;
}

export type MathOperator =
  | ('+' | '-' | '*' | '/' | '%' | '**')
  | ('<<' | '>>' | '&' | '^' | '|')
  | ('<' | '>' | '<=' | '>=' | '==' | '!=')
  | ('&&' | '||' | '^^' | ',');

export interface MathBinary extends Spanned {
  readonly type: 'MathBinary';
  readonly operator: MathOperator;
  readonly left: MathExpression;
  readonly right: MathExpression;
}

export interface MathAssignment extends MathChange {
  readonly type: 'MathAssignment';
  /** The `+` of `+=`; absent for `=`. */
  readonly operator: MathOperator | undefined;
  readonly value: MathExpression;
}

export interface MathConditional extends Spanned {
  readonly type: 'MathConditional';
  readonly test: MathExpression;
  readonly consequent: MathExpression;
  readonly alternate: MathExpression;
}

/** A mistake, which replaces the whole expression. zsh finds it only after it has evaluated `before`. */
export interface MathError extends Spanned {
  readonly type: 'MathError';
  readonly message: string;
  readonly before: readonly MathExpression[];
}

export interface ArithmeticOptions {
  readonly cPrecedences?: boolean;
  readonly octalZeroes?: boolean;
  readonly posixIdentifiers?: boolean;
  /** True unless given. */
  readonly multibyte?: boolean;
  /** In sh emulation, `Inf` and `NaN` are names like any other, and no name has a dot. */
  readonly sh?: boolean;
  /** A name may have any number of dots. */
  readonly nestedNames?: boolean;
  /** Reads each NUL where an operand belongs as a `MathPlaceholder`. */
  readonly placeholders?: boolean;
}
