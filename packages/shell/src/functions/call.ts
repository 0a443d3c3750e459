import { emulate, getArray, type Options, withOptions } from '@zshkit/core/internal';
import { newContext } from '../compile/context';
import { exitShell, finishReturn } from '../compile/exit';
import { hasStackRoom, settle, Tolerate } from '../compile/failure';
import { compileListIn } from '../compile/list';
import { findFunction } from '../compile/lookup';
import { compileRedirections } from '../io';
import { Jump, type Shell, type Step } from '../shell';
import { runUndefined } from './autoload';
import { ANONYMOUS, type FunctionBody, type ShellFunction, type StickyEmulation } from './definition';

/** What a call costs of the budget, next to one pass of a loop. */
const CALL_STEPS = 2;
/** These never outlive the function that changes them. */
const ALWAYS_LOCAL = ['xtrace', 'printExitValue', 'localOptions', 'localLoops', 'warnNestedVar'] as const;

export function compileBody(shell: Shell, body: FunctionBody): Step {
  const step = compileListIn(newContext(shell, body.firstLine), body.list);
  const redirect = body.redirections.length > 0 ? compileRedirections(shell, body.redirections) : undefined;
  return (body.step = redirect ? (): number => redirect(step) : step);
}

/** Sets the options of an `emulate -c`. */
export function enterEmulation(shell: Shell, sticky: StickyEmulation): void {
  const { runtime } = shell;
  emulate(runtime, sticky.emulation, sticky.reset);
  if (Object.keys(sticky.changes).length > 0) runtime.options = withOptions(runtime.options, sticky.changes);
  shell.disabledPatterns.value = [];
  shell.sticky = sticky;
}

/** `-t`, `-T` and `-W`. The last two end at a call, unless it is to an anonymous function. */
function applyAttributes({ runtime, running }: Shell, definition: ShellFunction): void {
  if (definition.traced || definition.tracedAlone) runtime.setOption('xtrace', true);
  else if (running?.tracedAlone) runtime.setOption('xtrace', false);
  if (definition.warnsNested) runtime.setOption('warnNestedVar', true);
  else if (running?.warnsNested) runtime.setOption('warnNestedVar', false);
}

const hasAttributes = (definition: ShellFunction | undefined): boolean =>
  definition !== undefined &&
  (definition.traced || definition.tracedAlone || definition.warnsNested) === true;

function restoreOptions({ runtime }: Shell, before: Options): void {
  for (const name of ALWAYS_LOCAL) runtime.setOption(name, before[name]);
}

/** Under LOCAL_LOOPS, `break` and `continue` stop at the end of a function. */
function stopLoopJump(shell: Shell): void {
  if (shell.jump === Jump.continue) shell.runtime.warn("`continue' active at end of function scope");
  shell.runtime.warn("`break' active at end of function scope");
  shell.jump = Jump.none;
}

function checkDepth(shell: Shell, name: string): void {
  const { functionDepth, functionLimit, runtime } = shell;
  runtime.budget.spend(CALL_STEPS);
  if ((functionDepth < functionLimit || functionLimit < 0) && hasStackRoom(shell)) return;
  const { scriptName } = shell;
  shell.scriptName = name;
  const error = runtime.error('maximum nested function level reached; increase FUNCNEST?');
  shell.scriptName = scriptName;
  throw error;
}

function runWrapped(shell: Shell, name: string, args: readonly string[], step: Step): number {
  const { zsh, features } = shell.runtime;
  const call = { name, args, anonymous: name === ANONYMOUS };
  const run = (): number => finishReturn(shell, step());
  return features.wrappers.value.reduceRight<Step>((inner, wrap) => () => wrap(zsh, call, inner), run)();
}

