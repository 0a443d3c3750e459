// Prompts for the lines of a command, and reads them.
import { getScalar } from '@zshkit/core/internal';
import { consoleOf } from '@zshkit/shell';
import { editorOf, type Shell } from '@zshkit/shell/internal';

const DEFAULT_COLUMNS = 80;

/** PROMPT_SP: keeps output that lacks its last newline from being drawn over. Only after that do the blanks wrap. */
export function markPartialLine({ runtime }: Shell): void {
  const { zsh, options, host } = runtime;
  const terminal = host.terminal?.();
  if (!terminal || !options.promptSp || !options.promptCr || !options.zle) return;
  const mark = consoleOf(zsh).expandPrompt(
    getScalar(runtime, 'PROMPT_EOL_MARK') ?? (options.promptPercent ? '%B%S%#%s%b' : '%'),
  );
  const width = zsh.width(mark.replace(/\x1b\[[\d;]*m/g, ''));
  const blanks = Math.max((terminal.size()?.columns ?? DEFAULT_COLUMNS) - width, 0);
  consoleOf(zsh).tell(`${mark}${' '.repeat(blanks)}\r${' '.repeat(width)}\r`);
}

function readPlainly({ runtime, io }: Shell, continued: boolean): string | undefined {
  io.write(2, consoleOf(runtime.zsh).expandPrompt(getScalar(runtime, continued ? 'PS2' : 'PS1') ?? ''));
  return io.readLine(0)?.replace(/\n$/, '');
}

/** Returns what was entered, which a paste may have made several lines, without the last newline. */
export function promptForLine(shell: Shell, constructs: readonly string[] | undefined): string | undefined {
  const { runtime } = shell;
  const editor = runtime.options.zle ? editorOf(runtime) : undefined;
  const continued = constructs !== undefined;
  shell.constructs = constructs ?? [];
  try {
    return editor ? editor.readLine(runtime.zsh, { continued }) : readPlainly(shell, continued);
  } finally {
    shell.constructs = [];
  }
}
