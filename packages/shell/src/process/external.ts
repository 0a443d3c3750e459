import { exportedEnvironment, type Invocation, type Stream } from '@zshkit/core/internal';
import type { Command } from '@zshkit/syntax';
import { changesDirectory } from '../builtins/directories/auto-cd';
import { cd } from '../builtins/directories/cd';
import { runBuiltin } from '../compile/lookup';
import { callNamed } from '../functions/call';
import type { Channel } from '../io/channel';
import { errnoError, errnoOf, errnoText } from '../io/errno';
import { fileStatus, hostPath, umaskOf } from '../io/files';
import { Tee } from '../io/sinks';
import type { Shell } from '../shell';
import { childrenOf, statusOfEnding } from './children';
import { candidatesFor, commandTable, DEFAULT_PATH, findCommand, isExecutable } from './command-table';
import { outerLevel, replacesShell } from './last-command';
import { type Launch, launchFor } from './launch';
import { signalsOf } from './signals';

export interface ExternalOptions {
  /** The command in the tree, by which a pipeline knows its own stage. */
  readonly node?: Command;
  /** `exec`. Where the process cannot be replaced, the command is run and its status returned. */
  readonly replace?: boolean;
  readonly argv0?: string;
  readonly emptyEnvironment?: boolean;
  /** `command -p` */
  readonly defaultPath?: boolean;
}

/** Everything but the streams, which cost system calls. */
type Request = Omit<Invocation, 'streams'>;

const NOT_EXECUTABLE = 126;
const NOT_FOUND = 127;

/** Without job control, a job in the background ignores the keyboard's signals. */
export const BACKGROUND_IGNORED = ['INT', 'QUIT'];
/** What BG_NICE adds to a job's niceness. */
export const BACKGROUND_NICENESS = 5;

const inherited = ({ io }: Shell): [number, Channel][] => io.entries().filter(([fd]) => fd >= 0);

function locate(shell: Shell, name: string, how: ExternalOptions): string | undefined {
  const { runtime } = shell;
  if (!runtime.host.commands) return undefined;
  const path = how.defaultPath ? DEFAULT_PATH : undefined;
  const found = path
    ? candidatesFor(runtime, name, path).find((candidate) => isExecutable(runtime, candidate))
    : findCommand(shell, name);
  if (found !== undefined || name.includes('/')) return found ?? name;
  // A file that cannot be run is tried too, for the sake of its error.
  return candidatesFor(runtime, name, path).find((candidate) => fileStatus(shell, candidate, true));
}

function reportNotFound(shell: Shell, argv: readonly string[]): number {
  const handler = 'command_not_found_handler';
  if (shell.functions.has(handler)) return shell.subshell(() => callNamed(shell, handler, argv) ?? NOT_FOUND);
  shell.runtime.warn(`command not found: ${argv[0] ?? ''}`);
  return NOT_FOUND;
}

function requestFor(shell: Shell, path: string, argv: readonly string[], how: ExternalOptions): Request {
  const { runtime } = shell;
  const environment = new Map(how.emptyEnvironment ? [] : exportedEnvironment(runtime));
  const name = how.argv0 ?? environment.get('ARGV0');
  environment.delete('ARGV0');
  if (how.replace && environment.has('SHLVL')) environment.set('SHLVL', outerLevel(shell));
  if (!how.emptyEnvironment) environment.set('_', hostPath(runtime, path));
  const background = launchFor(shell, how.node)?.place === 'background';
  return {
    path: hostPath(runtime, path),
    spelling: path,
    argv: name === undefined ? argv : [name, ...argv.slice(1)],
    environment,
    directory: runtime.directory,
    umask: runtime.state(umaskOf).value,
    ignoredSignals: [...signalsOf(shell).ignored, ...(background ? BACKGROUND_IGNORED : [])],
  };
}

/** On a host without processes. */
function runToEnd(shell: Shell, request: Request): number {
  const { budget, host } = shell.runtime;
  const streams = new Map<Channel, Stream>();
  for (const [, channel] of inherited(shell))
    if (!streams.has(channel)) streams.set(channel, channel.adapt());
  try {
    const byNumber = inherited(shell).map(
      ([fd, channel]) => [fd, streams.get(channel) ?? channel.adapt()] as const,
    );
    const ending = host.commands?.run({ ...request, streams: new Map(byNumber) }, budget.checkTime());
    budget.checkTime();
    return statusOfEnding(ending ?? NOT_FOUND);
  } finally {
    for (const [channel, stream] of streams) if (stream !== channel.stream) stream.close();
  }
}

/** A multio that the stage has opened needs the stage to stay and serve it. */
function usableLaunch(shell: Shell, node: Command | undefined): Launch | undefined {
  const launch = launchFor(shell, node);
  if (!launch || launch.place === 'last') return launch;
  const served = inherited(shell).some(
    ([, channel]) => channel instanceof Tee && channel.serial >= launch.firstChannel,
  );
  return served ? undefined : launch;
}

function run(shell: Shell, request: Request, how: ExternalOptions): number {
  const { io, runtime } = shell;
  const { processes } = runtime.host;
  const launch = processes && usableLaunch(shell, how.node);
  if (launch && launch.place !== 'last') io.trial?.beforeLaunch();
  else io.trial?.before(processes ? 'child' : 'wait');
  if (runtime.host.commands?.permits?.(request) === false) throw errnoError('EPERM');
  io.flush();
  if (!processes) return runToEnd(shell, request);
  const invocation = {
    ...request,
    streams: new Map(inherited(shell).map(([fd, channel]) => [fd, channel.lend()])),
  };
  const alone = runtime.journal.epoch === 0 && !io.plumbing.pumping && io.held === 0;
  if (how.replace && alone) shell.onExec?.();
  if (how.replace && alone) processes.replace?.(invocation);
  const pid = processes.start(invocation);
  if (!launch) return childrenOf(shell).finish([{ pid }])[0] ?? 0;
  if (launch.place === 'background' && runtime.options.bgNice)
    processes.lowerPriority?.(pid, BACKGROUND_NICENESS);
  launch.tasks.push({ pid, cleanup: io.adopt(launch.held) });
  return 0;
}

function reportFailure(shell: Shell, name: string, path: string, error: unknown): number {
  const code = errnoOf(error);
  const { interpreter } = error as { interpreter?: string };
  const message = interpreter
    ? `${path}: bad interpreter: ${interpreter}: ${errnoText(error)}`
    : `${errnoText(error)}: ${name}`;
  shell.runtime.warn(message);
  return code === 'EACCES' || code === 'ENOEXEC' || code === 'EPERM' ? NOT_EXECUTABLE : NOT_FOUND;
}

export function runExternal(shell: Shell, argv: readonly string[], asked: ExternalOptions = {}): number {
  const [name = ''] = argv;
  if (changesDirectory(shell, argv, asked.node)) return runBuiltin(shell, 'cd', cd, ['--', name]);
  const how = { ...asked, replace: replacesShell(shell, asked.node, asked.replace === true) };
  const path = locate(shell, name, how);
  if (path === undefined) return reportNotFound(shell, argv);
  try {
    return run(shell, requestFor(shell, path, argv, how), how);
  } catch (error) {
    // A command that has moved since it was hashed is looked for again.
    const moved = errnoOf(error) === 'ENOENT' && !isExecutable(shell.runtime, path);
    if (moved && commandTable(shell.runtime).delete(name)) return runExternal(shell, argv, asked);
    return reportFailure(shell, name, path, error);
  }
}
