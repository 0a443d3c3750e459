import type { Builtin, BuiltinIO } from '@zshkit/core';
import { childrenOf } from '../../process/children';
import { hasEnded, type Job, jobState, removeJob, statusOfJob, visibleJobs } from '../../process/jobs';
import { statusOfSignal } from '../../process/signal-names';
import { signalsOf } from '../../process/signals';
import { Jump, type Shell, shellOf } from '../../shell';
import { findJob } from './specifications';

const UNKNOWN = 127;

/** Returns the trapped signal that cut the wait short, if one did. */
function waitUntil(shell: Shell, isOver: () => boolean): string | undefined {
  const { io } = shell;
  for (;;) {
    const signal = signalsOf(shell).deliver();
    if (signal !== undefined) return signal;
    io.flush();
    if (isOver() || shell.jump !== Jump.none) break;
    io.trial?.before('wait');
    io.plumbing.pause();
  }
  io.plumbing.drain();
  signalsOf(shell).deliver();
  return undefined;
}

function waitForJob(shell: Shell, job: Job): number | string {
  const signal = waitUntil(shell, () => hasEnded(shell, job));
  if (signal !== undefined) return signal;
  removeJob(shell, job);
  return statusOfJob(shell, job);
}

function complain(shell: Shell, io: BuiltinIO, message: string): number {
  if (!shell.runtime.options.posixBuiltins) io.fail(message);
  return UNKNOWN;
}

function waitForPid(shell: Shell, io: BuiltinIO, pid: number): number | string {
  const { statuses } = shell.runtime.state(jobState);
  const job = visibleJobs(shell).find((other) => other.pid === pid);
  if (job) return waitForJob(shell, job);
  const task = visibleJobs(shell)
    .flatMap(({ tasks }) => tasks)
    .find((other) => other.pid === pid);
  if (task) return waitUntil(shell, () => childrenOf(shell).check(task)) ?? task.status ?? 0;
  return statuses.get(pid) ?? complain(shell, io, `pid ${pid} is not a child of this shell`);
}

/** Returns a status, or the signal that cut the wait short. */
function waitFor(shell: Shell, io: BuiltinIO, target: Job | string): number | string {
  if (typeof target !== 'string') return waitForJob(shell, target);
  if (/^\d+$/.test(target)) return waitForPid(shell, io, Number(target));
  const job = findJob(shell, target);
  return typeof job === 'string' ? complain(shell, io, job) : waitForJob(shell, job);
}

export const wait: Builtin = {
  run(io, args) {
    if (args[0] === '--') args.shift();
    const shell = shellOf(io.zsh);
    let status = 0;
    for (const target of args.length > 0 ? args : visibleJobs(shell)) {
      const result = waitFor(shell, io, target);
      if (typeof result === 'string') return statusOfSignal(result);
      if (args.length > 0) status = result;
    }
    return status;
  },
};
