import type { HistoryKeeper, SpecialParameter, Stream } from '@zshkit/core';

/** The two sides of `:s` as plain text, where `&` in `to` stands for `from` unless a backslash quotes it. */
export interface TypedSubstitution {
  readonly from: string;
  readonly to: string;
  /** `:S` */
  readonly isPattern: boolean;
}

/** What a module needs to work with commands as a person types them. */
export interface ShellConsole {
  /** Splits as `${(z)text}` does. With `comments`, each comment is one word. */
  splitWords(text: string, comments?: boolean): string[];
  /** What is still open at the end of `text`, outermost first, by the names that `%_` shows. */
  openConstructs(text: string): string[];
  /** Applies modifiers that take no text, such as `:h2:u`. */
  modify(text: string, modifiers: string): string;
  /** `:s`, or without `sides` `:&`, sharing the last one with all expansions. `undefined` if nothing matches. */
  substitute(text: string, all: boolean, sides?: TypedSubstitution): string | undefined;
  /** Expands a prompt as the options say. */
  expandPrompt(text: string): string;
  /** Reads the notation of `bindkey`, such as `^X\e`. */
  decodeKeys(text: string): string;

  /** That of the loaded module which has one. */
  readonly history: HistoryKeeper | undefined;
  /** The buffer stack of `print -z`. */
  pushBuffer(text: string): void;
  popBuffer(): string | undefined;

  /** Writes to the terminal, or to standard error where there is none. */
  tell(text: string): void;
  /** Returns whether the stream became readable in time. Traps run meanwhile, and an interrupt is thrown. */
  awaitInput(stream: Stream, timeoutMs: number): boolean;
  /** Abandons the running commands without a message. */
  abort(status: number): never;

  /** Makes a special that is local to the innermost function or `withScope`. */
  declareSpecial(name: string, parameter: SpecialParameter): void;
  /** Runs `action` when the innermost function returns, while its locals still stand. Outside any, never. */
  onReturn(action: () => void): void;
}
