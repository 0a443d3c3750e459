import { consoleOf } from '@zshkit/shell';
import type { Editor } from '../editor';
import type { Snapshot } from '../line';
import { textOf } from '../notation';
import { nextCharacter, previousCharacter, viPreviousCharacter, wordEnd, wordStart } from './motions';
import { type Motion, repeating, type StandardWidget, type Widgets } from './types';

const PASTE_END = '\x1b[201~';

export const changing =
  (motion: Motion, change: (text: string) => string): StandardWidget =>
  (editor) => {
    const { line } = editor;
    const target = motion(editor);
    return (
      target !== undefined &&
      line.replace(line.cursor, target, change(line.text.substring(line.cursor, target)))
    );
  };

const deleting = (motion: Motion): StandardWidget => changing(motion, () => '');
const lastKey = ({ keys }: Editor): string => Array.from(textOf(keys)).at(-1) ?? '';

/** Pasted newlines are text, so nothing runs before Return is pressed. */
function paste({ keyboard, line, zsh }: Editor, [name]: readonly string[]): void {
  const bytes: string[] = [];
  for (
    let byte;
    bytes.slice(-PASTE_END.length).join('') !== PASTE_END && (byte = keyboard.readByte()) !== '';
  )
    bytes.push(byte);
  const text = textOf(bytes.join('').replace(PASTE_END, '')).replace(/\r\n?/g, '\n');
  if (name === undefined) line.insert(text);
  else zsh.params.set(name, text);
}

function transposeCharacters(editor: Editor): boolean {
  const { line } = editor;
  if (line.cursor === line.lineStart) line.cursor = nextCharacter(editor) ?? line.cursor;
  if (line.cursor === line.lineEnd) line.cursor = previousCharacter(editor) ?? 0;
  const [start, end] = [previousCharacter(editor), nextCharacter(editor)];
  if (start === undefined || end === undefined) return false;
  line.replace(start, end, line.text.slice(line.cursor, end) + line.text.slice(start, line.cursor));
  return true;
}

function transposeWords(editor: Editor): boolean {
  const { line } = editor;
  const { text, cursor } = line;
  const go = (motion: Motion): number => (line.cursor = motion(editor) ?? line.cursor);
  go(wordEnd);
  const [second, first, firstEnd, secondEnd] = [go(wordStart), go(wordStart), go(wordEnd), go(wordEnd)];
  line.cursor = cursor;
  if (firstEnd > second) return false;
  line.replace(
    first,
    secondEnd,
    text.slice(second, secondEnd) + text.slice(firstEnd, second) + text.slice(first, firstEnd),
  );
  return true;
}

function travel(editor: Editor, from: Snapshot[], to: Snapshot[]): boolean {
  const snapshot = from.pop();
  if (!snapshot) return false;
  to.push(editor.line.snapshot);
  editor.line.set(snapshot.text, snapshot.cursor);
  editor.settled = snapshot;
  return true;
}

const undo: StandardWidget = (editor) => travel(editor, editor.undos, editor.redos);
const singleQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
const quotedInsert: StandardWidget = ({ line, keyboard }) => line.insert(keyboard.readCharacter());

export const editingWidgets = (): Widgets => ({
  'self-insert': repeating((editor) => editor.line.insert(lastKey(editor))),
  'self-insert-unmeta': (editor) => editor.line.insert(lastKey(editor).replace('\r', '\n')),
  'quoted-insert': quotedInsert,
  'vi-quoted-insert': quotedInsert,
  'bracketed-paste': paste,
  'delete-char': repeating(deleting(nextCharacter), deleting(previousCharacter)),
  'backward-delete-char': repeating(deleting(previousCharacter), deleting(nextCharacter)),
  'vi-backward-delete-char': repeating(deleting(viPreviousCharacter)),
  'delete-word': repeating(deleting(wordEnd), deleting(wordStart)),
  'backward-delete-word': repeating(deleting(wordStart), deleting(wordEnd)),
  'up-case-word': repeating(changing(wordEnd, (text) => text.toUpperCase())),
  'down-case-word': repeating(changing(wordEnd, (text) => text.toLowerCase())),
  'capitalize-word': repeating(
    changing(wordEnd, (text) => text.toLowerCase().replace(/\p{L}/u, (first) => first.toUpperCase())),
  ),
  'transpose-chars': repeating(transposeCharacters),
  'transpose-words': transposeWords,
  'copy-prev-word': (editor) => editor.line.insert(editor.line.left.slice(wordStart(editor) ?? 0)),
  'copy-prev-shell-word': ({ line, zsh }) => line.insert(consoleOf(zsh).splitWords(line.left).at(-1) ?? ''),
  'quote-line': ({ line }) => line.set(singleQuoted(line.text)),
  'quote-region': changing(({ mark }) => mark, singleQuoted),
  undo,
  'vi-undo-change': undo,
  redo: (editor) => travel(editor, editor.redos, editor.undos),
});
