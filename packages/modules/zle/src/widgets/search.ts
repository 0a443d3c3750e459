// Searches whose text is typed below the line.
import type { Zsh } from '@zshkit/core';
import type { Editor } from '../editor';
import { findKeymap } from '../keymaps';
import { textOf } from '../notation';
import { browserOf, type Direction } from './history';
import type { StandardWidget, Widgets } from './types';

interface Place {
  readonly query: string;
  readonly index: number;
  readonly cursor: number;
  readonly failing: boolean;
}

const lastSearches = new WeakMap<Zsh, { readonly query: string; readonly direction: Direction }>();

/** Case matters only where the query has a capital. */
function indexOfMatch(
  text: string,
  query: string,
  direction: Direction,
  from = direction < 0 ? Infinity : 0,
): number {
  const subject = query === query.toLowerCase() ? text.toLowerCase() : text;
  if (query.startsWith('^'))
    return subject.startsWith(query.slice(1)) && (direction < 0 ? from >= 0 : from <= 0) ? 0 : -1;
  return direction > 0 ? subject.indexOf(query, from) : from < 0 ? -1 : subject.lastIndexOf(query, from);
}

/** Goes to the nearest match, which may be `from` in the line itself. */
function seek(editor: Editor, query: string, direction: Direction, from: number): Place {
  const browser = browserOf(editor);
  const here = indexOfMatch(editor.line.text, query, direction, from);
  const index =
    here >= 0 ? browser.index : browser.find(direction, (text) => indexOfMatch(text, query, direction) >= 0);
  if (index !== undefined)
    browser.goTo(index, here >= 0 ? here : indexOfMatch(browser.textAt(index) ?? '', query, direction));
  return { query, index: browser.index, cursor: editor.line.cursor, failing: index === undefined };
}

/** Returns the keys, and their widget's name without any dot. */
function readKey(editor: Editor): [string, string] {
  const { keys, binding } = editor.keyboard.readKeystroke(findKeymap(editor.zsh, 'main') ?? editor.keymap);
  return [keys, typeof binding === 'string' ? binding.replace(/^\./, '') : ''];
}

function searchIncrementally(editor: Editor, start: Direction): void {
  const { line, screen, zsh } = editor;
  const origin: Place = { query: '', index: browserOf(editor).index, cursor: line.cursor, failing: false };
  const places: Place[] = [];
  const goBack = ({ index, cursor } = origin): boolean => browserOf(editor).goTo(index, cursor);
  for (let direction = start; ;) {
    const { query, failing } = places.at(-1) ?? origin;
    screen.message = `${failing ? 'failing ' : ''}${direction < 0 ? 'bck' : 'fwd'}-i-search: ${query}_`;
    const [keys, widget] = readKey(editor);
    if (widget === 'self-insert' || widget === 'magic-space')
      places.push(seek(editor, query + textOf(keys), direction, line.cursor));
    else if (widget.endsWith('backward-delete-char')) goBack(places.pop() && places.at(-1));
    else if (widget.startsWith('history-incremental-search-')) {
      direction = widget.endsWith('backward') ? -1 : 1;
      places.push(
        seek(editor, query || (lastSearches.get(zsh)?.query ?? ''), direction, line.cursor + direction),
      );
    } else {
      if (query !== '') lastSearches.set(zsh, { query, direction });
      if (widget === 'send-break') goBack();
      else editor.keyboard.queued = keys + editor.keyboard.queued;
      screen.message = '';
      return;
    }
  }
}

function searchAgain(editor: Editor, reversed: boolean): boolean {
  const { query, direction = -1 } = lastSearches.get(editor.zsh) ?? {};
  const way = direction < 0 === reversed ? 1 : -1;
  return (
    query !== undefined &&
    browserOf(editor).goTo(
      browserOf(editor).find(way, (text) => indexOfMatch(text, query, way) >= 0),
      0,
    )
  );
}

const viSearch =
  (direction: Direction): StandardWidget =>
  (editor) => {
    const typed: string[] = [];
    for (let widget = '', keys; widget !== 'accept-line';) {
      editor.screen.message = `${direction < 0 ? '?' : '/'}${typed.join('')}_`;
      [keys, widget] = readKey(editor);
      editor.screen.message = '';
      if (widget === 'self-insert') typed.push(textOf(keys));
      else if (widget.endsWith('backward-delete-char')) typed.pop();
      else if (widget !== 'accept-line') return false;
    }
    if (typed.length > 0) lastSearches.set(editor.zsh, { query: typed.join(''), direction });
    return searchAgain(editor, false);
  };

export const searchWidgets = (): Widgets => ({
  'history-incremental-search-backward': (editor) => searchIncrementally(editor, -1),
  'history-incremental-search-forward': (editor) => searchIncrementally(editor, 1),
  'vi-history-search-backward': viSearch(-1),
  'vi-history-search-forward': viSearch(1),
  'vi-repeat-search': (editor) => searchAgain(editor, false),
  'vi-rev-repeat-search': (editor) => searchAgain(editor, true),
});
