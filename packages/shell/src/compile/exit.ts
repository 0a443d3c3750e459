import type { ZshError } from '@zshkit/core';
import { callHook } from '../functions/call';
import { Jump, type Shell, type Step } from '../shell';
import { Abort, attempt, statusOf } from './failure';

const STATUS_MASK = 0xff;

export function returnWith(shell: Shell, status: number): number {
  shell.jump = Jump.return;
  shell.jumpStatus = status;
  if (shell.traps.depth > 0) shell.traps.noteReturn();
  return status;
}

/** Ends a `return` that has reached its function or file, and gives the status of that. */
export function finishReturn(shell: Shell, status: number): number {
  if (shell.jump < Jump.return) return status;
  if (shell.jump === Jump.return) shell.jump = Jump.none;
  return shell.jumpStatus;
}

/** `exit`. Inside a function it first leaves each function in turn, so that their traps and `always` blocks run. */
export function requestExit(shell: Shell, status: number): number {
  if (shell.exitStatus !== undefined || shell.functionDepth <= shell.inheritedDepth)
    return exitShell(shell, status);
  shell.jump = Jump.exit;
  shell.jumpStatus = status;
  return status;
}

/** Runs one of the last things that a shell does. An `exit` in it changes the status. */
function runLast(shell: Shell, status: number, body: () => void): void {
  shell.jump = Jump.none;
  shell.runtime.status = status;
  attempt(shell, () => {
    body();
    return 0;
  });
}

function stop(shell: Shell, status: number, runHooks: boolean): number {
  if (shell.jump === Jump.halt) return shell.jumpStatus;
  const isFirst = shell.exitStatus === undefined;
  shell.exitStatus = status;
  const runExitTrap = isFirst && shell.traps.takeExitTrap();
  if (runExitTrap) runLast(shell, status, runExitTrap);
  if (isFirst && runHooks && !shell.outerIsExiting)
    runLast(shell, status, () => void callHook(shell, 'zshexit', []));
  shell.jump = Jump.halt;
  return (shell.jumpStatus = shell.exitStatus & STATUS_MASK);
}

export const isJumping = (shell: Shell): boolean => shell.jump !== Jump.none;
export const isHalted = (shell: Shell): boolean => shell.jump === Jump.halt;
export const exitShell = (shell: Shell, status: number): number => stop(shell, status, true);

/** ERR_EXIT runs the trap, but no hook. In the trap, it leaves the status alone. */
export const exitOnFailure = (shell: Shell, status: number): number =>
  stop(shell, shell.exitStatus ?? status, false);

/** For code that runs in the middle of another command, which must not go on after an `exit`. */
export function abortIfExiting(shell: Shell): void {
  if (shell.jump >= Jump.exit) throw new Abort(shell.jumpStatus);
}

/** Runs the commands of `${ ... }`, which a `return` leaves. */
export function runInPlace(shell: Shell, body: Step): number {
  const status = finishReturn(shell, body());
  abortIfExiting(shell);
  return status;
}

/** Ends a subshell whose commands have given a status, or have been aborted. */
export const endWith = (shell: Shell, result: number | ZshError): number =>
  stop(shell, finishReturn(shell, statusOf(result)), false);

export const runToEnd = (shell: Shell, body: Step): number => endWith(shell, attempt(shell, body));

/** Begins a subshell, which `journal.rollBack` ends with the mark that this returns. */
export function enterSubshell(shell: Shell, isSubstitution: boolean): number {
  const { runtime, traps, jump, jumpStatus, jumpLevels, exitStatus, inheritedDepth, loops, tolerance } =
    shell;
  const { pipeStatus, lastArgument, optionIndex, optionOffset, functionLimit, tryBlockError } = shell;
  const { outerIsExiting } = shell;
  const { line } = runtime;
  const outerTraps = traps.enterSubshell(isSubstitution);
  const mark = runtime.enterSubshell();
  shell.jump = Jump.none;
  shell.exitStatus = undefined;
  shell.outerIsExiting ||= exitStatus !== undefined;
  shell.inheritedDepth = shell.functionDepth;
  shell.subshellDepth++;
  runtime.journal.record(() => {
    shell.subshellDepth--;
    shell.jump = jump;
    shell.jumpStatus = jumpStatus;
    shell.jumpLevels = jumpLevels;
    shell.exitStatus = exitStatus;
    shell.outerIsExiting = outerIsExiting;
    shell.inheritedDepth = inheritedDepth;
    shell.loops = loops;
    shell.tolerance = tolerance;
    shell.pipeStatus = pipeStatus;
    shell.lastArgument = lastArgument;
    shell.optionIndex = optionIndex;
    shell.optionOffset = optionOffset;
    shell.functionLimit = functionLimit;
    shell.tryBlockError = tryBlockError;
    runtime.line = line;
    traps.leaveSubshell(outerTraps);
  });
  return mark;
}

export function runSubshell(shell: Shell, body: Step, isSubstitution = false): number {
  const mark = enterSubshell(shell, isSubstitution);
  let status: number;
  try {
    status = endWith(shell, attempt(shell, body));
  } finally {
    shell.runtime.journal.rollBack(mark);
  }
  shell.traps.deliverDeferred();
  return status;
}

/** Ends the shell or subshell at once and runs no trap, as a fatal signal does. */
export function terminate(shell: Shell, status: number): never {
  shell.exitStatus = status;
  throw new Abort(stop(shell, status, false));
}
