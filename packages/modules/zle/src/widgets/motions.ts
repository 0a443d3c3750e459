import type { Editor } from '../editor';
import type { Line } from '../line';
import { type Motion, repeating, type StandardWidget, type Widgets } from './types';

/** A character with the marks that combine with it. */
const CHARACTER = '\\P{M}\\p{M}*';
const VI_WORD = '[\\p{L}\\p{N}_]+|[^\\p{L}\\p{N}_\\s]+';
const BRACKETS = '()[]{}';

function after(source: string, { text, cursor }: Line): number | undefined {
  const pattern = new RegExp(source, 'uy');
  pattern.lastIndex = cursor;
  return pattern.test(text) && pattern.lastIndex > cursor ? pattern.lastIndex : undefined;
}

/** Matching backwards from the cursor takes time only for what it passes. */
function before(source: string, { text, cursor }: Line): number | undefined {
  const pattern = new RegExp(`(?<=(${source}))`, 'uy');
  pattern.lastIndex = cursor;
  const passed = pattern.exec(text)?.[1];
  return passed ? cursor - passed.length : undefined;
}

/** The inside of a bracket expression for letters, digits and `$WORDCHARS`. */
function wordClass({ zsh }: Editor): string {
  return `\\p{L}\\p{N}\\p{M}${(zsh.params.getScalar('WORDCHARS') ?? '').replace(/[\\\]^[-]/g, '\\$&')}`;
}

export const nextCharacter: Motion = ({ line }) => after(`${CHARACTER}|\\p{M}+`, line);
export const previousCharacter: Motion = ({ line }) => before('\\P{M}?\\p{M}*', line);
export const wordStart: Motion = (editor) =>
  before(`[${wordClass(editor)}]*[^${wordClass(editor)}]*`, editor.line);
export const wordEnd: Motion = (editor) =>
  after(`[^${wordClass(editor)}]*[${wordClass(editor)}]*`, editor.line);
const nextWord: Motion = (editor) => after(`[${wordClass(editor)}]*[^${wordClass(editor)}]*`, editor.line);

export const viNextCharacter: Motion = (editor) =>
  editor.line.cursor < editor.line.lineEnd ? nextCharacter(editor) : undefined;
export const viPreviousCharacter: Motion = (editor) =>
  editor.line.cursor > editor.line.lineStart ? previousCharacter(editor) : undefined;
export const viWordStart: Motion = ({ line }) => before(`(?:${VI_WORD})?\\s*`, line);
export const firstNonBlank = ({ line }: Editor): number =>
  line.lineStart + line.text.slice(line.lineStart).search(/[^ \t]|$/);

/** To the last character of what `word` matches next. */
const viWordEnd =
  (word: string): Motion =>
  ({ line }) => {
    const end = after(`[^]\\s*(?:${word})`, line);
    return end && end - (/.$/su.exec(line.text.slice(end - 2, end))?.[0].length ?? 1);
  };

const matchingBracket: Motion = ({ line: { text, cursor, right } }) => {
  const start = cursor + right.search(/[()[\]{}]|$/);
  const kind = BRACKETS.indexOf(text[start] ?? ' ');
  for (let at = start, depth = 0; kind >= 0 && at >= 0 && at < text.length; at += kind % 2 ? -1 : 1) {
    depth += Number(text[at] === text[start]) - Number(text[at] === BRACKETS[kind ^ 1]);
    if (depth === 0) return at;
  }
  return undefined;
};

interface Find {
  readonly character: string;
  readonly direction: 1 | -1;
  /** Whether it stops one short. */
  readonly skips: boolean;
}

const lastFind = (): { find?: Find } => ({});

function locate({ line }: Editor, { character, direction, skips }: Find): number | undefined {
  const { text, cursor } = line;
  const at =
    direction > 0 ? text.indexOf(character, cursor + 1) : text.slice(0, cursor).lastIndexOf(character);
  return at < line.lineStart || at >= line.lineEnd ? undefined : at - (skips ? direction : 0);
}

const finding =
  (direction: 1 | -1, skips: boolean): Motion =>
  (editor) =>
    locate(
      editor,
      (editor.memory(lastFind).find = { character: editor.keyboard.readCharacter(), direction, skips }),
    );

const findingAgain =
  (reversed: boolean): Motion =>
  (editor) => {
    const { find } = editor.memory(lastFind);
    return find && locate(editor, { ...find, direction: find.direction > 0 === reversed ? -1 : 1 });
  };

/** Keeps the column, as far as the other line reaches. */
export const lineAbove: Motion = ({ line: { text, cursor, lineStart } }) =>
  lineStart === 0
    ? undefined
    : Math.min(text.slice(0, lineStart - 1).lastIndexOf('\n') + 1 + cursor - lineStart, lineStart - 1);

export const lineBelow: Motion = ({ line: { text, cursor, lineStart, lineEnd } }) =>
  lineEnd === text.length
    ? undefined
    : Math.min(lineEnd + 1 + cursor - lineStart, `${text}\n`.indexOf('\n', lineEnd + 1));

export const moving =
  (motion: Motion): StandardWidget =>
  (editor) => {
    const target = motion(editor);
    if (target !== undefined) editor.line.cursor = target;
    return target !== undefined;
  };

const pair = (one: string, motion: Motion, other: string, opposite: Motion): Widgets => ({
  [one]: repeating(moving(motion), moving(opposite)),
  [other]: repeating(moving(opposite), moving(motion)),
});

const toLineStart = moving(({ line }) => line.lineStart);
const toLineEnd = moving(({ line }) => line.lineEnd);

export const motionWidgets = (): Widgets => ({
  ...pair('forward-char', nextCharacter, 'backward-char', previousCharacter),
  ...pair('forward-word', nextWord, 'backward-word', wordStart),
  ...pair('emacs-forward-word', wordEnd, 'emacs-backward-word', wordStart),
  ...pair('down-line', lineBelow, 'up-line', lineAbove),
  ...pair('vi-forward-char', viNextCharacter, 'vi-backward-char', viPreviousCharacter),
  ...pair(
    'vi-forward-word',
    ({ line }) => after(`(?:${VI_WORD})?\\s*`, line),
    'vi-backward-word',
    viWordStart,
  ),
  ...pair(
    'vi-forward-blank-word',
    ({ line }) => after('\\S*\\s*', line),
    'vi-backward-blank-word',
    ({ line }) => before('\\S*\\s*', line),
  ),
  ...pair('vi-repeat-find', findingAgain(false), 'vi-rev-repeat-find', findingAgain(true)),
  'beginning-of-line': toLineStart,
  'vi-beginning-of-line': toLineStart,
  'end-of-line': toLineEnd,
  'vi-end-of-line': toLineEnd,
  'vi-first-non-blank': moving(firstNonBlank),
  'vi-goto-column': moving(({ line, numeric = 1 }) =>
    Math.min(line.lineStart + Math.max(numeric - 1, 0), line.lineEnd),
  ),
  'vi-forward-word-end': repeating(moving(viWordEnd(VI_WORD))),
  'vi-forward-blank-word-end': repeating(moving(viWordEnd('\\S+'))),
  'vi-match-bracket': moving(matchingBracket),
  'vi-find-next-char': moving(finding(1, false)),
  'vi-find-next-char-skip': moving(finding(1, true)),
  'vi-find-prev-char': moving(finding(-1, false)),
  'vi-find-prev-char-skip': moving(finding(-1, true)),
});
