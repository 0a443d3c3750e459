import type { ZshError } from '@zshkit/core';
import type { Try } from '@zshkit/syntax';
import { Jump, type Shell, type Step } from '../shell';
import { type Context, inside } from './context';
import { isHalted } from './exit';
import { Abort, attempt, isInterrupt, statusOf } from './failure';
import { compileListIn } from './list';

/** Runs the block with the try block's jump put aside. Its own jump wins, but never its status. */
function runWithoutJump(shell: Shell, always: Step, status: number): void {
  const { jump, jumpLevels, jumpStatus } = shell;
  shell.jump = Jump.none;
  shell.runtime.status = status;
  const result = attempt(shell, always);
  if (isInterrupt(result)) throw result;
  const own = shell.jump as Jump;
  if (own >= Jump.exit) return;
  if (own === Jump.none || jump >= Jump.return) Object.assign(shell, { jump, jumpLevels, jumpStatus });
  else shell.jumpStatus = status;
}

/** Returns the error that stands after the block, which may have changed `$TRY_BLOCK_ERROR`. */
function runAlways(shell: Shell, always: Step, status: number, error?: ZshError): ZshError | undefined {
  const { tryBlockError, tryBlockInterrupt } = shell;
  const interrupted = isInterrupt(error);
  shell.tryBlockError = Number(error !== undefined && !interrupted);
  shell.tryBlockInterrupt = Number(interrupted);
  try {
    runWithoutJump(shell, always, status);
    if (shell.tryBlockInterrupt !== 0) return new Abort(status, true);
    if (shell.tryBlockError === 0) return undefined;
    return error && !interrupted ? error : new Abort(status || 1);
  } finally {
    shell.tryBlockError = tryBlockError;
    shell.tryBlockInterrupt = tryBlockInterrupt;
  }
}

export function compileTry(context: Context, node: Try): Step {
  const { shell } = context;
  const body = compileListIn(inside(context, 'cursh'), node.body);
  const always = compileListIn(inside(context, 'always'), node.always);
  return () => {
    const result = attempt(shell, body);
    const status = statusOf(result);
    if (isHalted(shell)) return status;
    const error = runAlways(shell, always, status, typeof result === 'number' ? undefined : result);
    if (error) throw error;
    return status;
  };
}
