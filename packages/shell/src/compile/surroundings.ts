import type { SimpleCommand } from '@zshkit/syntax';
import { compileRedirections } from '../io';
import type { Shell, Step } from '../shell';
import { Assignments, compilePrefixAssignments } from './assignment';
import type { Context } from './context';
import { exitOnFailure } from './exit';
import { Abort } from './failure';

/** Under POSIX_BUILTINS, assignments before these stay, and a failed redirection ends the shell. */
const SPECIAL_BUILTINS = (
  '. : break bye continue declare eval exit export float integer local logout readonly return set shift ' +
  'source times trap typeset unset'
).split(' ');

export type CommandKind = 'special' | 'ordinary' | 'function' | 'external';

export function kindOfBuiltin({ runtime }: Shell, name: string): CommandKind {
  return runtime.options.posixBuiltins && SPECIAL_BUILTINS.includes(name) ? 'special' : 'ordinary';
}

/** The redirections and assignments of one simple command. */
export class Surroundings {
  private readonly shell: Shell;
  private readonly redirect: ReturnType<typeof compileRedirections> | undefined;
  private assignAround: ReturnType<typeof compilePrefixAssignments> | undefined = undefined;
  private assignForGood: Assignments | undefined = undefined;

  constructor(
    private readonly context: Context,
    private readonly node: SimpleCommand,
  ) {
    const { shell } = context;
    this.shell = shell;
    this.redirect =
      node.redirections.length > 0 ? compileRedirections(shell, node.redirections, true) : undefined;
  }

  /** Runs a command inside them. */
  around(body: Step, kind: CommandKind): number {
    const assigned = this.node.assignments.length === 0 ? body : (): number => this.assigning(body, kind);
    const status = this.redirect ? this.redirected(assigned, false) : assigned();
    return status ?? (kind === 'special' ? exitOnFailure(this.shell, 1) : 1);
  }

  /** With no command, the assignments stay. `status` gives what follows from them. */
  alone(status: Step): number {
    const assign = (): number => {
      (this.assignForGood ??= new Assignments(this.shell, this.node.assignments)).run();
      return status();
    };
    return this.redirected(assign, false) ?? 1;
  }

  /** `exec` with no command: the redirections stay. */
  forGood(status: Step, kind: CommandKind): number {
    const result = this.redirected(() => this.assigning(status, kind), true);
    if (result === undefined && kind === 'special') throw new Abort(1);
    return result ?? 1;
  }

  private assigning(body: Step, kind: CommandKind): number {
    const { shell } = this;
    shell.constructs = this.context.constructs;
    // The words have been expanded, and what follows sees the pipes.
    shell.io.piping = undefined;
    this.assignAround ??= compilePrefixAssignments(shell, this.node.assignments);
    return this.assignAround(body, kind);
  }

  /** Returns `undefined` where a redirection failed. The trace goes where standard error went before. */
  private redirected(body: Step, permanent: boolean): number | undefined {
    const { shell, redirect } = this;
    const { traceOutput } = shell;
    if (!redirect) return body();
    if (shell.runtime.options.xtrace) shell.traceOutput ??= errorWriter(shell);
    let result: number | undefined;
    try {
      const status = redirect(() => (result = body()), permanent);
      return result === undefined ? undefined : status;
    } finally {
      shell.traceOutput = traceOutput;
    }
  }
}

function errorWriter({ io }: Shell): (text: string) => void {
  const channel = io.get(2);
  return (text) => {
    if (channel) io.writeLate(channel, text);
  };
}
