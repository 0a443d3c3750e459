import type { Zsh } from '../zsh';

export interface HistoryEvent {
  readonly number: number;
  readonly text: string;
}

/** The shell's history list, which one module keeps. */
export interface HistoryKeeper {
  /** The number of the command that is being typed, or else of the newest event, or 0. */
  latest(zsh: Zsh): number;
  /** Oldest first. */
  events(zsh: Zsh): readonly HistoryEvent[];
  text(zsh: Zsh, event: number): string | undefined;
  words(zsh: Zsh, event: number): readonly string[];
  /** `print -s` */
  add(zsh: Zsh, text: string, words: readonly string[]): void;
  /** Runs when an interactive shell has read its start-up file. */
  load(zsh: Zsh): void;
  /** Runs when an interactive shell ends. */
  save(zsh: Zsh): void;
  /** History expansion of a line that is still being edited. It may throw a `ZshError`. */
  expand(zsh: Zsh, text: string): string;
  /** Runs before each prompt for a new command. */
  beginCommand(zsh: Zsh): TypedCommand;
}

/** One command that is being typed, perhaps over several lines. */
export interface TypedCommand {
  /** Takes a line with its newline, and returns what the parser is to read. It may throw a `ZshError`. */
  addLine(line: string, inHereDocument: boolean): string;
  /** Returns the command as it was recorded, or `undefined` where it must not run. */
  finish(): string | undefined;
}

/** Reads the lines of an interactive shell, in place of standard input. */
export interface LineEditor {
  /** Returns the line without its newline, or `undefined` at the end of input. It may throw a `ZshError`. */
  readLine(zsh: Zsh, request: { readonly continued: boolean }): string | undefined;
}
