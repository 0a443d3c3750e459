import { consoleOf } from '@zshkit/shell';
import type { Editor } from '../editor';
import type { StandardWidget, Widgets } from './types';

const LARGEST_ARGUMENT = 1_000_000;

function accept(editor: Editor): void {
  editor.outcome = 'accepted';
}

/** Puts the line aside for the next prompt, and runs something else first. */
const pushing =
  (instead: (editor: Editor) => string): StandardWidget =>
  (editor) => {
    consoleOf(editor.zsh).pushBuffer(editor.line.text);
    editor.line.set(instead(editor));
    accept(editor);
  };

const asking = (command: string): StandardWidget =>
  pushing(({ zsh, line }) => `${command} ${consoleOf(zsh).splitWords(line.text)[0] ?? ''}`);

/** Whether the argument so far is only a minus sign, which a digit replaces. */
const signOnly = (): { value: boolean } => ({ value: false });

function addDigit(editor: Editor): void {
  const { numeric = 0, keys } = editor;
  const sign = editor.memory(signOnly);
  const size = Math.min(
    (sign.value && numeric < 0 ? 0 : Math.abs(numeric)) * 10 + (parseInt(keys.slice(-1), 10) || 0),
    LARGEST_ARGUMENT,
  );
  editor.nextNumeric = numeric < 0 ? -size : size;
  sign.value = false;
}

function editRecursively(editor: Editor): boolean {
  const { keys, widget } = editor;
  editor.loop();
  const accepted = editor.outcome === 'accepted';
  Object.assign(editor, { keys, widget, outcome: undefined });
  return accepted;
}

function readCommand(editor: Editor): boolean {
  const { keys, binding } = editor.keyboard.readKeystroke(editor.keymap);
  editor.keys = keys;
  if (typeof binding === 'string') editor.zsh.params.set('REPLY', binding);
  return keys !== '';
}

const pushLine = pushing(() => '');

export const controlWidgets = (): Widgets => ({
  'accept-line': accept,
  'accept-and-hold': pushing(({ line }) => line.text),
  'push-line': pushLine,
  'push-input': pushLine,
  'push-line-or-edit': pushLine,
  'get-line': ({ zsh, line }) => line.insert(consoleOf(zsh).popBuffer() ?? ''),
  'run-help': asking('run-help'),
  'which-command': asking('which-command'),
  'pound-insert': (editor) => {
    const { text } = editor.line;
    editor.line.set(text.startsWith('#') ? text.replace(/^#/gm, '') : text.replace(/^/gm, '#'));
    accept(editor);
  },
  'send-break': ({ zsh }) => consoleOf(zsh).abort(1),
  'clear-screen': ({ screen }) => screen.clear(),
  redisplay: ({ screen }) => screen.draw(),
  'reset-prompt': ({ screen }) => {
    screen.expandPrompts();
    screen.draw();
  },
  beep: () => false,
  'undefined-key': () => false,
  'digit-argument': addDigit,
  'neg-argument': (editor) => {
    editor.nextNumeric = -1;
    editor.memory(signOnly).value = true;
  },
  'universal-argument': (editor, [given]) =>
    (editor.nextNumeric = Math.min(Number(given) || (editor.numeric ?? 1) * 4, LARGEST_ARGUMENT)),
  'recursive-edit': editRecursively,
  'read-command': readCommand,
});
