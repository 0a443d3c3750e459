import type { Spanned } from './span';
import type { Subscript, Word, WordPart } from './words';

export interface List extends Spanned {
  readonly type: 'List';
  readonly sublists: readonly Sublist[];
}

/** Pipelines joined by `&&` and `||`. It is flat, so a long chain is no nesting. */
export interface Sublist extends Spanned {
  readonly type: 'Sublist';
  readonly line: number;
  readonly pipelines: readonly Pipeline[];
  /** `operators[n]` follows `pipelines[n]`. */
  readonly operators: readonly ('&&' | '||')[];
  /** `&!` reads as `&|`, and a newline as `;`. */
  readonly terminator: ';' | '&' | '&|';
}

export interface Pipeline extends Spanned {
  readonly type: 'Pipeline';
  readonly line: number;
  readonly negated: boolean;
  readonly coproc: boolean;
  /** Empty after a lone `!`. */
  readonly commands: readonly Command[];
  /** `operators[n]` follows `commands[n]`. */
  readonly operators: readonly ('|' | '|&')[];
}

export type Command =
  | SimpleCommand
  | Subshell
  | Group
  | Try
  | If
  | For
  | ArithmeticFor
  | While
  | Repeat
  | Case
  | Select
  | FunctionDefinition
  | AnonymousFunction
  | ArithmeticCommand
  | ConditionalCommand
  | Time
  | Block;

interface CommandBase extends Spanned {
  readonly line: number;
  readonly redirections: readonly Redirection[];
}

export interface SimpleCommand extends CommandBase {
  readonly type: 'SimpleCommand';
  readonly assignments: readonly Assignment[];
  /** Holds assignments only where `declaration` is true. */
  readonly words: readonly (Word | Assignment)[];
  /** The command word was a reserved word of the `typeset` kind. */
  readonly declaration: boolean;
  readonly nocorrect: boolean;
}

export interface Assignment extends Spanned {
  readonly type: 'Assignment';
  /** Always one `Literal`: zsh reads `local $name=x` as a plain word. */
  readonly name: Word;
  readonly subscript: Subscript | undefined;
  readonly append: boolean;
  readonly value: Word | ArrayValue;
}

export interface ArrayValue extends Spanned {
  readonly type: 'ArrayValue';
  readonly elements: readonly (Word | KeyedElement)[];
}

/** `[key]=value` or `[key]+=value`. */
export interface KeyedElement extends Spanned {
  readonly type: 'KeyedElement';
  readonly key: Word;
  readonly append: boolean;
  readonly value: Word;
}

/** Synonyms read as one: `>!` as `>|`, `>&|` as `&>|`, `>>&` as `&>>`, and so on. */
export type RedirectionOperator =
  '<' | '<>' | '>' | '>|' | '>>' | '>>|' | '<&' | '>&' | '&>' | '&>|' | '&>>' | '&>>|' | '<<' | '<<-' | '<<<';

export interface Redirection extends Spanned {
  readonly type: 'Redirection';
  readonly operator: RedirectionOperator;
  /** The digit before the operator, or the name in `{name}>`. */
  readonly descriptor: number | string | undefined;
  /** For a here-document, its delimiter. */
  readonly target: Word;
  readonly hereDocument: HereDocument | undefined;
}

export interface HereDocument extends Spanned {
  readonly type: 'HereDocument';
  readonly raw: string;
  /** Read as in double quotes; one `Quoted` part where the delimiter was quoted. */
  readonly parts: readonly WordPart[];
}

export interface Subshell extends CommandBase {
  readonly type: 'Subshell';
  readonly body: List;
}

export interface Group extends CommandBase {
  readonly type: 'Group';
  readonly body: List;
}

export interface Try extends CommandBase {
  readonly type: 'Try';
  readonly body: List;
  readonly always: List;
}

export interface If extends CommandBase {
  readonly type: 'If';
  /** The `if` and each `elif`. */
  readonly branches: readonly IfBranch[];
  readonly otherwise: List | undefined;
}

export interface IfBranch extends Spanned {
  readonly type: 'IfBranch';
  readonly condition: List;
  readonly body: List;
}

export interface For extends CommandBase {
  readonly type: 'For';
  readonly names: readonly string[];
  /** Absent where the loop runs over the positional parameters. */
  readonly words: readonly Word[] | undefined;
  readonly body: List;
}

export interface ArithmeticFor extends CommandBase {
  readonly type: 'ArithmeticFor';
  readonly init: Word;
  readonly condition: Word;
  readonly step: Word;
  readonly body: List;
}

export interface While extends CommandBase {
  readonly type: 'While';
  readonly until: boolean;
  readonly condition: List;
  readonly body: List;
}

export interface Repeat extends CommandBase {
  readonly type: 'Repeat';
  readonly count: Word;
  readonly body: List;
}

export interface Case extends CommandBase {
  readonly type: 'Case';
  readonly subject: Word;
  readonly branches: readonly CaseBranch[];
}

export interface CaseBranch extends Spanned {
  readonly type: 'CaseBranch';
  readonly patterns: readonly Word[];
  /** They were read as one word, `(a|b)`. This changes only how zsh lists them. */
  readonly grouped: boolean;
  readonly body: List;
  readonly terminator: ';;' | ';&' | ';|';
}

export interface Select extends CommandBase {
  readonly type: 'Select';
  readonly name: string;
  readonly words: readonly Word[] | undefined;
  readonly body: List;
}

/** Its redirections apply at each call. */
export interface FunctionDefinition extends CommandBase {
  readonly type: 'FunctionDefinition';
  readonly names: readonly Word[];
  /** `function -T`. */
  readonly traced: boolean;
  readonly body: List;
}

export interface AnonymousFunction extends CommandBase {
  readonly type: 'AnonymousFunction';
  readonly traced: boolean;
  readonly body: List;
  readonly args: readonly Word[];
}

/** `((...))`. Here and in `ArithmeticFor`, a word's parts are read as in double quotes. */
export interface ArithmeticCommand extends CommandBase {
  readonly type: 'ArithmeticCommand';
  readonly expression: Word;
}

export interface ConditionalCommand extends CommandBase {
  readonly type: 'ConditionalCommand';
  readonly condition: Condition;
}

export interface Time extends CommandBase {
  readonly type: 'Time';
  readonly pipeline: Pipeline | undefined;
}

/** `keyword word { list }`, for a reserved word that a module adds. */
export interface Block extends CommandBase {
  readonly type: 'Block';
  readonly keyword: string;
  readonly word: Word;
  readonly body: List;
}

export type Condition = Negation | Junction | Test;

export interface Negation extends Spanned {
  readonly type: 'Negation';
  readonly operand: Condition;
}

export interface Junction extends Spanned {
  readonly type: 'Junction';
  readonly operator: '&&' | '||';
  readonly operands: readonly Condition[];
}

/** `-f x`, `a = b`, or a module's condition. A lone word reads as `-n word`. */
export interface Test extends Spanned {
  readonly type: 'Test';
  readonly operator: string;
  readonly infix: boolean;
  readonly operands: readonly Word[];
}
