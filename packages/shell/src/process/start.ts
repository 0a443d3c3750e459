import { runSubshell } from '../compile/exit';
import type { Channel } from '../io/channel';
import { errnoError } from '../io/errno';
import { Capture } from '../io/sinks';
import { StreamChannel } from '../io/stream-channel';
import { type Effect, Trial } from '../io/trial';
import type { Shell } from '../shell';
import { childrenOf, type Task } from './children';
import { canFork, fork, isMovable } from './fork';
import { Launch } from './launch';
import { isFinite, tailOf } from './shape';
import { connect, type Ends, pipesOf, runPiped, type Stage } from './stage';

/** How long a trial may compute: about what another process costs, or in the background hardly at all. */
const PATIENCE_MS = { beside: 100, background: 5 };
/** Where nothing can run beside the shell, each write counts as at least this much, so that `yes` ends soon. */
const LEAST_WRITE = 16;
const LARGEST_PIPE = 64 * 1024 * 1024;

export interface Connection {
  readonly input?: Channel;
  /** Whether the output goes to a new pipe. */
  readonly piped?: boolean;
  readonly background?: boolean;
}

export interface Started {
  /** The last one gives the status. */
  readonly tasks: Task[];
  /** The reading end of the new pipe. */
  readonly output?: Channel;
}

export function newPipe({ io: { plumbing } }: Shell): { reader: Channel; writer: Channel } {
  const { reader, writer } = plumbing.processes.pipe(false);
  return {
    reader: new StreamChannel(plumbing, reader, { exclusive: true, readOnly: true }),
    writer: new StreamChannel(plumbing, writer),
  };
}

/** Runs a stage in a subshell of this process, as far as the launch of its tail. */
export function runHere(shell: Shell, stage: Stage, ends: Ends, launch: Launch): number {
  const pipes = pipesOf(shell, stage.node, ends.input !== undefined, ends.output !== undefined);
  const run = runPiped.bind(undefined, shell, stage, pipes);
  return runSubshell(
    shell,
    () => {
      connect(shell, ends);
      return launch.run(shell, run);
    },
    false,
  );
}

const tasksOf = ({ tasks }: Launch, status: number): Task[] => (tasks.length > 0 ? tasks : [{ status }]);

function tryHere(
  shell: Shell,
  stage: Stage,
  { input, piped = false, background }: Connection,
): Started | undefined {
  const { io } = shell;
  const place = background ? 'background' : 'beside';
  const tail = tailOf(shell, stage.node);
  const launch = new Launch(tail, place);
  const finite = isFinite(shell, stage.node, tail, piped);
  const tolerated: Effect[] = !finite ? [] : background ? ['change'] : ['change', 'child'];
  const trial = new Trial(io, tolerated, PATIENCE_MS[place]);
  const check = (length: number): void => {
    trial.checkSize(length);
    shell.runtime.budget.checkString(length);
  };
  const output = piped ? new Capture(io.plumbing, check).retain() : undefined;
  try {
    const status = trial.run(() => runHere(shell, stage, { input, output }, launch));
    return status === undefined ? undefined : { tasks: tasksOf(launch, status), output: output?.toInput() };
  } finally {
    output?.release();
  }
}

function startElsewhere(
  shell: Shell,
  stage: Stage,
  { input, piped, background = false }: Connection,
): Started {
  const pipe = piped ? newPipe(shell) : undefined;
  return {
    tasks: [{ pid: fork(shell, stage, { input, output: pipe?.writer }, background) }],
    output: pipe?.reader,
  };
}

/**
 * Where nothing can run beside the shell, a stage runs to its end first. One that fills its pipe is stopped as if
 * its reader had gone, which is right unless the reader then asks for more.
 */
function runInTurn(shell: Shell, stage: Stage, { input, piped, background }: Connection): Started {
  const { budget } = shell.runtime;
  const tail = tailOf(shell, stage.node);
  const launch = new Launch(tail, background ? 'background' : 'beside');
  const leastWrite = isFinite(shell, stage.node, undefined, true) ? 0 : LEAST_WRITE;
  let room = Math.min(budget.limits.outputBytes / 4, budget.limits.stringLength / 4, LARGEST_PIPE);
  let stopped = false;
  const check = (length: number, added: number): void => {
    if (leastWrite === 0) budget.checkString(length);
    else if ((stopped = room < 0)) throw errnoError('EPIPE');
    room -= Math.max(added, leastWrite);
  };
  const output = piped ? new Capture(shell.io.plumbing, check).retain() : undefined;
  try {
    const status = runHere(shell, stage, { input, output }, launch);
    const atEnd = (): void => {
      if (stopped) throw budget.exceeded('outputBytes');
    };
    return { tasks: tasksOf(launch, status), output: output?.toInput(atEnd) };
  } finally {
    output?.release();
  }
}

/** Starts a stage that is to run beside the shell, in the cheapest way that cannot deadlock. */
export function startStage(shell: Shell, stage: Stage, connection: Connection): Started {
  connection.input?.retain();
  try {
    const movable = isMovable(shell);
    const started = movable ? tryHere(shell, stage, connection) : undefined;
    if (started) return started;
    // Running in turn is no substitute for the background.
    const moves = (movable || connection.background) && canFork(shell);
    return (moves ? startElsewhere : runInTurn)(shell, stage, connection);
  } finally {
    connection.input?.release();
  }
}

/** Starts a whole pipeline beside the shell. */
export function startStages(shell: Shell, stages: readonly Stage[], connection: Connection): Started {
  const tasks: Task[] = [];
  let { input } = connection;
  try {
    for (const [at, stage] of stages.entries()) {
      const piped = at < stages.length - 1 || connection.piped;
      const started = startStage(shell, stage, { ...connection, input, piped });
      tasks.push(...started.tasks);
      input = started.output;
    }
  } catch (error) {
    childrenOf(shell).destroy(tasks);
    throw error;
  }
  return { tasks, output: input };
}
