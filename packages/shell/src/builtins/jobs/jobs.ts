import { abbreviateDirectory, type Builtin, type BuiltinIO } from '@zshkit/core/internal';
import { print } from '@zshkit/syntax';
import { cpuTimes } from '../../process';
import { collectEndedJobs, type Job, removeJob, visibleJobs } from '../../process/jobs';
import { type Shell, shellOf } from '../../shell';
import { byCurrency, findJob } from './specifications';

const UNKNOWN = 127;
const STATE_WIDTH = 9;
const STOP_REASONS: Readonly<Record<string, string>> = {
  STOP: ' (signal)',
  TTIN: ' (tty input)',
  TTOU: ' (tty output)',
};

function stateOf({ stoppedBy }: Job, status: number | undefined): string {
  if (status !== undefined) return status === 0 ? 'done' : `exit ${status}`;
  return stoppedBy ? `suspended${STOP_REASONS[stoppedBy] ?? ''}` : 'running';
}

function show(shell: Shell, io: BuiltinIO, job: Job): void {
  const { options } = io;
  const { commands } = job.node;
  const head = `[${job.number}]  ${['+', '-'][byCurrency(shell).indexOf(job)] ?? ' '} `;
  commands.forEach((command, at) => {
    const task = job.tasks[at];
    const pid = `${task?.pid ?? job.pid} `;
    const shown = options.has('l') || (options.has('p') && at === 0);
    const start =
      (at === 0 ? head : ' '.repeat(head.length)) +
      (shown ? pid : options.has('p') ? ' '.repeat(pid.length) : '');
    const text = print(command, { style: 'line' }) + (at < commands.length - 1 ? ' | ' : '');
    io.write(`${start}${stateOf(job, task?.status).padEnd(STATE_WIDTH)}  ${text}\n`);
  });
  if (options.has('d')) io.write(`(pwd : ${abbreviateDirectory(shell.runtime, job.directory)})\n`);
}

function forEachJob(shell: Shell, io: BuiltinIO, words: readonly string[], act: (job: Job) => void): number {
  for (const word of words) {
    const job = findJob(shell, word);
    if (typeof job === 'string') {
      io.fail(job);
      return UNKNOWN;
    }
    act(job);
  }
  return 0;
}

export const jobs: Builtin = {
  options: 'dlprsZ',
  run(io, args) {
    const shell = shellOf(io.zsh);
    const { options } = io;
    if (options.has('Z')) return io.fail('-Z is not supported');
    const list = (job: Job): void => {
      if (options.has('r') === options.has('s') || options.has(job.stoppedBy ? 's' : 'r'))
        show(shell, io, job);
    };
    collectEndedJobs(shell);
    if (args.length === 0)
      visibleJobs(shell)
        .sort((a, b) => a.number - b.number)
        .forEach(list);
    return forEachJob(shell, io, args, list);
  },
};

export const disown: Builtin = {
  options: '',
  run(io, args) {
    const shell = shellOf(io.zsh);
    if (args.length === 0 && visibleJobs(shell).length === 0) return io.fail('no current job');
    return forEachJob(shell, io, args.length > 0 ? args : ['%%'], (job) => {
      removeJob(shell, job);
    });
  },
};

const minutes = (seconds: number): string => `${Math.floor(seconds / 60)}m${(seconds % 60).toFixed(2)}s`;

export const times: Builtin = {
  maxArgs: 0,
  run(io) {
    const { user, system, childUser, childSystem } = cpuTimes(shellOf(io.zsh));
    io.write(`${minutes(user)} ${minutes(system)}\n${minutes(childUser)} ${minutes(childSystem)}\n`);
    return 0;
  },
};
