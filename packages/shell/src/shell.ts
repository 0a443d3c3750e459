import type { Zsh } from '@zshkit/core';
import { type Cell, disabledPatterns, type Runtime, runtimeOf, Table } from '@zshkit/core/internal';
import { exitShell, runSubshell } from './compile/exit';
import { runScript, type ScriptOrigin, type ScriptSource } from './compile/script';
import type { ShellFunction, StickyEmulation } from './functions/definition';
import type { Frame } from './functions/frames';
import { Descriptors } from './io';
import { Traps } from './traps/traps';

/** Compiled commands. They return the status. */
export type Step = () => number;

export interface Alias {
  readonly text: string;
  readonly global: boolean;
  readonly disabled?: boolean;
}

/**
 * Why lists are being left. Each list looks after every command, so none of these needs an exception. An `exit`
 * is on its way out of the functions that it ran in; after a `halt` nothing more runs.
 */
export enum Jump {
  none,
  break,
  continue,
  return,
  exit,
  halt,
}

const DEFAULT_ALIASES: ReadonlyMap<string, Alias> = new Map([
  ['run-help', { text: 'man', global: false }],
  ['which-command', { text: 'whence', global: false }],
]);

/** What the script language adds to core's state. */
export class Shell {
  readonly io: Descriptors;
  /** Like the aliases, it holds the disabled ones too. Change it through `defineFunction` and `removeFunction`. */
  readonly functions: Table<ShellFunction>;
  readonly aliases: Table<Alias>;
  readonly suffixAliases: Table<Alias>;
  readonly disabledBuiltins: Table<true>;
  readonly disabledReservedWords: Table<true>;
  readonly disabledPatterns: Cell<readonly string[]>;
  readonly traps: Traps;

  jump: Jump = Jump.none;
  /** How many loops a `break` or `continue` has yet to leave. */
  jumpLevels = 0;
  /** The status that a `return` or `exit` leaves with. */
  jumpStatus = 0;
  /** How many loops are running. */
  loops = 0;
  /** Which of ERR_EXIT and ERR_RETURN are suspended, as in the condition of an `if`. */
  tolerance = 0;
  /** The status to end with, once the EXIT trap and the exit hooks have begun. */
  exitStatus: number | undefined = undefined;
  /** Whether a shell that this is a subshell of is exiting. Then no `zshexit` hook runs again. */
  outerIsExiting = false;
  /** The length of `contexts` at an external command, whose assignments and redirections zsh makes in a child. */
  forkedAt = -1;

  /** The innermost function, sourced file or `eval`. */
  frame: Frame | undefined = undefined;
  /** How many functions are running. */
  functionDepth = 0;
  /** How many of those were running when this subshell began. */
  inheritedDepth = 0;
  /** `$FUNCNEST` */
  functionLimit = 500;
  /** The innermost function. */
  running: ShellFunction | undefined = undefined;
  /** What the functions that are defined now will run under. */
  sticky: StickyEmulation | undefined = undefined;
  /** The function, sourced file or `(eval)` that is running; absent in a script file, which goes by `$0`. */
  codeName: string | undefined = undefined;
  /** The script or sourced file that is being read. */
  scriptFile = 'zsh';
  /** `$zsh_eval_context` */
  readonly contexts: string[] = [];
  /** The open constructs around the command that is being traced; `%_`. */
  constructs: readonly string[] = [];
  /** The start of the next line of the trace, where assignments in front of a command have begun it. */
  pendingTrace: string | undefined = undefined;
  /** Where the trace goes while a builtin runs with standard error redirected. */
  traceOutput: ((text: string) => void) | undefined = undefined;

  /** What modules want done when the function at a depth returns, innermost last. */
  onReturn: { readonly depth: number; readonly action: () => void }[] | undefined = undefined;
  /** Runs before `exec` turns the process into another program. */
  onExec: (() => void) | undefined = undefined;

  /** `$ZSH_SUBSHELL` */
  subshellDepth = 0;
  /** `$pipestatus`; a bare number after a single command. */
  pipeStatus: number | readonly number[] = [];
  /** `$_` */
  lastArgument = '';
  /** `$OPTIND`, and how far into that word `getopts` has read. */
  optionIndex = 1;
  optionOffset = 0;
  /** `$TRY_BLOCK_ERROR` */
  tryBlockError = -1;
  /** `$TRY_BLOCK_INTERRUPT` */
  tryBlockInterrupt = -1;

  constructor(readonly runtime: Runtime) {
    const { journal } = runtime;
    this.io = new Descriptors(runtime);
    this.functions = new Table(journal);
    this.aliases = new Table(journal, DEFAULT_ALIASES);
    this.suffixAliases = new Table(journal);
    this.disabledBuiltins = new Table(journal);
    this.disabledReservedWords = new Table(journal);
    this.traps = new Traps(this);
    this.disabledPatterns = disabledPatterns(runtime);
  }

  /** What messages name; `%N`. */
  get scriptName(): string {
    return this.codeName ?? this.runtime.params.argzero;
  }

  /** Runs `body` as `( ... )` does. Neither an error nor an `exit` gets past it. */
  subshell(body: Step, isSubstitution = false): number {
    return runSubshell(this, body, isSubstitution);
  }

  /** Reads and runs commands one at a time. The EXIT trap is left for `exit`. */
  runScript(source: ScriptSource, origin: ScriptOrigin): number {
    return runScript(this, source, origin);
  }

  /** Runs the EXIT trap and the `zshexit` hooks, stops all commands, and returns the final status. */
  exit(status: number): number {
    return exitShell(this, status);
  }
}

const shellKey = (runtime: Runtime): Shell => new Shell(runtime);

export function shellOf(owner: Zsh | Runtime): Shell {
  return ('journal' in owner ? owner : runtimeOf(owner)).state(shellKey);
}
