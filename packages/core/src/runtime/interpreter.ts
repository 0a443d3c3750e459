import type { CommandSubstitution, ParseOptions, ProcessSubstitution } from '@zshkit/syntax';
import type { FileStatus } from '../host';
import type { Value } from '../params/value';

/** What expansion needs from a shell. Core alone has none, and refuses whatever would run a command. */
export interface Interpreter {
  /** Whether a script is under way, and not ending. */
  readonly isRunning: boolean;
  /** The result has had its trailing newlines trimmed as its form requires, and is not yet split. */
  compileCommandSubstitution(node: CommandSubstitution, quoted: boolean): () => Value;
  compileProcessSubstitution(node: ProcessSubstitution): () => string;
  /** Returns the status, or `undefined` where there is no such function. */
  callFunction(name: string, args: readonly string[]): number | undefined;
  /** Runs code for a part of expansion; `context` is what `$zsh_eval_context` shows. */
  evaluate(code: string, context: string): number;
  /** The innermost running function, unless a subshell has begun since it was called. */
  functionName(): string | undefined;
  /** Whether it is a reserved word of the shell or of a module, disabled or not. */
  isReservedWord(name: string): boolean;
  /** The path of an external command. */
  findCommand(name: string): string | undefined;
  /** Expands `%` escapes; `full` also obeys PROMPT_SUBST and PROMPT_BANG. */
  expandPrompt(text: string, full: boolean): string;
  /** How this shell reads code now, with its aliases and reserved words. */
  parseOptions(): ParseOptions;
  /** Prints a message after zsh's prefix: the script or function, the builtin and the line. */
  report(message: string, builtin: string | undefined): void;
  /** Throws what the host throws. */
  readFile(path: string): string;
  /** The permissions that new files do not get. */
  umask(): number;
  descriptorStatus(fd: number): FileStatus | undefined;
  /** A host's failure in zsh's words. Any other error is thrown on. */
  describeFailure(error: unknown): string;
  /** Ends the shell or subshell, as `${name?}` does. */
  abandon(): void;
}
