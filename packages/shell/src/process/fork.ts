// In place of fork(): a new process gets a snapshot of the shell, and runs one command.
import {
  directoryStack,
  type Host,
  isZshError,
  type Limits,
  type ModulesSnapshot,
  namedDirectories,
  registryOf,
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
import { BACKGROUND_IGNORED, BACKGROUND_NICENESS } from './external';
import { jobState } from './jobs';
import { PermitServer, remotePermits } from './permits';
import { signalsOf } from './signals';
import { connect, type Ends, pipesOf, runPiped, type Stage } from './stage';

/** One stream, and the descriptors that share it. */
interface Opening {
  readonly descriptors: readonly number[];
  readonly traits: StreamTraits;
}

interface Snapshot {
  readonly command: { node: Command; firstLine: number | undefined; input: boolean; output: boolean };
  /** The descriptors that carry the standard input and output which the command's pipes hide. */
  readonly hidden: readonly (number | undefined)[];
  readonly limits: Limits;
  readonly system: Pick<System, 'pid' | 'parentPid'> | undefined;
  readonly ignored: readonly string[];
  readonly nice: boolean;
  readonly openings: readonly Opening[];
  /** Whether two more streams follow, through which to ask leave for each command. */
  readonly guarded: boolean;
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

const origin = (): { resumed: boolean; system?: System } => ({ resumed: false });

/** Whether this process is a copy, so that `$$` is another's. */
export const isResumed = ({ runtime }: Shell): boolean => runtime.state(origin).resumed;

/** Of the process itself. A resumed shell's host has the first shell's ids, as `$$` must. */
export const ownSystem = ({ runtime }: Shell): System | undefined =>
  runtime.state(origin).system ?? runtime.host.system;

export const canFork = ({ runtime }: Shell): boolean => runtime.host.processes?.startShell !== undefined;

/** Whether a stage may be tried here and then moved. A module that was passed in as an object cannot move. */
export function isMovable({ runtime }: Shell): boolean {
  const { host } = runtime;
  // Reading `processes` may load a native library.
  if (!host.commands || !('processes' in host)) return false;
  return [...registryOf(runtime).passed.keys()].every((name) => host.modules && name.startsWith('zsh/'));
}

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
  const traitsOf = (channel: Channel): StreamTraits =>
    channel instanceof StreamChannel ? channel.traits : {};
  return {
    openings: Array.from(shared, ([channel, descriptors]) => ({ descriptors, traits: traitsOf(channel) })),
    streams: Array.from(shared.keys(), (channel) => channel.lend()),
  };
}

const SUBSTITUTION = /[$<>=]\(|`|\$\{[\s|{]/;

const maySubstitute = (node: Command): boolean =>
  node.type === 'SimpleCommand' &&
  node.words.some((word) => word.type === 'Word' && SUBSTITUTION.test(word.raw));

/** Runs a stage in another process, and returns its id. */
export function fork(shell: Shell, { node, firstLine }: Stage, ends: Ends, background: boolean): number {
  const { runtime, io } = shell;
  const { system, processes, commands } = runtime.host;
  const permits = commands?.permits?.bind(commands);
  io.trial?.before('child');
  io.flush();
  return runtime.subshell(() => {
    const pipes = pipesOf(shell, node, ends.input !== undefined, ends.output !== undefined);
    // A process that holds them keeps their other ends waiting, so it gets them only if it may use them.
    const used = maySubstitute(node) ? [pipes.hiddenInput, pipes.hiddenOutput] : [];
    const hidden = used.map((channel) => channel && io.allocate(channel));
    connect(shell, ends);
    const { openings, streams } = lendAll(shell);
    const state: Snapshot = {
      command: { node, firstLine, input: pipes.input, output: pipes.output },
      hidden,
      limits: runtime.budget.limits,
      system: system && { pid: system.pid, parentPid: system.parentPid },
      ignored: [...signalsOf(shell).ignored, ...(background ? BACKGROUND_IGNORED : [])],
      nice: background && runtime.options.bgNice,
      openings,
      guarded: permits !== undefined,
      place: snapshotPlace(shell),
      modules: snapshotModules(runtime),
      params: snapshotParams(runtime),
      shell: snapshotShell(shell),
    };
    const remote = permits ? new PermitServer(io.plumbing, permits).remote : [];
    try {
      return processes?.startShell?.({ state, streams: [...streams, ...remote] }) ?? 0;
    } finally {
      for (const stream of remote) stream.close();
    }
  });
}

function restore(host: Host, config: ShellConfig, state: Snapshot, streams: readonly Stream[]): Shell {
  const system = host.system && { ...host.system, ...state.system };
  const [questions, answers] = streams.slice(state.openings.length);
  const commands =
    state.guarded && host.commands
      ? { ...host.commands, permits: remotePermits(questions, answers) }
      : host.commands;
  const shell = newShell({
    ...config,
    limits: state.limits,
    host: { ...host, system, commands, environment: undefined, streams: new Map() },
  });
  const { runtime, io } = shell;
  Object.assign(runtime.state(origin), { resumed: true, system: host.system });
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

/** Frees a descriptor, and keeps its channel for as long as the process lasts. */
function takeOut({ io }: Shell, fd: number | undefined): Channel | undefined {
  if (fd === undefined) return undefined;
  const channel = io.get(fd)?.retain();
  io.set(fd, undefined);
  return channel;
}

/** The other end of `fork`: runs what the parent has handed over, and returns the status to end the process with. */
export function resumeShell(host: Host, config: ShellConfig = {}): number {
  const inheritance = host.processes?.inheritance?.();
  if (!inheritance) throw new Error('no shell has started this process');
  const state = inheritance.state as Snapshot;
  const shell = restore(host, config, state, inheritance.streams);
  // Not sooner, since the first shell may be waiting for this one to start.
  if (state.nice) host.processes?.lowerPriority?.(0, BACKGROUND_NICENESS);
  const { node, firstLine, input, output } = state.command;
  const [hiddenInput, hiddenOutput] = state.hidden.map((fd) => takeOut(shell, fd));
  const pipes = { input, output, hiddenInput, hiddenOutput };
  const run = (): number =>
    runPiped(shell, { node, step: compileCommandIn(newContext(shell, firstLine), node) }, pipes);
  try {
    return shell.runtime.budget.meter(() => runToEnd(shell, run));
  } catch (error) {
    if (!isZshError(error)) throw error;
    shell.runtime.warn(error.message);
    return 1;
  } finally {
    closeShell(shell);
  }
}