/** Runs the body, with its own parameters. */
function runInScope(shell: Shell, definition: ShellFunction, args: string[], name: string): number {
  const { params, features, options } = shell.runtime;
  const { argzero } = params;
  const { body } = definition;
  const step = body ? (body.step ?? compileBody(shell, body)) : (): number => runUndefined(shell, definition);
  const mark = params.enterScope();
  const outer = params.swapPositionals(args);
  if (options.functionArgzero) params.argzero = name;
  try {
    return finishReturn(
      shell,
      features.wrappers.value.length > 0 ? runWrapped(shell, name, args, step) : step(),
    );
  } catch (caught) {
    const error = settle(shell, caught);
    finishReturn(shell, 0);
    throw error;
  } finally {
    params.argzero = argzero;
    params.restorePositionals(outer);
    params.leaveScope(mark);
  }
}

/** Runs the body, with its own options. */
function runWithOptions(shell: Shell, definition: ShellFunction, args: string[], name: string): number {
  const { runtime, sticky, running, disabledPatterns } = shell;
  const { options, emulation } = runtime;
  const patterns = disabledPatterns.value;
  const emulates = definition.sticky !== undefined && definition.sticky.key !== sticky?.key;
  if (emulates) enterEmulation(shell, definition.sticky);
  if (hasAttributes(definition) || hasAttributes(running)) applyAttributes(shell, definition);
  shell.running = definition;
  try {
    return runInScope(shell, definition, args, name);
  } finally {
    const now = runtime.options;
    shell.running = running;
    shell.sticky = sticky;
    if (disabledPatterns.value !== patterns && (emulates || now.localPatterns))
      disabledPatterns.value = patterns;
    if (emulates || now.localOptions) {
      runtime.options = options;
      runtime.emulation = emulation;
    } else if (now !== options) restoreOptions(shell, options);
  }
}

/** What may follow a call, once the function's frame is gone. */
function finishCall(shell: Shell, status: number, runExitTrap: (() => void) | undefined): number {
  shell.runtime.status = status;
  runExitTrap?.();
  const leavesLast = shell.jump === Jump.exit && shell.functionDepth <= shell.inheritedDepth;
  return leavesLast ? exitShell(shell, shell.jumpStatus) : status;
}

/** Calls a function. `args` becomes its positional parameters, and `name` its `$0`. */
export function callFunction(
  shell: Shell,
  definition: ShellFunction,
  args: string[],
  name = definition.name,
): number {
  checkDepth(shell, name);
  const {
    runtime,
    traps,
    frame: outer,
    scriptName,
    tolerance,
    lastArgument,
    optionIndex,
    optionOffset,
  } = shell;
  const { line } = runtime;
  const caller = outer ? outer.name : runtime.params.argzero;
  const file = definition.file ?? '';
  shell.frame = { kind: 'function', name, file, fileLine: definition.line, caller, callerLine: line, outer };
  shell.scriptName = name;
  shell.tolerance = tolerance & ~Tolerate.return;
  shell.contexts.push('shfunc');
  const depth = ++shell.functionDepth;
  const ownsOptionIndex = !runtime.options.posixBuiltins;
  if (ownsOptionIndex) {
    shell.optionIndex = 1;
    shell.optionOffset = 0;
  }
  if (traps.onExit) traps.enterFunction();
  let status: number;
  let runExitTrap: (() => void) | undefined;
  try {
    status = runWithOptions(shell, definition, args, name);
    runtime.line = line;
    if (shell.jump !== Jump.none && shell.jump < Jump.return && runtime.options.localLoops)
      stopLoopJump(shell);
  } finally {
    shell.functionDepth--;
    shell.contexts.pop();
    shell.frame = outer;
    shell.scriptName = scriptName;
    shell.tolerance = tolerance;
    shell.lastArgument = lastArgument;
    runtime.line = line;
    if (ownsOptionIndex) {
      shell.optionIndex = optionIndex;
      shell.optionOffset = optionOffset;
    }
    if (traps.scoped) runExitTrap = traps.leaveFunction(depth);
  }
  return runExitTrap || shell.jump === Jump.exit ? finishCall(shell, status, runExitTrap) : status;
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
