// What makes a shell interactive, whether or not it shows a prompt.
import { getScalar, setInteger, setScalar } from '@zshkit/core/internal';
import { consoleOf } from '@zshkit/shell';
import {
  attempt,
  decodeScript,
  errnoOf,
  readWholeFile,
  type Shell,
  sourceText,
} from '@zshkit/shell/internal';

export const INTERRUPTED = 130;
const HUNG_UP = 1;
const START_UP_FILE = '.zshkitrc';

export function readIfThere(shell: Shell, path: string): string | undefined {
  try {
    return decodeScript(readWholeFile(shell, path));
  } catch (error) {
    errnoOf(error);
    return undefined;
  }
}

/** Runs something whose failure has been reported, and must not keep the shell from going on. */
export function carefully(shell: Shell, body: () => void): void {
  attempt(shell, () => (body(), 0));
}

function updateSize({ runtime }: Shell): void {
  const size = runtime.host.terminal?.()?.size();
  if (!size) return;
  setInteger(runtime, 'COLUMNS', size.columns);
  setInteger(runtime, 'LINES', size.lines);
}

function describeTerminal(shell: Shell): void {
  const { runtime, io } = shell;
  updateSize(shell);
  const { files } = runtime.host;
  if (io.isTerminal(0) && files?.stat('/dev/fd/0', false)?.kind === 'link')
    setScalar(runtime, 'TTY', files.readLink('/dev/fd/0'));
}

function catchSignals(shell: Shell): void {
  const ignore = (): void => undefined;
  const { zsh } = shell.runtime;
  const hangUp = (): never => consoleOf(zsh).abort(shell.exit(HUNG_UP));
  shell.traps.setDefaults(
    new Map([
      ['INT', (): void => consoleOf(zsh).abort(INTERRUPTED)],
      ['HUP', hangUp],
      ['WINCH', (): void => updateSize(shell)],
      ['QUIT', ignore],
      ['TERM', ignore],
    ]),
  );
}

function readStartUpFile(shell: Shell): void {
  const { runtime } = shell;
  const home = getScalar(runtime, 'HOME');
  const path = `${home ?? ''}/${START_UP_FILE}`;
  const text = home === undefined || runtime.options.privileged ? undefined : readIfThere(shell, path);
  if (text !== undefined) runtime.status = sourceText(shell, path, text);
}

/** Runs `body` between the start-up and the end of an interactive shell. As in zsh, NO_RCS leaves the history file alone. */
export function runInteractively(shell: Shell, body: () => number): number {
  const { runtime } = shell;
  const { zsh } = runtime;
  const saveHistory = (): void => {
    if (runtime.options.rcs) carefully(shell, () => consoleOf(zsh).history?.save(zsh));
  };
  zsh.modules.load('zsh/history');
  if (runtime.options.zle) zsh.modules.load('zsh/zle');
  describeTerminal(shell);
  catchSignals(shell);
  shell.onExec = saveHistory;
  if (runtime.options.rcs) carefully(shell, () => readStartUpFile(shell));
  if (runtime.options.rcs) carefully(shell, () => consoleOf(zsh).history?.load(zsh));
  try {
    return body();
  } finally {
    saveHistory();
  }
}
