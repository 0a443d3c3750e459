import { getArray, type ZshError } from '@zshkit/core/internal';
import { newContext, stepsIn } from '../compile/context';
import { exitShell, finishReturn, isJumping } from '../compile/exit';
import { hasStackRoom, settle } from '../compile/failure';
import { compileListIn } from '../compile/list';
import { findFunction } from '../compile/lookup';
import { compileRedirections } from '../io';
import { Jump, type Shell, type Step } from '../shell';
import { runUndefined } from './autoload';
import { ANONYMOUS, type FunctionBody, type ShellFunction } from './definition';
import { CallScope } from './scope';

export function compileBody(shell: Shell, body: FunctionBody): Step {
  const step = compileListIn(newContext(shell, body.firstLine), body.list);
  const redirect = body.redirections.length > 0 ? compileRedirections(shell, body.redirections) : undefined;
  return (body.step = redirect ? (): number => redirect(step) : step);
}

/** Under LOCAL_LOOPS, `break` and `continue` stop at the end of a function. */
function stopLoopJump(shell: Shell): void {
  if (shell.jump === Jump.none) return;
  if (shell.jump === Jump.continue) shell.runtime.warn("`continue' active at end of function scope");
  shell.runtime.warn("`break' active at end of function scope");
  shell.jump = Jump.none;
}

function checkDepth(shell: Shell, { body }: ShellFunction, name: string): void {
  const { functionDepth, functionLimit, runtime } = shell;
  runtime.budget.spend(body ? stepsIn(body.list) + 1 : 1);
  if ((functionDepth < functionLimit || functionLimit < 0) && hasStackRoom(shell)) return;
  const { codeName } = shell;
  shell.codeName = name;
  const error = runtime.error('maximum nested function level reached; increase FUNCNEST?');
  shell.codeName = codeName;
  throw error;
}

/** What a call runs: the body, inside the wrappers of any modules. */
function stepOf(shell: Shell, definition: ShellFunction, args: readonly string[], name: string): Step {
  const { zsh, features } = shell.runtime;
  const { body } = definition;
  const step = body ? (body.step ?? compileBody(shell, body)) : (): number => runUndefined(shell, definition);
  const wrappers = features.wrappers.value;
  if (wrappers.length === 0) return step;
  const call = { name, definedAs: definition.name, args, anonymous: name === ANONYMOUS };
  const run = (): number => finishReturn(shell, step());
  return wrappers.reduceRight<Step>((inner, wrap) => () => wrap(zsh, call, inner), run);
}

/** What may follow a call, once the function is gone. */
function finishCall(shell: Shell, status: number, runExitTrap: (() => void) | undefined): number {
  shell.runtime.status = status;
  if (shell.jump < Jump.return && shell.runtime.options.localLoops) stopLoopJump(shell);
  runExitTrap?.();
  const leavesLast = shell.jump === Jump.exit && shell.functionDepth <= shell.inheritedDepth;
  return leavesLast ? exitShell(shell, shell.jumpStatus) : status;
}

function failCall(shell: Shell, caught: unknown): ZshError {
  const error = settle(shell, caught);
  finishReturn(shell, 0);
  return error;
}

/** Calls a function. `args` becomes its positional parameters, and `name` its `$0`. */
export function callFunction(
  shell: Shell,
  definition: ShellFunction,
  args: string[],
  name = definition.name,
): number {
  // The `${ ... }` in an argument may have left the loop or function.
  if (shell.jump !== Jump.none) return shell.runtime.status;
  checkDepth(shell, definition, name);
  const step = stepOf(shell, definition, args, name);
  const scope = new CallScope(shell, definition, args, name);
  let status: number;
  try {
    status = finishReturn(shell, step());
  } catch (caught) {
    throw failCall(shell, caught);
  } finally {
    scope.leave();
  }
  return scope.exitTrap || isJumping(shell) ? finishCall(shell, status, scope.exitTrap) : status;
}

/** Returns `undefined` where there is no such function. */
export function callNamed(shell: Shell, name: string, args: readonly string[]): number | undefined {
  const definition = findFunction(shell, name);
  return definition && callFunction(shell, definition, [...args]);
}

/** Calls a hook function, then each in the array that is named after it. Returns the last status, if any ran. */
export function callHook(shell: Shell, name: string, args: readonly string[]): number | undefined {
  let status: number | undefined;
  for (const hook of [name, ...(getArray(shell.runtime, `${name}_functions`) ?? [])])
    if (shell.jump < Jump.exit) status = callNamed(shell, hook, args) ?? status;
  return status;
}
