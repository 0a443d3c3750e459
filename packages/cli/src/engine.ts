import type { Runtime } from '@zshkit/core/internal';

/**
 * Node 20 has no quick optimiser, and a script runs slowly while it waits for the thorough one. With less to inline,
 * that finishes sooner. Setting a flag takes time and voids the code caches not yet read, so short scripts are spared.
 */
export function tuneEngineOnceHot({ budget }: Runtime): void {
  if (!process.versions.v8.startsWith('11.')) return;
  const { onPoll } = budget;
  budget.onPoll = (): void => {
    budget.onPoll = onPoll;
    process.getBuiltinModule('node:v8').setFlagsFromString('--max-inlined-bytecode-size-cumulative=350');
    onPoll?.();
  };
}
