import type { HistoryEvent, SpecialParameter, Zsh } from '@zshkit/core';
import { consoleOf } from '@zshkit/shell';

/** Newest first, less `$HISTCMD`, which zsh takes for the present command. */
function pastEvents(zsh: Zsh): HistoryEvent[] {
  const keeper = consoleOf(zsh).history;
  const latest = keeper?.latest(zsh) ?? 0;
  return (
    keeper
      ?.events(zsh)
      .filter(({ number }) => number < latest)
      .reverse() ?? []
  );
}

export const history: SpecialParameter = {
  type: 'association',
  keys: (zsh) => pastEvents(zsh).map(({ number }) => String(number)),
  get: (zsh, key) => (/^\d+$/.test(key) ? consoleOf(zsh).history?.text(zsh, Number(key)) : undefined),
};

export const historywords: SpecialParameter = {
  type: 'array',
  get(zsh) {
    const keeper = consoleOf(zsh).history;
    return pastEvents(zsh).flatMap(({ number }) => keeper?.words(zsh, number).toReversed() ?? []);
  },
};
