import type { TypedCommand } from '@zshkit/core';
import { consoleOf } from '@zshkit/shell';
import { isInterrupt, parseOptionsOf, reportSyntaxError, type Shell } from '@zshkit/shell/internal';
import { CommandReader, isSyntaxError, type List } from '@zshkit/syntax';
import { promptForLine } from './lines';

export interface Command {
  /** As it was typed, after history expansion. */
  readonly text: string;
  readonly list: List;
}

/** Reads one command from the prompt, with all the lines that it takes. */
export class CommandInput {
  /** Whether input ended where a command could have begun. */
  ended = false;
  /** How many lines it has taken. */
  lines = 0;
  private readonly typed: TypedCommand | undefined;
  /** The rest of an entry of several lines. */
  private waiting: string[] = [];
  /** What has been read, less here-documents. */
  private code = '';
  /** Whether the parser is at a place where a command may begin. */
  private between = true;

  constructor(
    private readonly shell: Shell,
    private readonly firstLine: number,
  ) {
    const { zsh } = shell.runtime;
    this.typed = consoleOf(zsh).history?.beginCommand(zsh);
  }

  /** `undefined` where there is nothing to run. */
  read(): Command | undefined {
    let list: List | undefined;
    try {
      list = this.parse();
    } catch (error) {
      throw isInterrupt(error) ? error : this.fail(error);
    }
    const text = this.typed ? this.typed.finish() : this.code;
    return list && text !== undefined ? { text, list } : undefined;
  }

  /** A command that cannot be read is recorded all the same, so that it can be mended. */
  private fail(error: unknown): unknown {
    const failure = isSyntaxError(error) ? reportSyntaxError(this.shell, error) : error;
    this.typed?.finish();
    return failure;
  }

  /** All that is entered at once is one event, and is parsed before any of it runs. */
  private parse(): List | undefined {
    const { shell, firstLine: line } = this;
    const comments = shell.runtime.options.interactiveComments;
    let list: List | undefined;
    const reader = new CommandReader(
      (inHereDocument) => this.nextLine(inHereDocument),
      () => ({ ...parseOptionsOf(shell), comments, line }),
    );
    for (let next; (next = reader.next()); this.between = true)
      list = list ? { ...list, sublists: [...list.sublists, ...next.sublists] } : next;
    return list;
  }

  private nextLine(inHereDocument: boolean): string | undefined {
    if (this.waiting.length === 0 && !this.prompt(inHereDocument)) return undefined;
    const typed = `${this.waiting.shift() ?? ''}\n`;
    const { runtime, io } = this.shell;
    runtime.line = this.firstLine + this.lines++;
    if (runtime.options.verbose) io.write(2, typed);
    const line = this.typed?.addLine(typed, inHereDocument) ?? typed;
    if (!inHereDocument) this.code += line;
    this.between &&= (runtime.options.interactiveComments ? /^\s*(?:#.*\n)?$/ : /^\s*$/).test(line);
    return line;
  }

  /** Returns whether there are more lines. */
  private prompt(inHereDocument: boolean): boolean {
    const { shell, lines } = this;
    if (lines > 0 && this.between) return false;
    const open = consoleOf(shell.runtime.zsh).openConstructs(this.code);
    const entered = promptForLine(
      shell,
      lines === 0 ? undefined : inHereDocument ? [...open, 'heredoc'] : open,
    );
    this.ended = entered === undefined && lines === 0;
    this.waiting = entered?.split('\n') ?? [];
    return entered !== undefined;
  }
}
