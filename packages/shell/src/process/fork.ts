// In place of fork(): a new process gets a snapshot of the shell, and runs one command.
import {
  directoryStack,
  type Host,
  isZshError,
  type Limits,
  type ModulesSnapshot,
  namedDirectories,
  restoreModules,
  restoreParams,
  snapshotModules,
  snapshotParams,
  type Stream,
  type System,
} from '@zshkit/core/internal';
import type { Command } from '@zshkit/syntax';
import { previousDirectory } from '../builtins/directories/cd';
import { compileCommandIn } from '../compile/command';
import { newContext } from '../compile/context';
import { runToEnd } from '../compile/exit';
import { newShell, type ShellConfig } from '../create';
import type { Channel } from '../io/channel';
import { closeShell } from '../io/collect';
import { umaskOf } from '../io/files';
import { StreamChannel, type StreamTraits } from '../io/stream-channel';
import type { Shell } from '../shell';
import { restoreShell, type ShellSnapshot, snapshotShell } from '../snapshot';
import { commandTable } from './command-table';
import { BACKGROUND_IGNORED } from './external';
import { jobState } from './jobs';
import { signalsOf } from './signals';
import { connect, type Ends, runPiped, type Stage } from './stage';

/** One stream, and the descriptors that share it. */
interface Opening {
  readonly descriptors: readonly number[];
  readonly traits: StreamTraits;
}

interface Snapshot {
  readonly command: { node: Command; firstLine: number | undefined; input: boolean; output: boolean };
  readonly limits: Limits;
  readonly system: Pick<System, 'pid' | 'parentPid'> | undefined;
  readonly ignored: readonly string[];
  readonly openings: readonly Opening[];
  readonly place: Place;
  readonly modules: ModulesSnapshot;
  readonly params: ReturnType<typeof snapshotParams>;
  readonly shell: ShellSnapshot;
}

interface Place {
  readonly directory: string;
  readonly previous: string | undefined;
  readonly stack: readonly string[];
  readonly names: [string, string][];
  readonly commands: [string, string][];
  readonly umask: number;
  readonly lastPid: number;
}

const origin = (): { resumed: boolean } => ({ resumed: false });

/** Whether this process is a copy, so that `$$` is another's. */
export const isResumed = ({ runtime }: Shell): boolean => runtime.state(origin).resumed;

export const canFork = ({ runtime }: Shell): boolean => runtime.host.processes?.startShell !== undefined;

function snapshotPlace({ runtime }: Shell): Place {
  return {
    directory: runtime.directory,
    previous: runtime.state(previousDirectory).value,
    stack: directoryStack(runtime).value,
    names: namedDirectories(runtime).entries(),
    commands: commandTable(runtime).entries(),
    umask: runtime.state(umaskOf).value,
    lastPid: runtime.state(jobState).lastPid.value,
  };
}

function restorePlace({ runtime }: Shell, place: Place): void {
  runtime.directory = place.directory;
  runtime.state(previousDirectory).value = place.previous;
  directoryStack(runtime).value = place.stack;
  for (const [name, path] of place.names) namedDirectories(runtime).set(name, path);
  for (const [name, path] of place.commands) commandTable(runtime).set(name, path);
  runtime.state(umaskOf).value = place.umask;
  runtime.state(jobState).lastPid.value = place.lastPid;
}

function lendAll({ io }: Shell): { openings: Opening[]; streams: Stream[] } {
  const shared = new Map<Channel, number[]>();
  for (const [fd, channel] of io.entries()) shared.set(channel, [...(shared.get(channel) ?? []), fd]);
  const traitsOf = (channel: Channel): StreamTraits => (channel instanceof StreamChannel ? channel.traits : {});
  return {
    openings: Array.from(shared, ([channel, descriptors]) => ({ descriptors, traits: traitsOf(channel) })),
    streams: Array.from(shared.keys(), (channel) => channel.lend()),
  };
}

/** Runs a stage in another process, and returns its id. */
export function fork(shell: Shell, { node, firstLine }: Stage, ends: Ends, background: boolean): number {
  const { runtime, io } = shell;
  const { system, processes } = runtime.host;
  io.trial?.before('child');
  io.flush();
  return runtime.subshell(() => {
    connect(shell, ends);
    const { openings, streams } = lendAll(shell);
    const state: Snapshot = {
      command: { node, firstLine, input: ends.input !== undefined, output: ends.output !== undefined },
      limits: runtime.budget.limits,
      system: system && { pid: system.pid, parentPid: system.parentPid },
      ignored: [...signalsOf(shell).ignored, ...(background ? BACKGROUND_IGNORED : [])],
      openings,
      place: snapshotPlace(shell),
      modules: snapshotModules(runtime),
      params: snapshotParams(runtime),
      shell: snapshotShell(shell),
    };
    return processes?.startShell?.({ state, streams }) ?? 0;
  });
}

function restore(host: Host, config: ShellConfig, state: Snapshot, streams: readonly Stream[]): Shell {
  const system = host.system && { ...host.system, ...state.system };
  const shell = newShell({ ...config, limits: state.limits, host: { ...host, system, environment: undefined, streams: new Map() } });
  const { runtime, io } = shell;
  runtime.state(origin).resumed = true;
  streams.forEach((stream, at) => {
    const channel = new StreamChannel(io.plumbing, stream, state.openings[at]?.traits);
    for (const fd of state.openings[at]?.descriptors ?? []) io.set(fd, channel);
  });
  runtime.directory = state.place.directory;
  restoreModules(runtime, state.modules);
  restoreParams(runtime, state.params);
  restoreShell(shell, state.shell);
  restorePlace(shell, state.place);
  for (const signal of state.ignored) signalsOf(shell).changed(signal, 'ignore');
  shell.subshellDepth++;
  return shell;
}

/** The other end of `fork`: runs what the parent has handed over, and returns the status to end the process with. */
export function resumeShell(host: Host, config: ShellConfig = {}): number {
  const inheritance = host.processes?.inheritance?.();
  if (!inheritance) throw new Error('no shell has started this process');
  const state = inheritance.state as Snapshot;
  const shell = restore(host, config, state, inheritance.streams);
  const { node, firstLine, input, output } = state.command;
  const run = (): number => runPiped(shell, { node, step: compileCommandIn(newContext(shell, firstLine), node) }, input, output);
  try {
    return runToEnd(shell, run);
  } catch (error) {
    if (!isZshError(error)) throw error;
    shell.runtime.warn(error.message);
    return 1;
  } finally {
    closeShell(shell);
  }
}
