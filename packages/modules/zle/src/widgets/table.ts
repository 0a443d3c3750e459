import { defineState, type Zsh } from '@zshkit/core';
import { MODULE } from '../notation';
import { completionWidgets } from './completion';
import { controlWidgets } from './control';
import { editingWidgets } from './editing';
import { historyWidgets } from './history';
import { killWidgets } from './kills';
import { motionWidgets } from './motions';
import { searchWidgets } from './search';
import type { StandardWidget } from './types';
import { viWidgets } from './vi';

/** A `completion` widget keeps its function only to list it, and acts as its standard widget. */
export type Widget =
  | { readonly kind: 'user'; readonly function: string }
  | { readonly kind: 'standard'; readonly standard: string }
  | {
      readonly kind: 'completion';
      readonly standard: string;
      readonly given: string;
      readonly function: string;
    };

/** What differs from the standard widgets; `null` for one that was deleted. */
const WIDGETS = defineState<Widget | null>(MODULE, 'widgets');

/** They can be bound and wrapped, as plugins expect, and say that they are not supported when they run. */
const LEFT_OUT = `accept-and-infer-next-history accept-and-menu-complete accept-search argument-base auto-suffix-remove
  auto-suffix-retain beginning-of-line-hist deactivate-region describe-key-briefly end-of-line-hist end-of-list
  execute-last-named-cmd execute-named-cmd expand-cmd-path gosmacs-transpose-chars
  history-incremental-pattern-search-backward history-incremental-pattern-search-forward infer-next-history
  list-expand overwrite-mode put-replace-selection select-a-blank-word select-a-shell-word select-a-word
  select-in-blank-word select-in-shell-word select-in-word set-local-history spell-word split-undo
  vi-backward-blank-word-end vi-backward-word-end vi-caps-lock-panic vi-down-case vi-fetch-history vi-goto-mark
  vi-goto-mark-line vi-indent vi-oper-swap-case vi-pound-insert vi-repeat-change vi-replace vi-set-buffer vi-set-mark
  vi-unindent vi-up-case visual-line-mode visual-mode what-cursor-position where-is`;

let table: ReadonlyMap<string, StandardWidget | undefined> | undefined;

function standardWidgets(): ReadonlyMap<string, StandardWidget | undefined> {
  const families = [
    motionWidgets,
    editingWidgets,
    killWidgets,
    historyWidgets,
    searchWidgets,
    viWidgets,
    controlWidgets,
    completionWidgets,
  ];
  return (table ??= new Map<string, StandardWidget | undefined>([
    ...LEFT_OUT.split(/\s+/).map((name) => [name, undefined] as const),
    ...families.flatMap((family) => Object.entries(family())),
  ]));
}

export const standardWidget = (name: string): StandardWidget | undefined => standardWidgets().get(name);

/** Each standard widget has a second name with a dot, which cannot be changed. */
export const isProtected = (name: string): boolean =>
  name.startsWith('.') && standardWidgets().has(name.slice(1));

export function findWidget(zsh: Zsh, name: string): Widget | undefined {
  const own = zsh.state(WIDGETS).get(name);
  if (own !== undefined) return own ?? undefined;
  const standard = name.replace(/^\./, '');
  return standardWidgets().has(standard) ? { kind: 'standard', standard } : undefined;
}

export function setWidget(zsh: Zsh, name: string, widget: Widget | undefined): void {
  zsh.state(WIDGETS).set(name, widget ?? null);
}

export function widgetNames(zsh: Zsh): string[] {
  const names = [...standardWidgets().keys()].flatMap((name) => [name, `.${name}`]);
  return [...new Set([...names, ...zsh.state(WIDGETS).keys()])]
    .filter((name) => findWidget(zsh, name))
    .sort();
}
