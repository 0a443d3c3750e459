import { childrenOf } from '../process/children';
import { hasRunningJobs, visibleJobs } from '../process/jobs';
import type { Shell, Step } from '../shell';
import { Capture } from './sinks';
import { TextChannel } from './sources';
import { StreamChannel } from './stream-channel';

interface Collected {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

interface Collectors {
  readonly stdout: Capture;
  readonly stderr: Capture;
  size: number;
}

/** They last from run to run, so what a background job prints late comes with the next. */
function collectorsOf(shell: Shell): Collectors {
  const { budget } = shell.runtime;
  const check = (_length: number, added: number): void => {
    if ((collectors.size += added) > budget.limits.outputBytes) throw budget.exceeded('outputBytes');
  };
  const capture = (): Capture => new Capture(shell.io.plumbing, check).retain();
  const collectors = { stdout: capture(), stderr: capture(), size: 0 };
  return collectors;
}

const idleCollectors = (): Collectors[] => [];

function takeOutput(shell: Shell, status: number, { stdout, stderr }: Collectors): Collected {
  shell.io.flush();
  shell.io.plumbing.drain();
  childrenOf(shell).abandon([]);
  if (hasRunningJobs(shell)) return { status, stdout: stdout.takeText(), stderr: stderr.takeText() };
  return { status, stdout: stdout.finishText(), stderr: stderr.finishText() };
}

/** Runs `body` with the standard descriptors in memory. */
export function collectOutput(shell: Shell, stdin: string | undefined, body: Step): Collected {
  const { io, runtime } = shell;
  const idle = runtime.state(idleCollectors);
  const collectors = idle.pop() ?? collectorsOf(shell);
  const { held } = io;
  const run = (): number => {
    try {
      return body();
    } finally {
      io.release(held);
    }
  };
  collectors.size = 0;
  try {
    const input = new TextChannel(io.plumbing, stdin ?? '');
    const status = io.with(1, collectors.stdout, () =>
      io.with(2, collectors.stderr, () => io.with(0, input, run)),
    );
    const collected = takeOutput(shell, status, collectors);
    idle.push(collectors);
    return collected;
  } catch (error) {
    // Nobody could wait for them after a limit.
    childrenOf(shell).destroy(visibleJobs(shell).flatMap((job) => job.tasks));
    collectors.stdout.release();
    collectors.stderr.release();
    throw error;
  }
}

/** Ends all input and output, as the process is about to end. */
export function closeShell({ io }: Shell): void {
  const { plumbing } = io;
  io.release(0);
  // The host's own streams are left for the process's end, so that a crash can still be reported.
  for (const [fd, channel] of io.entries())
    if (channel instanceof StreamChannel) channel.giveBack();
    else io.set(fd, undefined);
  plumbing.flush();
  plumbing.drain();
  while (plumbing.pumping && [...plumbing.pumps].some((pump) => pump.holdsData)) plumbing.pause();
}
