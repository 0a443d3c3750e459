import { Cell, type Runtime } from '@zshkit/core/internal';

/** An entry that `print -s` or `print -S` made. */
export interface HistoryEvent {
  readonly number: number;
  readonly text: string;
  readonly words: readonly string[];
  readonly previous: HistoryEvent | undefined;
}

export const latestEvent = (runtime: Runtime): Cell<HistoryEvent | undefined> =>
  new Cell<HistoryEvent | undefined>(runtime.journal, undefined);

export function addHistoryEvent(runtime: Runtime, text: string, words: readonly string[]): void {
  const latest = runtime.state(latestEvent);
  const number = (latest.value?.number ?? 0) + 1;
  runtime.budget.checkElements(number);
  latest.value = { number, text, words, previous: latest.value };
}
