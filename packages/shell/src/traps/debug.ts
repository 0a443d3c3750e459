import { setScalar, unsetNamed } from '@zshkit/core/internal';
import { print, type Sublist } from '@zshkit/syntax';
import { Tolerate } from '../compile/failure';
import { Jump, type Shell } from '../shell';
import { runTrap } from './run';

function runDebugTrap(shell: Shell): void {
  const { tolerance, traps } = shell;
  const trap = traps.get('DEBUG');
  if (!trap) return;
  shell.tolerance = Tolerate.both;
  runTrap(shell, 'DEBUG', trap);
  shell.tolerance = tolerance;
}

const isDebugging = ({ traps }: Shell): boolean => traps.depth === 0 && traps.get('DEBUG') !== undefined;

/** Runs the DEBUG trap before a command. Returns false where the trap wants the command skipped. */
export function debugBefore(shell: Shell, node: Sublist): boolean {
  const { runtime } = shell;
  const { debugBeforeCmd, errExit } = runtime.options;
  if (!debugBeforeCmd || !isDebugging(shell)) return true;
  runtime.setOption('errExit', false);
  setScalar(runtime, 'ZSH_DEBUG_CMD', print(node, { style: 'function' }));
  runDebugTrap(shell);
  unsetNamed(runtime, 'ZSH_DEBUG_CMD');
  const skip = runtime.options.errExit;
  runtime.setOption('errExit', errExit);
  return !skip && shell.jump === Jump.none;
}

export function debugAfter(shell: Shell): void {
  if (!shell.runtime.options.debugBeforeCmd && isDebugging(shell)) runDebugTrap(shell);
}
