import type { Zsh } from '@zshkit/core';
import type { Editor } from '../editor';
import { nextCharacter, viWordStart, wordEnd, wordStart } from './motions';
import { type Motion, repeating, type StandardWidget, type Widgets } from './types';

const RING_SIZE = 9;
const rings = new WeakMap<Zsh, string[]>();

/** The kill ring, newest first. It outlasts the line. */
export function killsOf(zsh: Zsh): string[] {
  const ring = rings.get(zsh) ?? [];
  rings.set(zsh, ring);
  return ring;
}

export function remember({ zsh }: Editor, text: string): void {
  killsOf(zsh).unshift(text);
  killsOf(zsh).splice(RING_SIZE);
}

/** Kills in a row make one entry. */
const killing =
  (motion: Motion): StandardWidget =>
  (editor) => {
    const { line, zsh } = editor;
    const [target, { cursor }] = [motion(editor), line];
    if (target === undefined || target === cursor) return false;
    const text = line.replace(cursor, target);
    const earlier = /^(?:backward-)?kill-/.test(editor.lastWidget) ? (killsOf(zsh).shift() ?? '') : '';
    remember(editor, target < cursor ? text + earlier : earlier + text);
    return true;
  };

const killSpan = (editor: Editor, start: number, end: number): unknown => {
  editor.line.cursor = start;
  return killing(() => Math.min(end, editor.line.text.length))(editor, []);
};

const lastYank = (): { start: number; index: number } => ({ start: 0, index: 0 });

function yank(editor: Editor, start: number, index: number): boolean {
  const kills = killsOf(editor.zsh);
  const text = kills[index % kills.length];
  if (text === undefined) return false;
  Object.assign(editor.memory(lastYank), { start, index });
  editor.line.replace(start, editor.line.cursor, text);
  return true;
}

export const killWidgets = (): Widgets => ({
  'kill-word': repeating(killing(wordEnd), killing(wordStart)),
  'backward-kill-word': repeating(killing(wordStart), killing(wordEnd)),
  'vi-backward-kill-word': repeating(killing(viWordStart)),
  'kill-line': killing((editor) =>
    editor.line.cursor < editor.line.lineEnd ? editor.line.lineEnd : nextCharacter(editor),
  ),
  'vi-kill-eol': killing(({ line }) => line.lineEnd),
  'backward-kill-line': killing(({ line }) => line.lineStart),
  'vi-kill-line': killing(({ line }) => line.lineStart),
  'kill-whole-line': (editor) => killSpan(editor, editor.line.lineStart, editor.line.lineEnd + 1),
  'kill-buffer': (editor) => killSpan(editor, 0, Infinity),
  'kill-region': killing(({ mark, line }) => Math.min(mark, line.text.length)),
  'copy-region-as-kill': (editor, [text]) => {
    const { mark, line } = editor;
    remember(editor, text ?? line.text.substring(mark, line.cursor));
  },
  'set-mark-command': (editor) => (editor.mark = editor.line.cursor),
  'exchange-point-and-mark': (editor) =>
    ([editor.mark, editor.line.cursor] = [editor.line.cursor, editor.mark]),
  yank: repeating((editor) => yank(editor, editor.line.cursor, 0)),
  'yank-pop': (editor) => {
    const { start, index } = editor.memory(lastYank);
    return editor.lastWidget.startsWith('yank') && yank(editor, start, index + 1);
  },
});
