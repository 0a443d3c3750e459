import type { Builtin } from '@zshkit/core';
import { evaluateInteger } from '@zshkit/core/internal';
import { requestExit, returnWith } from '../../compile/exit';
import { canReturn } from '../../compile/failure';
import type { FoldingBuiltin } from '../../compile/lookup';
import { Jump, type Shell, shellOf } from '../../shell';
import { withoutDashes } from './arguments';

/** The argument is arithmetic, and is cut to a C `int`. */
function numberOf({ runtime }: Shell, text: string | undefined, otherwise: number): number {
  if (text === undefined) return otherwise;
  const value = evaluateInteger(runtime, text);
  return typeof value === 'bigint' ? Number(BigInt.asIntN(32, value)) : value | 0;
}

function withNumber(run: (shell: Shell, text: string | undefined) => number): FoldingBuiltin {
  return {
    run: (io, args) =>
      withoutDashes(args).length > 1 ? io.fail('too many arguments') : run(shellOf(io.zsh), args[0]),
    fold: (shell, [text, extra]) =>
      extra === undefined && text !== '--' ? (): number => run(shell, text) : undefined,
  };
}

function leaveLoops(builtin: string, jump: Jump): Builtin {
  return withNumber((shell, text) => {
    const { runtime, loops } = shell;
    const levels = numberOf(shell, text, 1);
    if (levels <= 0) throw runtime.error(`argument is not positive: ${levels}`, { builtin });
    if (loops === 0) throw runtime.error('not in while, until, select, or repeat loop', { builtin });
    shell.jump = jump;
    shell.jumpLevels = Math.min(levels, loops);
    return 0;
  });
}

function exit(shell: Shell, text: string | undefined): number {
  return requestExit(shell, numberOf(shell, text, shell.runtime.status));
}

function leave(shell: Shell, text: string | undefined): number {
  const status = numberOf(shell, text, shell.runtime.status);
  return canReturn(shell) ? returnWith(shell, status) : shell.exit(status);
}

function logout(shell: Shell, text: string | undefined): number {
  if (!shell.runtime.options.login) throw shell.runtime.error('not login shell', { builtin: 'logout' });
  return exit(shell, text);
}

export const jumpBuiltins: Record<string, Builtin> = {
  break: leaveLoops('break', Jump.break),
  continue: leaveLoops('continue', Jump.continue),
  return: withNumber(leave),
  exit: withNumber(exit),
  bye: withNumber(exit),
  logout: withNumber(logout),
};
