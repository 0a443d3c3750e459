import { constants, openSync } from 'node:fs';
import type { Terminal } from '@zshkit/core';
import { orNothing } from './errors';
import { once } from './lazy';
import { ReadlineDisplay } from './line-display';
import { native } from './native';
import { DescriptorStream } from './streams';
import { setEditingMode, terminalSize } from './terminal';

const DEFAULT_COLUMNS = 80;

function openTerminal(path: string): Terminal | undefined {
  const fd = orNothing(() => openSync(path, constants.O_RDWR | constants.O_NOCTTY));
  if (fd === undefined) return undefined;
  const stream = new DescriptorStream(fd);
  if (!stream.isTerminal()) {
    stream.close();
    return undefined;
  }
  const columns = (): number => terminalSize(fd)?.columns ?? DEFAULT_COLUMNS;
  return {
    stream,
    size: () => terminalSize(fd),
    openDisplay: () => native() && new ReadlineDisplay(stream, columns, setEditingMode(fd)),
  };
}

/** A process without a controlling terminal may still have one as its input. */
const ownTerminal = once(
  () =>
    (new DescriptorStream(0).isTerminal() ? openTerminal('/dev/fd/0') : undefined) ??
    openTerminal('/dev/tty'),
);

export const processTerminal = (path?: string): Terminal | undefined =>
  path === undefined ? ownTerminal() : openTerminal(path);
