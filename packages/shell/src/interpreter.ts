import { type FileStatus, type Interpreter, visible } from '@zshkit/core/internal';
import type { CommandSubstitution, ParseOptions, ProcessSubstitution } from '@zshkit/syntax';
import { compileCode, inContext } from './compile/code';
import { abortIfExiting } from './compile/exit';
import { parseOptionsOf, reservedWords } from './compile/parse-options';
import { callNamed } from './functions/call';
import { compileCommandSubstitution, compileProcessSubstitution } from './io';
import { errnoText } from './io/errno';
import { readText, umaskOf } from './io/files';
import { findCommand } from './process';
import { expandPrompt } from './prompt';
import { Jump, type Shell } from './shell';

/** What core asks of the shell. */
export class ShellInterpreter implements Interpreter {
  constructor(private readonly shell: Shell) {}

  compileCommandSubstitution(
    node: CommandSubstitution,
    quoted: boolean,
  ): ReturnType<Interpreter['compileCommandSubstitution']> {
    return compileCommandSubstitution(this.shell, node, quoted);
  }

  compileProcessSubstitution(node: ProcessSubstitution): () => string {
    return compileProcessSubstitution(this.shell, node);
  }

  readFile(path: string): string {
    return readText(this.shell, path);
  }

  umask(): number {
    return this.shell.runtime.state(umaskOf).value;
  }

  descriptorStatus(fd: number): FileStatus | undefined {
    return this.shell.io.status(fd);
  }

  describeFailure(error: unknown): string {
    return errnoText(error);
  }

  callFunction(name: string, args: readonly string[]): number | undefined {
    const status = callNamed(this.shell, name, args);
    abortIfExiting(this.shell);
    return status;
  }

  evaluate(code: string, context: string): number {
    const { shell } = this;
    const status = inContext(shell, context, compileCode(shell, code, undefined));
    abortIfExiting(shell);
    return status;
  }

  functionName(): string | undefined {
    const { functionDepth, inheritedDepth, running } = this.shell;
    return functionDepth > inheritedDepth ? running?.name : undefined;
  }

  isReservedWord(name: string): boolean {
    return reservedWords(this.shell).includes(name);
  }

  findCommand(name: string): string | undefined {
    return findCommand(this.shell, name);
  }

  expandPrompt(text: string, full: boolean): string {
    return expandPrompt(this.shell, text, full);
  }

  parseOptions(): ParseOptions {
    return parseOptionsOf(this.shell);
  }

  /** Commands from standard input have neither a file nor a line to name. */
  report(message: string, builtin: string | undefined): void {
    const { runtime, scriptName, functionDepth, io } = this.shell;
    const placed = !runtime.options.shinStdin || functionDepth > 0;
    const script = placed ? visible(runtime, scriptName) : undefined;
    const line = placed && runtime.line !== 0 ? runtime.line : undefined;
    const prefix = [script, builtin, line].filter((part) => part !== undefined).join(':');
    io.write(2, `${prefix || 'zsh'}: ${visible(runtime, message)}\n`);
  }

  get isRunning(): boolean {
    return this.shell.contexts.length > 0 && this.shell.jump === Jump.none;
  }

  abandon(): void {
    const { shell } = this;
    if (!shell.runtime.options.interactive && shell.forkedAt !== shell.contexts.length) shell.exit(1);
  }
}
