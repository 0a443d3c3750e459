import { getArray } from '@zshkit/core/internal';
import { type List, print } from '@zshkit/syntax';
import type { Shell } from '../shell';
import { callHook } from './call';

/** Neither a hook nor the editor's widgets may change `$?`. */
export function keepingStatus<T>(shell: Shell, body: () => T): T {
  const { runtime, pipeStatus, lastArgument } = shell;
  const { status } = runtime;
  try {
    return body();
  } finally {
    Object.assign(shell, { pipeStatus, lastArgument });
    runtime.status = status;
  }
}

/** It comes before each command at the top level, in a script too, where nothing was `typed`. */
export function callPreexec(shell: Shell, list: List, typed = ''): void {
  if (!shell.functions.has('preexec') && !getArray(shell.runtime, 'preexec_functions')) return;
  keepingStatus(shell, () =>
    callHook(shell, 'preexec', [typed, print(list, { style: 'line' }), print(list)]),
  );
}
