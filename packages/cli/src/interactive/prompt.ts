// The loop that prompts, reads and runs.
import { isZshError, type OptionName } from '@zshkit/core';
import { consoleOf } from '@zshkit/shell';
import {
  attempt,
  callHook,
  callPreexec,
  compileList,
  finishReturn,
  inContext,
  isHalted,
  isInterrupt,
  keepingStatus,
  type Shell,
} from '@zshkit/shell/internal';
import { type Command, CommandInput } from './command';
import { markPartialLine } from './lines';
import { carefully, INTERRUPTED } from './setup';

/** IGNORE_EOF gives up after so many in a row, since the terminal may have gone. */
const MOST_ENDS = 10;

/** Options that are off by default, and that ask a prompt for something that this one lacks. */
const LEFT_OUT: readonly OptionName[] = [
  'autoContinue',
  'autoResume',
  'correct',
  'correctAll',
  'mailWarning',
  'rmStarWait',
];

class Prompt {
  private line = 1;
  private ends = 0;
  private finished = false;
  /** The editor leaves its line by itself, but the terminal's `^C` needs a newline after it. */
  private reading = false;
  private unmentioned = LEFT_OUT;

  constructor(private readonly shell: Shell) {}

  run(): number {
    const { shell } = this;
    while (!this.finished && !isHalted(shell)) {
      this.turn();
      shell.runtime.status = finishReturn(shell, shell.runtime.status);
      this.finished ||= shell.runtime.options.singleCommand;
    }
    return finishReturn(shell, shell.runtime.status);
  }

  /** Not even a limit ends the shell. */
  private turn(): void {
    const { shell } = this;
    try {
      const result = attempt(shell, () => this.readAndRun());
      if (isInterrupt(result) && result.status === INTERRUPTED && !this.reading)
        consoleOf(shell.runtime.zsh).tell('\n');
    } catch (error) {
      if (!isZshError(error)) throw error;
      shell.runtime.warn(error.message);
      shell.runtime.status = 1;
    }
  }

  private mentionLeftOut(): void {
    const { runtime } = this.shell;
    for (const name of this.unmentioned.filter((option) => runtime.options[option]))
      runtime.warn(`not supported: the option ${name.toLowerCase()} has no effect`);
    this.unmentioned = this.unmentioned.filter((option) => !runtime.options[option]);
  }

  private readAndRun(): number {
    const { shell } = this;
    this.mentionLeftOut();
    const input = new CommandInput(shell, this.line);
    markPartialLine(shell);
    keepingStatus(shell, () => carefully(shell, () => callHook(shell, 'precmd', [])));
    const command = isHalted(shell) ? undefined : this.read(input);
    if (!command) return 0;
    const { text, list } = command;
    callPreexec(shell, list, text);
    return isHalted(shell) ? 0 : compileList(shell, list)();
  }

  private read(input: CommandInput): Command | undefined {
    const { shell } = this;
    this.reading = shell.runtime.options.zle;
    try {
      const command = keepingStatus(shell, () => input.read());
      this.reading = false;
      this.ends = input.ended ? this.ends + 1 : 0;
      if (input.ended) this.meetEnd();
      return command;
    } finally {
      this.line += input.lines;
    }
  }

  private meetEnd(): void {
    const { runtime } = this.shell;
    this.finished = !runtime.options.ignoreEof || this.ends > MOST_ENDS;
    const verb = runtime.options.login ? 'logout' : 'exit';
    if (!this.finished) runtime.warn(`use '${verb}' to ${verb}.`);
  }
}

export function runPrompt(shell: Shell): number {
  shell.scriptFile = shell.codeName = 'zsh';
  return inContext(shell, 'toplevel', () => new Prompt(shell).run());
}
