import { compileScalar, getScalar, type Stream } from '@zshkit/core/internal';
import type { ProcessSubstitution } from '@zshkit/syntax';
import { inContext, parseCode, readSubstitution, substitutionCode } from '../compile/code';
import { newContext } from '../compile/context';
import { childrenOf } from '../process/children';
import { canFork } from '../process/fork';
import { signalsOf } from '../process/signals';
import { isExternal } from '../process/shape';
import { type Stage, stagesOfList } from '../process/stage';
import { newPipe, startStages } from '../process/start';
import type { Shell } from '../shell';
import type { Channel } from './channel';
import { errnoOf, errnoText } from './errno';
import { hostPath } from './files';
import { Capture } from './sinks';
import { NullChannel, TextChannel } from './sources';
import { StreamChannel } from './stream-channel';
import { beforePipe, loneInput } from './substitution';

const CREATION_ATTEMPTS = 100;

function stagesOf(shell: Shell, { source }: ProcessSubstitution): Stage[] {
  const list = readSubstitution(shell, 'process', () => parseCode(shell, source, shell.runtime.line));
  return stagesOfList(newContext(shell, 0), list);
}

/** Starts `<(list)`, and returns the channel that reads its output. */
export function startProducer(shell: Shell, node: ProcessSubstitution): Channel {
  const stages = stagesOf(shell, node);
  const { tasks, output } = inContext(shell, 'outsubst', () => startStages(shell, stages, { piped: true }));
  childrenOf(shell).abandon(tasks);
  return output ?? new TextChannel(shell.io.plumbing, '');
}

interface Consumer {
  readonly channel: Channel;
  /** Waits for it, once the channel has been closed. */
  readonly finish: () => void;
}

/** Collects its input, and runs it when the last writer has closed the channel. */
class LateConsumer extends Capture {
  constructor(
    private readonly shell: Shell,
    private readonly stages: readonly Stage[],
  ) {
    super(shell.io.plumbing, (length) => {
      shell.runtime.budget.checkString(length);
    });
    // It must not see the redirections of the command that feeds it.
    this.descriptors = shell.io.entries().map(([fd, channel]) => [fd, channel.retain()]);
  }

  private readonly descriptors: [number, Channel][];

  protected override close(): void {
    const { shell } = this;
    const input = this.toInput();
    try {
      shell.runtime.subshell(() => {
        for (const [fd, channel] of this.descriptors) shell.io.set(fd, channel);
        childrenOf(shell).finish(startStages(shell, this.stages, { input }).tasks);
      });
    } finally {
      for (const [, channel] of this.descriptors) channel.release();
    }
  }
}

/** Starts `>(list)`. */
export function startConsumer(shell: Shell, node: ProcessSubstitution): Consumer {
  const stages = stagesOf(shell, node);
  const external = shell.runtime.host.processes && stages.every((stage) => isExternal(shell, stage));
  if (!external && !canFork(shell))
    return { channel: new LateConsumer(shell, stages), finish: () => undefined };
  const { reader, writer } = newPipe(shell);
  const children = childrenOf(shell);
  const { tasks } = inContext(shell, 'insubst', () => startStages(shell, stages, { input: reader }));
  // In zsh the writer is nearly always the quicker, and so never sees that nobody reads.
  if (tasks.every(({ pid }) => pid === undefined)) {
    writer.retain().release();
    return { channel: new NullChannel(shell.io.plumbing), finish: () => undefined };
  }
  children.abandon(tasks);
  return { channel: writer, finish: () => void children.finish(tasks) };
}

/** Gives a channel a name that lasts as long as the command. `finish` runs then, unless the script has kept it open. */
function nameOf({ io }: Shell, channel: Channel, finish?: () => void): string {
  const fd = io.allocate(channel);
  io.hold(() => {
    if (io.get(fd) === channel) io.set(fd, undefined);
    if (!channel.isRetained) finish?.();
  });
  return `/dev/fd/${fd}`;
}

function createTemporary(shell: Shell): { name: string; stream: Stream } | undefined {
  const { runtime } = shell;
  const { files } = runtime.host;
  // A job may outlive the shell, so it needs a process of its own to remove the file.
  shell.io.trial?.before('child');
  for (let attempt = 1; files; attempt++) {
    const unique = Math.random().toString(36).slice(2, 8);
    const name =
      (getScalar(runtime, 'TMPPREFIX') ?? '/tmp/zsh') + unique + (getScalar(runtime, 'TMPSUFFIX') ?? '');
    const path = hostPath(runtime, name);
    try {
      const stream = files.open(path, { write: true, create: 0o600, exclusive: true });
      signalsOf(shell).holdGuarded(() => {
        if (files.stat(path, false)?.kind === 'file') files.remove(path);
      });
      return { name, stream };
    } catch (error) {
      if (['EROFS', 'EACCES', 'ENOENT'].includes(errnoOf(error))) break;
      if (errnoOf(error) !== 'EEXIST' || attempt === CREATION_ATTEMPTS)
        throw runtime.error(`process substitution failed: ${errnoText(error)}`);
    }
  }
  return undefined;
}

function compileWriter(shell: Shell, node: ProcessSubstitution): () => void {
  const input = loneInput(node.body);
  if (input?.operator === '<<<') {
    const text = compileScalar(shell.runtime, input.target.parts, 'leading');
    return () => {
      shell.io.write(1, `${text()}\n`);
    };
  }
  const code = substitutionCode(shell, node);
  return () => {
    const body = readSubstitution(shell, 'process', code);
    beforePipe(shell, 0, () => shell.subshell(() => inContext(shell, 'equalsubst', body), true));
  };
}

/** `=(list)`. Where no temporary file is granted, a descriptor stands in. */
function compileTemporaryFile(shell: Shell, node: ProcessSubstitution): () => string {
  const { io } = shell;
  const write = compileWriter(shell, node);
  return () => {
    const file = createTemporary(shell);
    if (!file) return nameOf(shell, new TextChannel(io.plumbing, io.capture(write)));
    io.with(1, new StreamChannel(io.plumbing, file.stream), write);
    return file.name;
  };
}

export function compileProcessSubstitution(shell: Shell, node: ProcessSubstitution): () => string {
  if (node.operator === '=') return compileTemporaryFile(shell, node);
  if (node.operator === '<')
    return () =>
      nameOf(
        shell,
        beforePipe(shell, 0, () => startProducer(shell, node)),
      );
  return () => {
    const { channel, finish } = beforePipe(shell, 1, () => startConsumer(shell, node));
    return nameOf(shell, channel, finish);
  };
}
