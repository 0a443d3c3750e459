import { compileQuoted, compileScalar, compileWords, getScalar } from '@zshkit/core/internal';
import type { ProcessSubstitution, Redirection } from '@zshkit/syntax';
import type { Shell, Step } from '../shell';
import type { Channel } from './channel';
import { startProducer, startConsumer } from './process-substitution';
import { type Direction, RedirectionFailure, RedirectionFrame } from './redirection-frame';
import {
  allocateNamed,
  checkDescriptorName,
  closeNamed,
  duplicateTarget,
  openTarget,
} from './redirection-targets';
import { TextChannel } from './sources';

/** Runs `body` with the redirections in place; `permanent` leaves them so. Returns 1 where one cannot be made. */
export type Redirected = (body: Step, permanent?: boolean) => number;

type Action = (frame: RedirectionFrame) => void;

export const directionOf = ({ operator }: Redirection): Direction =>
  operator.startsWith('<') ? 'input' : 'output';

/** The descriptor that it redirects, or the parameter that names one. */
export const descriptorOf = (node: Redirection): number | string =>
  node.descriptor ?? (directionOf(node) === 'input' ? 0 : 1);

function attach(
  shell: Shell,
  frame: RedirectionFrame,
  node: Redirection,
  channel: Channel,
  both: boolean,
): void {
  const descriptor = descriptorOf(node);
  channel.retain();
  try {
    if (typeof descriptor === 'string') allocateNamed(shell, descriptor, channel);
    else frame.add(descriptor, channel, directionOf(node));
    if (both) frame.add(2, channel, 'output');
  } finally {
    channel.release();
  }
}

/** Only under MULTIOS is the word a pattern, or more than one name. */
function compileNames({ runtime }: Shell, { target }: Redirection): () => string[] {
  let many: (() => string[]) | undefined;
  let one: (() => string) | undefined;
  const onNoMatch = (pattern: string): never => {
    throw runtime.error(`redirection failed (no match): ${pattern}`);
  };
  return () => {
    if (!runtime.options.multios) return [(one ??= compileScalar(runtime, target.parts, 'leading'))()];
    const names = (many ??= compileWords(runtime, [target], { onNoMatch }))();
    // A word that expands to nothing is an empty name.
    return names.length > 0 ? names : [''];
  };
}

function compileText(shell: Shell, node: Redirection): Action {
  const { runtime, io } = shell;
  const { hereDocument, target } = node;
  const text = hereDocument
    ? compileQuoted(runtime, hereDocument.parts)
    : compileScalar(runtime, target.parts, 'leading');
  return (frame) => {
    attach(shell, frame, node, new TextChannel(io.plumbing, hereDocument ? text() : `${text()}\n`), false);
  };
}

function compileFile(shell: Shell, node: Redirection): Action {
  const names = compileNames(shell, node);
  const both = node.operator.startsWith('&');
  return (frame) => {
    for (const name of names()) attach(shell, frame, node, openTarget(shell, node.operator, name), both);
  };
}

function duplicate(shell: Shell, frame: RedirectionFrame, node: Redirection, word: string): void {
  const descriptor = descriptorOf(node);
  if (word === '-') {
    if (typeof descriptor === 'string') closeNamed(shell, descriptor);
    else frame.close(descriptor);
    return;
  }
  if (typeof descriptor === 'string') checkDescriptorName(shell, descriptor);
  const channel = duplicateTarget(shell, word, directionOf(node));
  if (!channel && node.operator === '<&') throw shell.runtime.error('file number expected');
  attach(shell, frame, node, channel ?? openTarget(shell, '&>', word), !channel);
}

function compileDuplication(shell: Shell, node: Redirection): Action {
  const words = compileNames(shell, node);
  return (frame) => {
    for (const word of words()) duplicate(shell, frame, node, word);
  };
}

/** `< <(list)` and `> >(list)` need no name, and the second is waited for. */
function compileProcess(shell: Shell, node: Redirection, process: ProcessSubstitution): Action {
  return (frame) => {
    if (process.operator === '<') {
      attach(shell, frame, node, startProducer(shell, process), false);
      return;
    }
    const { channel, finish } = startConsumer(shell, process);
    attach(shell, frame, node, channel, node.operator.startsWith('&'));
    if (typeof node.descriptor !== 'string') frame.readers.push(finish);
  };
}

function compileAction(shell: Shell, node: Redirection): Action {
  const { operator, target } = node;
  if (operator.startsWith('<<')) return compileText(shell, node);
  const [part] = target.parts;
  const direction = directionOf(node) === 'input' ? '<' : '>';
  if (target.parts.length === 1 && part?.type === 'ProcessSubstitution' && part.operator === direction)
    return compileProcess(shell, node, part);
  return compileFile(shell, node);
}

function compileRedirection(shell: Shell, node: Redirection): Action {
  const { operator, descriptor } = node;
  if (operator === '<&' || operator === '>&') return compileDuplication(shell, node);
  const action = compileAction(shell, node);
  if (typeof descriptor !== 'string') return action;
  return (frame) => {
    checkDescriptorName(shell, descriptor);
    action(frame);
  };
}

function newFrame({ io, runtime }: Shell, nodes: readonly Redirection[]): RedirectionFrame {
  const frame = new RedirectionFrame(io, runtime.options.multios);
  if (io.piping?.redirections === nodes) {
    if (io.piping.input) frame.notePipe(0, 'input');
    if (io.piping.output) frame.notePipe(1, 'output');
    io.piping = undefined;
  }
  return frame;
}

function perform(shell: Shell, frame: RedirectionFrame, actions: readonly Action[]): boolean {
  try {
    for (const action of actions) action(frame);
    return true;
  } catch (error) {
    if (!(error instanceof RedirectionFailure)) throw error;
    frame.restore();
    shell.runtime.warn(error.message);
    return false;
  }
}

const closesOutput = (node: Redirection): boolean => node.target.raw === '-' && descriptorOf(node) === 1;

/** `simple` says that they belong to a simple command. */
export function compileRedirections(shell: Shell, nodes: readonly Redirection[], simple = false): Redirected {
  const { io } = shell;
  const actions = nodes.map((node) => compileRedirection(shell, node));
  const closing = simple && nodes.some(closesOutput) ? 1 : 0;
  return (body, permanent = false) => {
    const frame = newFrame(shell, nodes);
    let status = 1;
    io.closedOnPurpose += closing;
    try {
      if (perform(shell, frame, actions)) {
        if (permanent) frame.keep();
        status = body();
      }
    } finally {
      io.closedOnPurpose -= closing;
      frame.restore();
    }
    for (const finish of frame.readers) finish();
    return status;
  };
}

/** The command that stands in where there are only redirections. */
export function nullCommand({ runtime }: Shell, nodes: readonly Redirection[]): string {
  const { cshNullcmd, shNullcmd } = runtime.options;
  if (shNullcmd && !cshNullcmd) return ':';
  const command = getScalar(runtime, 'NULLCMD');
  if (!command || cshNullcmd) throw runtime.error('redirection with no command');
  const reader =
    nodes.length === 1 && nodes[0]?.operator === '<' ? getScalar(runtime, 'READNULLCMD') : undefined;
  return reader === undefined || reader === '' ? command : reader;
}
