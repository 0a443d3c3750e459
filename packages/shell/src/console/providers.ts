import type { HistoryKeeper, LineEditor, ModuleDefinition } from '@zshkit/core';
import { guardMethods, registryOf, type Runtime } from '@zshkit/core/internal';

function provided<T extends object>(
  runtime: Runtime,
  pick: (module: ModuleDefinition) => T | undefined,
): T | undefined {
  for (const [name, { definition }] of registryOf(runtime).loaded.entries()) {
    const provider = pick(definition);
    if (provider) return guardMethods(runtime, name, provider);
  }
  return undefined;
}

export const historyOf = (runtime: Runtime): HistoryKeeper | undefined =>
  provided(runtime, ({ history }) => history);

export const editorOf = (runtime: Runtime): LineEditor | undefined =>
  provided(runtime, ({ editor }) => editor);

/** `$HISTCMD` */
export const historyNumber = (runtime: Runtime): number => historyOf(runtime)?.latest(runtime.zsh) ?? 0;

/** `print -s`. The module to load for it is the one that `fc` would load. */
export function addHistoryEvent(runtime: Runtime, text: string, words: readonly string[]): void {
  const module = runtime.features.builtins.get('fc')?.autoloadFrom;
  if (module !== undefined && !historyOf(runtime)) runtime.zsh.modules.load(module);
  const history = historyOf(runtime);
  if (history) history.add(runtime.zsh, text, words);
  else runtime.warn('no module keeps a history; install @zshkit/history');
}
