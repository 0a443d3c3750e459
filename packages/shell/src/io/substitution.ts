import { compileScalar, type Value } from '@zshkit/core/internal';
import type { CommandSubstitution, List, Redirection } from '@zshkit/syntax';
import { checkStackRoom, readSubstitution, substitutionCode } from '../compile/code';
import { endWith, enterSubshell } from '../compile/exit';
import { settle } from '../compile/failure';
import type { Shell } from '../shell';
import type { Channel } from './channel';
import { noteErrno } from './errno';
import { readText } from './files';
import { compileInPlace } from './in-place';
import { descriptorOf } from './redirections';
import type { Capture } from './sinks';

const NEWLINE = 10;

export function trimNewlines(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) === NEWLINE) end--;
  return text.slice(0, end);
}

/** The one input redirection that is all of `list`, as in `$(<file)`. */
export function loneInput({ sublists }: List): Redirection | undefined {
  const [sublist] = sublists;
  if (sublists.length !== 1 || sublist?.terminator !== ';' || sublist.pipelines.length !== 1)
    return undefined;
  const [command, second] = sublist.pipelines[0]?.commands ?? [];
  if (command?.type !== 'SimpleCommand' || second) return undefined;
  const [redirection] = command.redirections;
  const alone = command.words.length + command.assignments.length + command.redirections.length === 1;
  return alone && redirection && descriptorOf(redirection) === 0 ? redirection : undefined;
}

/** The standard input or output that a substitution's commands should see, where a pipe hides it. */
function hiddenByPipe({ io: { piping }, contexts }: Shell, fd: 0 | 1): Channel | undefined {
  if (piping?.depth !== contexts.length) return undefined;
  return fd === 0 ? piping.hiddenInput : piping.hiddenOutput;
}

export function beforePipe<T>(shell: Shell, fd: 0 | 1, body: () => T): T {
  const channel = hiddenByPipe(shell, fd);
  return channel ? shell.io.with(fd, channel, body) : body();
}

function compileFileContents(shell: Shell, { target }: Redirection): () => string {
  const { runtime } = shell;
  const name = compileScalar(runtime, target.parts, 'leading');
  return () => {
    const path = name();
    try {
      const text = readText(shell, path);
      runtime.status = 0;
      return text;
    } catch (error) {
      const reason = noteErrno(runtime, error);
      runtime.warn(
        reason === 'is a directory' ? `error when reading ${path}: ${reason}` : `${reason}: ${path}`,
      );
      runtime.status = 1;
      return '';
    }
  };
}

/**
 * One run of a `$(...)`. It is made of calls that return, and not of calls that wrap one another, because what is on
 * the JavaScript stack while its commands run decides how deep a function can recurse through it.
 */
class Substitution {
  private readonly output: Capture;
  private readonly restoreInput: (() => void) | undefined;
  private readonly restoreOutput: () => void;
  private readonly mark: number;

  constructor(private readonly shell: Shell) {
    const { io, contexts } = shell;
    checkStackRoom(shell);
    const input = hiddenByPipe(shell, 0);
    this.restoreInput = input && io.divert(0, input);
    this.output = io.newCapture();
    this.restoreOutput = io.divert(1, this.output);
    this.mark = enterSubshell(shell, true);
    contexts.push('cmdsubst');
  }

  /** Takes the status of the commands, or what they threw, and gives the output. */
  finish(result: unknown): string {
    try {
      this.shell.runtime.status = this.leave(result);
      this.shell.traps.deliverDeferred();
      return trimNewlines(this.output.finishText());
    } finally {
      this.output.release();
      this.restoreInput?.();
    }
  }

  private leave(result: unknown): number {
    const { shell } = this;
    shell.contexts.pop();
    try {
      return endWith(shell, typeof result === 'number' ? result : settle(shell, result));
    } finally {
      shell.runtime.journal.rollBack(this.mark);
      this.restoreOutput();
    }
  }
}

function compileOutput(shell: Shell, node: CommandSubstitution): () => string {
  const code = substitutionCode(shell, node);
  return () => {
    shell.io.substitutions++;
    const step = readSubstitution(shell, 'command', code);
    const substitution = new Substitution(shell);
    let result: unknown;
    try {
      result = step();
    } catch (error) {
      result = error;
    }
    return substitution.finish(result);
  };
}

/** Every form sets `$?`, and counts in `io.substitutions`. */
export function compileCommandSubstitution(
  shell: Shell,
  node: CommandSubstitution,
  quoted: boolean,
): () => Value {
  if (node.form !== 'parentheses' && node.form !== 'backquotes') return compileInPlace(shell, node, quoted);
  const input = loneInput(node.body);
  if (input?.operator !== '<') return compileOutput(shell, node);
  const contents = compileFileContents(shell, input);
  return () => {
    shell.io.substitutions++;
    return trimNewlines(contents());
  };
}
