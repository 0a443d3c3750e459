import { compileCode, inContext } from '../compile/code';
import { Abort, attempt } from '../compile/failure';
import { callFunction } from '../functions/call';
import type { ShellFunction } from '../functions/definition';
import { Jump, type Shell } from '../shell';
import { trapNumber } from './names';
import type { Trap } from './traps';

/** Returns the status of an explicit `return`, and 0 without one. */
function runHandler(shell: Shell, signal: string, handler: ShellFunction): number {
  const status = callFunction(shell, handler, [String(trapNumber(signal))]);
  return shell.traps.returnDepth === shell.functionDepth + 1 ? status : 0;
}

function runList(shell: Shell, code: string): number {
  shell.traps.listDepth = shell.functionDepth;
  inContext(shell, 'trap', compileCode(shell, code, undefined));
  return 0;
}

/** Whether the jump from before a trap goes on after it. Nothing but another `exit` stops an `exit`. */
function givesWay(own: Jump, earlier: Jump): boolean {
  return own === Jump.none || (earlier === Jump.exit && own < Jump.exit);
}

/** Runs a trap. Only a `return` or `exit` in it changes what the shell was doing. */
export function runTrap(shell: Shell, signal: string, trap: Trap, removed?: ShellFunction): void {
  const { runtime, traps, jump, jumpLevels, jumpStatus, pipeStatus, lastArgument } = shell;
  const { status, line } = runtime;
  const { listDepth } = traps;
  const { code } = trap;
  const handler = removed ?? shell.functions.get(`TRAP${trap.spelling}`);
  if (code === '' || jump === Jump.halt) return;
  shell.jump = Jump.none;
  traps.depth++;
  traps.returnDepth = -1;
  let result: ReturnType<typeof attempt> = 0;
  try {
    if (code !== undefined) result = attempt(shell, () => runList(shell, code));
    else if (handler) result = attempt(shell, () => runHandler(shell, signal, handler));
  } finally {
    traps.depth--;
    traps.listDepth = listDepth;
    runtime.line = line;
  }
  Object.assign(shell, { pipeStatus, lastArgument });
  runtime.status = status;
  if (givesWay(shell.jump, jump)) Object.assign(shell, { jump, jumpLevels, jumpStatus });
  if (typeof result === 'number' && result !== 0) throw new Abort(result, true);
}
