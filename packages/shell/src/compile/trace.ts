import { getScalar, quote } from '@zshkit/core/internal';
import { expandPrompt } from '../prompt';
import type { Shell } from '../shell';
import type { Context } from './context';

/** `$PS4`, expanded without being traced itself and without changing `$?`. */
export function tracePrefix(shell: Shell): string {
  const { runtime } = shell;
  const { status, options } = runtime;
  runtime.setOption('xtrace', false);
  try {
    return expandPrompt(shell, getScalar(runtime, 'PS4') ?? '', true);
  } finally {
    runtime.setOption('xtrace', options.xtrace);
    runtime.status = status;
  }
}

/** Writes part of a line of the trace. */
export function traceText(shell: Shell, text: string): void {
  if (shell.traceOutput) shell.traceOutput(text);
  else shell.io.write(2, text);
}

export function traceLine(shell: Shell, text: string): void {
  const start = shell.pendingTrace ?? tracePrefix(shell);
  shell.pendingTrace = undefined;
  traceText(shell, `${start}${text}\n`);
}

export function traceIn({ shell, constructs }: Context, text: string): void {
  shell.constructs = constructs;
  traceLine(shell, text);
}

export function quoteWords({ runtime }: Shell, words: readonly string[]): string {
  return words.map((word) => quote(runtime, word, 'output')).join(' ');
}
