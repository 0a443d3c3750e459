import { assignNamed, describeType, getScalar, type OpenMode, setInteger } from '@zshkit/core/internal';
import type { RedirectionOperator } from '@zshkit/syntax';
import type { Shell } from '../shell';
import type { Channel } from './channel';
import { FROM_COPROCESS, TO_COPROCESS } from './descriptors';
import { errnoError, errnoOf, noteErrno } from './errno';
import { creationMode, fileStatus, openChannel } from './files';
import { type Direction, RedirectionFailure } from './redirection-frame';

const NUMBER = /^\d+$/;

/** Under NO_CLOBBER only a regular file is protected, and under CLOBBER_EMPTY only one with something in it. */
function openUnclobbered(shell: Shell, path: string, create: number): Channel {
  try {
    return openChannel(shell, path, { write: true, create, exclusive: true });
  } catch (error) {
    if (errnoOf(error) !== 'EEXIST') throw error;
    const status = fileStatus(shell, path, true);
    const spared = status?.kind === 'file' && !(shell.runtime.options.clobberEmpty && status.size === 0);
    if (!status || spared) throw errnoError('EEXIST');
    return openChannel(shell, path, { write: true });
  }
}

function openFor(shell: Shell, operator: RedirectionOperator, path: string): Channel {
  if (operator === '<') return openChannel(shell, path, { read: true });
  const { clobber, appendCreate } = shell.runtime.options;
  const create = creationMode(shell.runtime);
  const forced = clobber || operator.endsWith('|');
  let mode: OpenMode = { write: true, truncate: true, create };
  if (operator === '<>') mode = { read: true, write: true, create };
  else if (operator.includes('>>'))
    mode = { write: true, append: true, create: forced || appendCreate ? create : undefined };
  else if (!forced) return openUnclobbered(shell, path, create);
  return openChannel(shell, path, mode);
}

export function openTarget(shell: Shell, operator: RedirectionOperator, path: string): Channel {
  try {
    return openFor(shell, operator, path);
  } catch (error) {
    throw new RedirectionFailure(`${noteErrno(shell.runtime, error)}: ${path}`);
  }
}

/** What `>&word` or `<&word` duplicates; `undefined` where the word names no descriptor. */
export function duplicateTarget({ io }: Shell, word: string, direction: Direction): Channel | undefined {
  if (word !== 'p' && !NUMBER.test(word)) return undefined;
  const coprocess = direction === 'output' ? TO_COPROCESS : FROM_COPROCESS;
  const channel = io.get(word === 'p' ? coprocess : Number(word));
  if (!channel)
    throw new RedirectionFailure(`${word === 'p' ? 'coprocess' : Number(word)}: bad file descriptor`);
  return channel;
}

const isReadOnly = ({ runtime }: Shell, name: string): boolean =>
  describeType(runtime, name, false)?.includes('readonly') ?? false;

/** Refuses `{name}>` before any file is touched. */
export function checkDescriptorName(shell: Shell, name: string): void {
  const { runtime, io } = shell;
  if (isReadOnly(shell, name))
    throw new RedirectionFailure(`can't allocate file descriptor to readonly parameter ${name}`);
  const value = runtime.options.clobber ? '' : (getScalar(runtime, name) ?? '');
  if (NUMBER.test(value) && Number(value) > 9 && io.isOpen(Number(value)))
    throw new RedirectionFailure(`can't clobber parameter ${name} containing file descriptor ${value}`);
}

export function allocateNamed({ runtime, io }: Shell, name: string, channel: Channel): void {
  const descriptor = io.allocate(channel);
  if (name.includes('[')) assignNamed(runtime, name, String(descriptor));
  else setInteger(runtime, name, descriptor);
}

/** `{name}>&-` */
export function closeNamed(shell: Shell, name: string): void {
  const value = getScalar(shell.runtime, name) ?? '';
  if (isReadOnly(shell, name))
    throw new RedirectionFailure(`can't close file descriptor from readonly parameter ${name}`);
  if (!NUMBER.test(value))
    throw new RedirectionFailure(`parameter ${name} does not contain a file descriptor`);
  if (shell.io.isOpen(Number(value))) shell.io.set(Number(value), undefined);
  else shell.runtime.warn(`failed to close file descriptor ${value}: bad file descriptor`);
}
