import { consoleOf } from '@zshkit/shell';
import { type Candidate, completionsFor, HAS_EFFECTS, wordsBefore } from '../candidates';
import type { Editor } from '../editor';
import { visible } from '../screen';
import { expandHistory } from './history';
import type { StandardWidget, Widgets } from './types';

const DEFAULT_SIZE = { columns: 80, lines: 24 };
const GAP = 2;

interface Menu {
  readonly candidates: readonly Candidate[];
  readonly start: number;
  readonly index: number;
  /** The line before the cursor, as the menu left it. */
  readonly left: string;
}

const openMenu = (): { menu?: Menu } => ({});

/** In columns that are read downwards. */
function layOut({ zsh }: Editor, labels: readonly string[], columns: number): string[] {
  const width = labels.reduce((most, label) => Math.max(most, zsh.width(label)), 0) + GAP;
  const rows = Math.ceil(labels.length / Math.max(Math.floor(columns / width), 1));
  const lines = Array.from({ length: rows }, (): string[] => []);
  labels.forEach((label, at) => lines[at % rows]?.push(label + ' '.repeat(width - zsh.width(label))));
  return lines.map((cells) => cells.join('').trimEnd());
}

/** A short list stands below the line. A long one scrolls by, once the user has agreed. */
function list(editor: Editor, candidates: readonly Candidate[]): boolean {
  const { screen, zsh } = editor;
  const size = editor.terminal.size() ?? DEFAULT_SIZE;
  const lines = layOut(
    editor,
    candidates.map(({ label }) => visible(label)),
    size.columns,
  );
  if (lines.length < size.lines / 2) return (screen.message = lines.join('\n')) !== '';
  if (candidates.length > Number(zsh.params.getInteger('LISTMAX') ?? Infinity)) {
    screen.message = `zsh: do you wish to see all ${candidates.length} possibilities (${lines.length} lines)? `;
    const answer = editor.keyboard.readCharacter();
    screen.message = '';
    if (!/[yY\t]/.test(answer)) return true;
  }
  screen.leave();
  consoleOf(zsh).tell(`${lines.join('\n')}\n`);
  return true;
}

function commonStart(one: string, other: string): string {
  const characters = Array.from(other);
  const length = Array.from(one).findIndex((character, at) => character !== characters[at]);
  return length < 0 ? one : characters.slice(0, length).join('');
}

function turnMenu(editor: Editor, menu: Menu, direction: number): void {
  const { candidates, start } = menu;
  const index = (Math.max(menu.index + direction, -1) + candidates.length) % candidates.length;
  const { text = '', suffix = '' } = candidates[index] ?? {};
  editor.line.replace(start, editor.line.cursor, text + suffix.trimEnd());
  editor.memory(openMenu).menu = { ...menu, index, left: editor.line.left };
  if (candidates.length * GAP < (editor.terminal.size() ?? DEFAULT_SIZE).lines) list(editor, candidates);
}

/** Inserts what all choices share. Where that is nothing it lists them, and the next Tab goes through them. */
function complete(editor: Editor, direction = 1, atOnce = editor.zsh.options.menuComplete): boolean {
  const { line, zsh } = editor;
  const { menu: open } = editor.memory(openMenu);
  if (
    open?.left === line.left &&
    editor.lastWidget.includes('complete') &&
    (zsh.options.autoMenu || atOnce)
  ) {
    turnMenu(editor, open, direction);
    return true;
  }
  const { typed, candidates } = completionsFor(zsh, line.left);
  const [first, second] = candidates;
  if (!first) return false;
  const menu = { candidates, start: line.cursor - typed.length, index: -1, left: line.left };
  // Half of a backslash pair is no use.
  const shared = candidates
    .map(({ text }) => text)
    .reduce(commonStart)
    .replace(/(?<!\\)\\$/, '');
  if (!second) {
    line.replace(menu.start, line.cursor, first.text + first.suffix);
    editor.suffix = first.suffix.slice(-1);
  } else if (atOnce) turnMenu(editor, menu, direction);
  else if (shared.length > typed.length) line.replace(menu.start, line.cursor, shared);
  else {
    editor.memory(openMenu).menu = menu;
    if (zsh.options.autoList) list(editor, candidates);
  }
  return true;
}

/** Replaces history references by their text, or else a pattern by its files. */
function expandWord(editor: Editor): boolean {
  const { zsh, line } = editor;
  const { left } = line;
  if (expandHistory(editor) && line.left !== left) return true;
  const word = wordsBefore(zsh, left).at(-1) ?? '';
  const files =
    /(?<![\\$])[*?]/.test(word) && !HAS_EFFECTS.test(word) ? zsh.attempt(() => zsh.expand(word)) : undefined;
  if (!files?.length) return false;
  line.replace(
    line.cursor - word.length,
    line.cursor,
    `${files.map((file) => zsh.quote(file, 'backslash')).join(' ')} `,
  );
  return true;
}

const listChoices: StandardWidget = (editor) =>
  list(editor, completionsFor(editor.zsh, editor.line.left).candidates);
const expandOrComplete: StandardWidget = (editor) => expandWord(editor) || complete(editor);

export const completionWidgets = (): Widgets => ({
  'complete-word': (editor) => complete(editor),
  'expand-or-complete': expandOrComplete,
  'expand-or-complete-prefix': expandOrComplete,
  'menu-complete': (editor) => complete(editor, 1, true),
  'menu-expand-or-complete': (editor) => expandWord(editor) || complete(editor, 1, true),
  'reverse-menu-complete': (editor) => complete(editor, -1, true),
  'expand-word': expandWord,
  'list-choices': listChoices,
  'delete-char-or-list': (editor, args) =>
    editor.line.right === '' ? listChoices(editor, args) : editor.call('.delete-char') === 0,
});
