// The parameters that a user's widget sees.
import type { SpecialParameter } from '@zshkit/core';
import { consoleOf } from '@zshkit/shell';
import type { Editor } from './editor';
import { textOf } from './notation';
import { browserOf } from './widgets/history';
import { killsOf } from './widgets/kills';

const scalar = (get: () => string, set?: (text: string) => void): SpecialParameter => ({
  type: 'scalar',
  get,
  set: set && ((_zsh, text): void => set(text)),
  unset: () => set?.(''),
});

const integer = (get: () => number | undefined, set?: (number: number) => void): SpecialParameter => ({
  type: 'integer',
  get,
  set: set && ((_zsh, number): void => set(Number(number))),
});

/** Scripts count in characters, and the line in UTF-16 units. */
const countOf = (text: string): number => Array.from(text).length;
const indexIn = (text: string, count: number): number =>
  Array.from(text).slice(0, Math.max(count, 0)).join('').length;

function lineParameters(editor: Editor): Record<string, SpecialParameter> {
  const { line } = editor;
  return {
    BUFFER: scalar(
      () => line.text,
      (text) => line.set(text, indexIn(text, countOf(line.left))),
    ),
    LBUFFER: scalar(
      () => line.left,
      (text) => line.replace(0, line.cursor, text),
    ),
    RBUFFER: scalar(
      () => line.right,
      (text) => line.set(line.left + text, line.cursor),
    ),
    CURSOR: integer(
      () => countOf(line.left),
      (count) => (line.cursor = indexIn(line.text, count)),
    ),
    MARK: integer(
      () => countOf(line.text.slice(0, editor.mark)),
      (count) => (editor.mark = indexIn(line.text, count)),
    ),
    BUFFERLINES: integer(() => line.text.split('\n').length),
  };
}

function stateParameters(editor: Editor): Record<string, SpecialParameter> {
  const { screen, keyboard, zsh } = editor;
  const kills = killsOf(zsh);
  return {
    KEYS: scalar(() => textOf(editor.keys)),
    KEYMAP: scalar(() => editor.keymapName),
    WIDGET: scalar(() => editor.widget),
    LASTWIDGET: scalar(() => editor.lastWidget),
    CONTEXT: scalar(() => editor.request.context),
    NUMERIC: integer(
      () => editor.numeric,
      (number) => (editor.numeric = number),
    ),
    PENDING: integer(() => Number(keyboard.queued === '' && keyboard.hasInput())),
    KEYS_QUEUED_COUNT: integer(() => keyboard.queued.length),
    HISTNO: integer(
      () => browserOf(editor).number,
      (number) => browserOf(editor).goToNumber(number),
    ),
    CUTBUFFER: scalar(
      () => kills[0] ?? '',
      (text) => (kills[0] = text),
    ),
    PREDISPLAY: scalar(
      () => screen.before,
      (text) => (screen.before = text),
    ),
    POSTDISPLAY: scalar(
      () => screen.after,
      (text) => (screen.after = text),
    ),
  };
}

/** Makes them local to the present scope. */
export function declareParameters(editor: Editor): void {
  const { zsh, request } = editor;
  for (const [name, parameter] of Object.entries({ ...lineParameters(editor), ...stateParameters(editor) }))
    consoleOf(zsh).declareSpecial(name, parameter);
  // It is there to be assigned, but nothing is highlighted.
  zsh.params.declare('region_highlight', { value: [] });
  const { parameter } = request;
  if (parameter !== undefined)
    consoleOf(zsh).declareSpecial(
      '.zle.vared',
      scalar(() => parameter),
    );
}
