import type { HistoryKeeper, SpecialParameter, Stream, Zsh } from '@zshkit/core';
import {
  compileModifiers,
  declareLocalSpecial,
  decodeEscapes,
  encode,
  guardMethods,
  mend,
  type Runtime,
  substituteAsTyped,
} from '@zshkit/core/internal';
import { parseModifiers, splitShellWords } from '@zshkit/syntax';
import { bufferStack } from '../builtins/output/buffer-stack';
import { pushBuffer } from '../builtins/output/destination';
import { Abort } from '../compile/failure';
import { errnoOf } from '../io/errno';
import { expandPrompt } from '../prompt';
import { type Shell, shellOf } from '../shell';
import { openConstructs } from './constructs';
import { historyOf } from './providers';
import type { ShellConsole, TypedSubstitution } from './types';

class Console implements ShellConsole {
  private readonly shell: Shell;

  constructor(private readonly runtime: Runtime) {
    this.shell = shellOf(runtime);
  }

  splitWords(text: string, comments = false): string[] {
    return splitShellWords(text, { comments: comments ? 'keep' : 'words', options: this.runtime.options });
  }

  openConstructs(text: string): string[] {
    this.runtime.budget.spend(text.length >> 4);
    return openConstructs(text, this.runtime.options.interactiveComments);
  }

  modify(text: string, modifiers: string): string {
    return compileModifiers(this.runtime, parseModifiers(modifiers, 0).modifiers)(text);
  }

  substitute(text: string, all: boolean, sides?: TypedSubstitution): string | undefined {
    return substituteAsTyped(this.runtime, text, all, sides);
  }

  expandPrompt(text: string): string {
    return expandPrompt(this.shell, text, true);
  }

  decodeKeys(text: string): string {
    return mend(decodeEscapes(this.runtime, text, 'bindkey').text);
  }

  get history(): HistoryKeeper | undefined {
    return historyOf(this.runtime);
  }

  pushBuffer(text: string): void {
    pushBuffer(this.runtime, text);
  }

  popBuffer(): string | undefined {
    const stack = this.runtime.state(bufferStack);
    const top = stack.value.at(-1);
    stack.value = stack.value.slice(0, -1);
    return top;
  }

  tell(text: string): void {
    const { io } = this.shell;
    const terminal = this.runtime.host.terminal?.();
    if (!terminal) io.write(2, text);
    io.flush();
    try {
      if (terminal) io.plumbing.writeBytes(terminal.stream, encode(text), false);
    } catch (error) {
      // A terminal that has gone shows at the next read.
      errnoOf(error);
    }
  }

  awaitInput(stream: Stream, timeoutMs: number): boolean {
    try {
      return this.shell.io.plumbing.awaitInput(stream, timeoutMs);
    } catch (error) {
      // A trap has left the function or the shell.
      errnoOf(error);
      return this.abort(this.shell.jumpStatus);
    }
  }

  abort(status: number): never {
    throw new Abort(status, true);
  }

  declareSpecial(name: string, parameter: SpecialParameter): void {
    declareLocalSpecial(this.runtime, name, guardMethods(this.runtime, name, parameter));
  }

  onReturn(action: () => void): void {
    const { shell } = this;
    if (shell.functionDepth > 0) (shell.onReturn ??= []).push({ depth: shell.functionDepth, action });
  }
}

const consoleKey = (runtime: Runtime): ShellConsole => new Console(runtime);

/** For modules that keep a history or edit lines. */
export function consoleOf(zsh: Zsh): ShellConsole {
  return shellOf(zsh).runtime.state(consoleKey);
}
