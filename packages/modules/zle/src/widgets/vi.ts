import type { Editor } from '../editor';
import { changing } from './editing';
import { killsOf, remember } from './kills';
import { firstNonBlank, moving, nextCharacter, viNextCharacter, viPreviousCharacter } from './motions';
import { type Motion, repeating, type StandardWidget, type Widgets } from './types';

/** The motions whose last character an operator takes too. */
const INCLUSIVE = /word-end$|find-next|match-bracket/;

type Span = readonly [start: number, end: number];

/** Reads the motion after an operator. The operator's own key again means the whole line. */
function readSpan(editor: Editor, changes: boolean): Span | undefined {
  const { line, keys: operator, numeric: count = 1 } = editor;
  const { cursor } = line;
  let digits = '';
  let stroke = editor.keyboard.readKeystroke(editor.keymap);
  for (; /^[1-9]\d*$/.test(digits + stroke.keys); stroke = editor.keyboard.readKeystroke(editor.keymap))
    digits += stroke.keys;
  const { keys, binding } = stroke;
  if (keys === operator) return [line.lineStart, line.lineEnd];
  if (typeof binding !== 'string' || /history|accept/.test(binding)) return undefined;
  editor.numeric = keys === '0' ? undefined : count * Number(digits || 1);
  if (editor.call(binding) !== 0 || (line.cursor === cursor && !INCLUSIVE.test(binding))) return undefined;
  const [start, end] = [Math.min(cursor, line.cursor), Math.max(cursor, line.cursor)];
  line.cursor = end;
  // `cw` leaves the blanks after the word.
  if (changes && /^vi-forward-(?:blank-)?word$/.test(binding))
    return [start, start + line.text.slice(start, end).trimEnd().length];
  return [start, INCLUSIVE.test(binding) ? (nextCharacter(editor) ?? end) : end];
}

function cut(editor: Editor, span: Span | undefined): boolean {
  if (span) remember(editor, editor.line.replace(...span));
  return span !== undefined;
}

function copy(editor: Editor, span: Span | undefined): boolean {
  if (!span) return false;
  remember(editor, editor.line.text.slice(...span));
  editor.line.cursor = span[0];
  return true;
}

/** As many characters as the numeric argument says. */
function counted(editor: Editor): Span | undefined {
  const { cursor } = editor.line;
  repeating(moving(viNextCharacter))(editor, []);
  return editor.line.cursor > cursor ? [cursor, editor.line.cursor] : undefined;
}

const inserting =
  (prepare: StandardWidget): StandardWidget =>
  (editor, args) => {
    if (prepare(editor, args) === false) return false;
    editor.selectKeymap('main');
    return true;
  };

const staying = (motion: Motion): StandardWidget => moving((editor) => motion(editor) ?? editor.line.cursor);
const stepBack = staying(viPreviousCharacter);

const putting =
  (motion: Motion): StandardWidget =>
  (editor) => {
    const [text] = killsOf(editor.zsh);
    if (text === undefined) return false;
    staying(motion)(editor, []);
    editor.line.insert(text);
    return stepBack(editor, []);
  };

function replaceCharacters(editor: Editor): unknown {
  const character = editor.keyboard.readCharacter();
  const span = character === '\x1b' ? undefined : counted(editor);
  if (span)
    editor.line.replace(
      ...span,
      editor.line.text.slice(...span).replace(/./gsu, () => character),
    );
  return span !== undefined && stepBack(editor, []);
}

function join({ line }: Editor): boolean {
  const { lineEnd, text } = line;
  const gap = /^\n[ \t]*/.exec(text.slice(lineEnd));
  if (gap) line.set(`${text.slice(0, lineEnd)} ${text.slice(lineEnd + gap[0].length)}`, lineEnd);
  return gap !== null;
}

export const viWidgets = (): Widgets => ({
  'vi-cmd-mode': (editor) => {
    stepBack(editor, []);
    editor.selectKeymap('vicmd');
  },
  'vi-insert': inserting(() => true),
  'vi-insert-bol': inserting(moving(firstNonBlank)),
  'vi-add-next': inserting(staying(viNextCharacter)),
  'vi-add-eol': inserting(moving(({ line }) => line.lineEnd)),
  'vi-open-line-below': inserting(({ line }) => line.replace(line.lineEnd, line.lineEnd, '\n')),
  'vi-open-line-above': inserting(({ line }) => {
    line.replace(line.lineStart, line.lineStart, '\n');
    line.cursor--;
  }),
  'vi-delete': (editor) => cut(editor, readSpan(editor, false)),
  'vi-delete-char': (editor) => cut(editor, counted(editor)),
  'vi-change': inserting((editor) => cut(editor, readSpan(editor, true))),
  'vi-change-eol': inserting((editor) => cut(editor, [editor.line.cursor, editor.line.lineEnd])),
  'vi-change-whole-line': inserting((editor) => cut(editor, [editor.line.lineStart, editor.line.lineEnd])),
  'vi-substitute': inserting((editor) => void cut(editor, counted(editor))),
  'vi-yank': (editor) => copy(editor, readSpan(editor, false)),
  'vi-yank-eol': (editor) => copy(editor, [editor.line.cursor, editor.line.lineEnd]),
  'vi-yank-whole-line': (editor) => copy(editor, [editor.line.lineStart, editor.line.lineEnd]),
  'vi-put-before': putting(({ line }) => line.cursor),
  'vi-put-after': putting(viNextCharacter),
  'vi-replace-chars': replaceCharacters,
  'vi-swap-case': repeating(
    changing(viNextCharacter, (text) =>
      text === text.toLowerCase() ? text.toUpperCase() : text.toLowerCase(),
    ),
  ),
  'vi-join': join,
  'vi-digit-or-beginning-of-line': (editor) =>
    editor.call(editor.numeric === undefined ? '.vi-beginning-of-line' : '.digit-argument') === 0,
});
