import { expandText, isCatchable, type Runtime } from '@zshkit/core/internal';
import type { Shell } from '../shell';
import { PromptExpander } from './expander';

/** PROMPT_SUBST. It leaves `$?` alone, and a mistake in it does not stop the command that wanted the prompt. */
function substitute(runtime: Runtime, text: string): string {
  if (!runtime.options.promptSubst) return text;
  const { status } = runtime;
  try {
    return expandText(runtime, text);
  } catch (error) {
    if (isCatchable(error)) return '';
    throw error;
  } finally {
    runtime.status = status;
  }
}

/** Expands prompts that are printed together, obeying PROMPT_SUBST, PROMPT_BANG and PROMPT_PERCENT. */
export function expandPrompts(shell: Shell, texts: readonly string[]): string[] {
  const { promptPercent: percent, promptBang: bang } = shell.runtime.options;
  const expander = new PromptExpander(shell, { percent, bang });
  return texts.map((text) => expander.expand(substitute(shell.runtime, text)));
}

/** Expands `%` escapes. With `full`, the options decide what is expanded, as in a real prompt. */
export function expandPrompt(shell: Shell, text: string, full: boolean): string {
  if (full) return expandPrompts(shell, [text]).join('');
  return text.includes('%') ? new PromptExpander(shell, { percent: true, bang: false }).expand(text) : text;
}
