import { ZshError } from '@zshkit/core';
import { isCatchable, isFilenameGenerationError, isStackOverflow } from '@zshkit/core/internal';
import { Jump, type Shell, type Step } from '../shell';
import { exitOnFailure, returnWith } from './exit';

/** The bits of `Shell.tolerance`. */
export const Tolerate = { exit: 1, return: 2, both: 3 } as const;

/** Acts on a command that failed: the ZERR trap, then ERR_RETURN or ERR_EXIT. */
export function checkFailure(shell: Shell, status: number): void {
  const { runtime, tolerance } = shell;
  if (shell.jump >= Jump.exit) return;
  if (runtime.options.printExitValue) printExitValue(shell, status);
  if (shell.traps.watching && (tolerance & Tolerate.exit) === 0) shell.traps.runOnFailure();
  const { errExit, errReturn } = runtime.options;
  if (!errExit && !errReturn) return;
  const returns = errReturn && (tolerance & Tolerate.return) === 0 && canReturn(shell);
  if ((errExit || !returns) && (tolerance & Tolerate.exit) === 0) exitOnFailure(shell, status);
  else if (returns && shell.jump !== Jump.return) returnWith(shell, status);
}

export function canReturn(shell: Shell): boolean {
  return shell.functionDepth > 0 || shell.contexts.includes('file') || shell.runtime.options.interactive;
}

function printExitValue(shell: Shell, status: number): void {
  const direct = shell.runtime.options.shinStdin && shell.functionDepth === 0 && shell.subshellDepth === 0;
  if (direct) shell.io.write(2, `zsh: exit ${status}\n`);
}

/** An error that aborts commands with a status of its own. It has been reported already, if at all. */
export class Abort extends ZshError {
  constructor(
    readonly status: number,
    /** Whether a trap caused it, which `always` blocks tell from an error. */
    readonly interrupt = false,
  ) {
    super('expansion', interrupt ? 'interrupted' : 'aborted');
  }
}

/** A failure that aborts only under POSIX_BUILTINS. After `command`, the builtin has its usual status. */
export class SpecialBuiltinError extends Abort {
  constructor(readonly usualStatus: number) {
    super(1);
  }
}

/**
 * Takes an error in the words of a simple command. zsh generates the filenames for an external command in the
 * process that was to run it, so only that command fails. A failed substitution keeps the status of an earlier failure.
 */
export function failWords({ runtime }: Shell, error: unknown, external: boolean): 1 {
  const inFilenames = isFilenameGenerationError(error);
  if (inFilenames && external) return 1;
  const keepsStatus = runtime.status > 1 && isCatchable(error) && !inFilenames && !(error instanceof Abort);
  throw keepsStatus ? new Abort(runtime.status) : error;
}

const settled = new WeakSet<ZshError>();

/** Takes a caught error as the failure of a command, once. What a script may not catch is thrown on. */
export function settle(shell: Shell, caught: unknown): ZshError {
  const error = isStackOverflow(caught) ? shell.runtime.error('recursion limit exceeded') : caught;
  if (!isCatchable(error)) throw error;
  if (settled.has(error)) return error;
  settled.add(error);
  shell.runtime.status = statusOf(error);
  if (!isInterrupt(error)) checkFailure(shell, shell.runtime.status);
  return error;
}

export function statusOf(result: number | ZshError): number {
  if (typeof result === 'number') return result;
  return result instanceof Abort ? result.status : 1;
}

export const isInterrupt = (result: unknown): result is Abort => result instanceof Abort && result.interrupt;

/** Runs `body`. An error that aborts it is the result. */
export function attempt(shell: Shell, body: Step): number | ZshError {
  const { loops, tolerance } = shell;
  try {
    return body();
  } catch (caught) {
    const error = settle(shell, caught);
    shell.loops = loops;
    shell.tolerance = tolerance;
    return error;
  }
}

/** Stops an error here, as `eval` does, and gives the status. Only an interrupt goes further. */
export function outcomeOf(result: number | ZshError, errorStatus?: number): number {
  if (typeof result === 'number') return result;
  if (isInterrupt(result)) throw result;
  return errorStatus ?? statusOf(result);
}

const FIRST_PROBE = 64;
const PROBE_INTERVAL = 8;
const PROBE_SLOTS = 6144;
let padding: unknown[] | undefined;

/** Whether the JavaScript stack has room for some more levels, so that it never overflows in a clean-up. */
export function hasStackRoom({ contexts, runtime }: Shell): boolean {
  const depth = contexts.length;
  if (depth < FIRST_PROBE || depth % PROBE_INTERVAL !== 0) return true;
  runtime.host.system?.growStack?.();
  try {
    // The arguments of a call are pushed on the stack.
    Reflect.apply(Boolean, undefined, (padding ??= new Array<unknown>(PROBE_SLOTS).fill(0)));
    return true;
  } catch {
    return false;
  }
}
