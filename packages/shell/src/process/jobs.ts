import { Cache, Cell, type Runtime } from '@zshkit/core/internal';
import { type Pipeline, print } from '@zshkit/syntax';
import type { Context } from '../compile/context';
import { FROM_COPROCESS, TO_COPROCESS } from '../io/descriptors';
import { NullChannel } from '../io/sources';
import type { Shell, Step } from '../shell';
import { childrenOf, type Task } from './children';
import { canFork } from './fork';
import { isExternal } from './shape';
import { type Stage, stagesOfPipeline } from './stage';
import { newPipe, type Started, startStages } from './start';

export interface Job {
  readonly number: number;
  /** `$!` */
  readonly pid: number;
  readonly tasks: readonly Task[];
  readonly node: Pipeline;
  readonly directory: string;
  /** The journal's epoch in the subshell that started it, which alone can wait for it. */
  readonly epoch: number;
  /** The signal that the shell has stopped it with. */
  stoppedBy?: string;
}

/** Above every real process id: for a job that was over before it needed a process. */
const FIRST_IMAGINARY_PID = 4_194_305;
const REMEMBERED_STATUSES = 1024;

interface JobState {
  /** Oldest first. */
  readonly jobs: Cell<readonly Job[]>;
  readonly lastPid: Cell<number>;
  /** The statuses of the jobs that have left the table. */
  readonly statuses: Cache<number, number>;
  nextImaginaryPid: number;
}

export const jobState = ({ journal }: Runtime): JobState => ({
  jobs: new Cell<readonly Job[]>(journal, []),
  lastPid: new Cell(journal, 0),
  statuses: new Cache(REMEMBERED_STATUSES),
  nextImaginaryPid: FIRST_IMAGINARY_PID,
});

/** `$!` */
export const lastBackgroundPid = ({ runtime }: Shell): number => runtime.state(jobState).lastPid.value;

export const jobText = (job: Job): string => print({ ...job.node, coproc: false }, { style: 'line' });

/** The jobs that this shell or subshell has started. */
export function visibleJobs({ runtime }: Shell): Job[] {
  return runtime.state(jobState).jobs.value.filter((job) => job.epoch === runtime.journal.epoch);
}

export const hasEnded = (shell: Shell, job: Job): boolean =>
  job.tasks.every((task) => childrenOf(shell).check(task));

export const hasRunningJobs = (shell: Shell): boolean =>
  visibleJobs(shell).some((job) => !hasEnded(shell, job));

export function statusOfJob({ runtime }: Shell, { tasks }: Job): number {
  const failed = runtime.options.pipeFail ? tasks.findLast((task) => task.status !== 0) : undefined;
  return (failed ?? tasks.at(-1))?.status ?? 0;
}

export function removeJob(shell: Shell, job: Job): void {
  const { jobs, statuses } = shell.runtime.state(jobState);
  jobs.value = jobs.value.filter((other) => other !== job);
  if (hasEnded(shell, job)) statuses.set(job.pid, statusOfJob(shell, job));
  else childrenOf(shell).abandon(job.tasks);
}

/** Takes the jobs that have ended out of the table, and returns how many they were. */
export function collectEndedJobs(shell: Shell): number {
  const ended = visibleJobs(shell).filter((job) => hasEnded(shell, job));
  for (const job of ended) removeJob(shell, job);
  return ended.length;
}

function addJob(shell: Shell, node: Pipeline, tasks: readonly Task[]): Job {
  const { runtime } = shell;
  const state = runtime.state(jobState);
  if (!shell.traps.get('CHLD')) collectEndedJobs(shell);
  const others = visibleJobs(shell);
  const taken = new Set(others.map((job) => job.number));
  let number = 1;
  while (taken.has(number)) number++;
  const pid = tasks.at(-1)?.pid ?? state.nextImaginaryPid++;
  const job = { number, pid, tasks, node, directory: runtime.directory, epoch: runtime.journal.epoch };
  state.jobs.value = [...others, job];
  state.lastPid.value = pid;
  runtime.journal.record(() => {
    childrenOf(shell).abandon(tasks);
  });
  return job;
}

function startCoprocess(shell: Shell, stages: readonly Stage[]): Started {
  const { io, runtime } = shell;
  const external = runtime.host.processes && stages.every((stage) => isExternal(shell, stage));
  if (!external && !canFork(shell))
    throw runtime.error('coproc needs a host that runs processes', { code: 'denied' });
  io.trial?.before('wait');
  io.set(FROM_COPROCESS, undefined);
  io.set(TO_COPROCESS, undefined);
  const { reader, writer } = newPipe(shell);
  const started = startStages(shell, stages, { input: reader, piped: true, background: true });
  io.set(FROM_COPROCESS, started.output);
  io.set(TO_COPROCESS, writer);
  return started;
}

function startInBackground(shell: Shell, stages: readonly Stage[]): Started {
  const { io } = shell;
  const start = (): Started => startStages(shell, stages, { background: true });
  return io.isTerminal(0) ? io.with(0, new NullChannel(io.plumbing), start) : start();
}

/** `pipeline &`, `pipeline &|` and `coproc pipeline`. */
export function compileBackground(context: Context, node: Pipeline, terminator: ';' | '&' | '&|'): Step {
  const { shell } = context;
  const stages = stagesOfPipeline(context, node);
  return () => {
    const { tasks } = (node.coproc ? startCoprocess : startInBackground)(shell, stages);
    const job = addJob(shell, node, tasks);
    if (terminator === '&|') removeJob(shell, job);
    return 0;
  };
}
