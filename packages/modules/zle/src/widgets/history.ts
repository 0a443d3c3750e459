import type { HistoryEvent } from '@zshkit/core';
import { consoleOf } from '@zshkit/shell';
import type { Editor } from '../editor';
import { lineAbove, lineBelow, moving } from './motions';
import { repeating, type StandardWidget, type Widgets } from './types';

export type Direction = 1 | -1;

/** A walk through the history. What is edited on the way is kept until the line ends. */
class Browser {
  /** The place after the last event is the line that was being typed. */
  index: number;
  readonly events: readonly HistoryEvent[];
  private readonly edits = new Map<number, string>();

  constructor(private readonly editor: Editor) {
    const { zsh, request } = editor;
    this.events = (request.usesHistory ? consoleOf(zsh).history?.events(zsh) : undefined) ?? [];
    this.index = this.events.length;
  }

  get number(): number {
    return this.events[this.index]?.number ?? (this.events.at(-1)?.number ?? 0) + 1;
  }

  textAt(index: number): string | undefined {
    return index === this.index ? this.editor.line.text : (this.edits.get(index) ?? this.events[index]?.text);
  }

  goTo(index: number | undefined, cursor?: number): boolean {
    const text = index === undefined ? undefined : this.textAt(index);
    if (index === undefined || text === undefined) return false;
    this.edits.set(this.index, this.editor.line.text);
    this.index = index;
    this.editor.line.set(text, cursor);
    return true;
  }

  goToNumber(wanted: number): boolean {
    const index = this.events.findIndex(({ number }) => number >= wanted);
    return this.goTo(index < 0 ? this.events.length : index);
  }

  /** The nearest other entry that passes the test and differs from the line. */
  find(direction: Direction, test: (text: string) => boolean): number | undefined {
    for (
      let index = this.index + direction, text;
      (text = this.textAt(index)) !== undefined;
      index += direction
    )
      if (text !== this.editor.line.text && test(text)) return index;
    return undefined;
  }
}

const newBrowser = (editor: Editor): Browser => new Browser(editor);
export const browserOf = (editor: Editor): Browser => editor.memory(newBrowser);

const step =
  (direction: Direction): StandardWidget =>
  (editor) =>
    browserOf(editor).goTo(browserOf(editor).index + direction);

const lineOr =
  (direction: Direction, otherwise: StandardWidget): StandardWidget =>
  (editor, args) =>
    moving(direction < 0 ? lineAbove : lineBelow)(editor, args) || otherwise(editor, args);

const searchingBeginning =
  (direction: Direction): StandardWidget =>
  (editor) => {
    const { left } = editor.line;
    return browserOf(editor).goTo(
      browserOf(editor).find(direction, (text) => text.startsWith(left)),
      left.length,
    );
  };

const searchedWord = (): { prefix: string } => ({ prefix: '' });

const searchingFirstWord =
  (direction: Direction): StandardWidget =>
  (editor, [given]) => {
    const searched = editor.memory(searchedWord);
    if (!/^history-search-|-or-search$/.test(editor.lastWidget))
      searched.prefix = /^\S*\s?/.exec(editor.line.text)?.[0] ?? '';
    return browserOf(editor).goTo(
      browserOf(editor).find(direction, (text) => text.startsWith(given ?? searched.prefix)),
    );
  };

const lastInsertion = (): { index: number; start: number } => ({ index: 0, start: 0 });

/** Each repetition takes the word from an older event. */
function insertLastWord(editor: Editor): boolean {
  const { zsh, line } = editor;
  const { events } = browserOf(editor);
  const last = editor.memory(lastInsertion);
  if (editor.lastWidget !== 'insert-last-word')
    Object.assign(last, { index: events.length, start: line.cursor });
  const event = events[--last.index];
  const word =
    event &&
    consoleOf(zsh)
      .history?.words(zsh, event.number)
      .at(-(editor.numeric ?? 1));
  if (word !== undefined) line.replace(last.start, line.cursor, word);
  return word !== undefined;
}

export function expandHistory({ zsh, line }: Editor): boolean {
  const left = zsh.attempt(() => consoleOf(zsh).history?.expand(zsh, line.left));
  if (left !== undefined) line.replace(0, line.cursor, left);
  return left !== undefined;
}

function acceptAndGoOn(editor: Editor): void {
  const browser = browserOf(editor);
  const next = browser.events[browser.index + 1];
  if (next) consoleOf(editor.zsh).pushBuffer(next.text);
  editor.outcome = 'accepted';
}

const both = (up: string, down: string, make: (direction: Direction) => StandardWidget): Widgets => ({
  [up]: repeating(make(-1), make(1)),
  [down]: repeating(make(1), make(-1)),
});

const toOldest: StandardWidget = (editor) => browserOf(editor).goTo(0);
const toNewest: StandardWidget = (editor) => browserOf(editor).goToNumber(Infinity);

export const historyWidgets = (): Widgets => ({
  ...both('up-history', 'down-history', step),
  ...both('up-line-or-history', 'down-line-or-history', (direction) => lineOr(direction, step(direction))),
  ...both('vi-up-line-or-history', 'vi-down-line-or-history', (direction) =>
    lineOr(direction, step(direction)),
  ),
  ...both('up-line-or-search', 'down-line-or-search', (direction) =>
    lineOr(direction, searchingFirstWord(direction)),
  ),
  ...both('history-search-backward', 'history-search-forward', searchingFirstWord),
  ...both('history-beginning-search-backward', 'history-beginning-search-forward', searchingBeginning),
  'beginning-of-history': toOldest,
  'end-of-history': toNewest,
  'beginning-of-buffer-or-history': (editor, args) =>
    editor.line.lineStart > 0 ? (editor.line.cursor = 0) : toOldest(editor, args),
  'end-of-buffer-or-history': (editor, args) =>
    editor.line.right.includes('\n') ? (editor.line.cursor = Infinity) : toNewest(editor, args),
  'insert-last-word': insertLastWord,
  'expand-history': expandHistory,
  'magic-space': (editor) => {
    expandHistory(editor);
    editor.line.insert(' ');
  },
  'accept-line-and-down-history': acceptAndGoOn,
});
