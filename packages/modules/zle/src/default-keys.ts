import { keyRange } from './notation';

/** The name of a widget, or keys to read in place of those that were typed. */
export type Binding = string | { readonly keys: string };

type Bindings = [keys: string, widget: string][];

const control = (letter: string): string => String.fromCharCode(letter.charCodeAt(0) ^ 0x40);

/** Reads `keys widget` pairs, where `^X` is a control key and `SP` the space. */
function table(prefix: string, pairs: string): Bindings {
  return Array.from(pairs.matchAll(/(\S+)\s+(\S+)/g), ([, keys = '', widget = '']) => [
    prefix + keys.replace('SP', ' ').replace(/\^(.)/g, (_, letter: string) => control(letter)),
    widget,
  ]);
}

const each = (keys: readonly string[], widget: string): Bindings => keys.map((key) => [key, widget]);

const terminalKeys = (style: '' | 'vi-'): Bindings => [
  ...['\x1b[', '\x1bO'].flatMap((prefix) =>
    table(
      prefix,
      `A up-line-or-history  B down-line-or-history  C ${style}forward-char  D ${style}backward-char`,
    ),
  ),
  ...table('', '^[[200~ bracketed-paste  ^J accept-line  ^M accept-line  ^L clear-screen'),
];

const META_LETTERS = `a accept-and-hold  b backward-word  c capitalize-word  d kill-word  f forward-word  g get-line
  h run-help  l down-case-word  n history-search-forward  p history-search-backward  q push-line  s spell-word
  t transpose-words  u up-case-word  w copy-region-as-kill`;

const emacs = (): Bindings => [
  ...each(keyRange(0x20, 0xff), 'self-insert'),
  ...table(
    '',
    `^@ set-mark-command  ^A beginning-of-line  ^B backward-char  ^D delete-char-or-list  ^E end-of-line
    ^F forward-char  ^G send-break  ^H backward-delete-char  ^I expand-or-complete  ^K kill-line
    ^N down-line-or-history  ^O accept-line-and-down-history  ^P up-line-or-history  ^Q push-line
    ^R history-incremental-search-backward  ^S history-incremental-search-forward  ^T transpose-chars
    ^U kill-whole-line  ^V quoted-insert  ^W backward-kill-word  ^Y yank  ^_ undo  ^? backward-delete-char`,
  ),
  ...table(
    '\x18',
    `^B vi-match-bracket  ^F vi-find-next-char  ^J vi-join  ^K kill-buffer  ^N infer-next-history
    ^O overwrite-mode  ^U undo  ^V vi-cmd-mode  ^X exchange-point-and-mark  * expand-word  = what-cursor-position
    G list-expand  g list-expand  r history-incremental-search-backward  s history-incremental-search-forward  u undo`,
  ),
  ...table(
    '\x1b',
    `^D list-choices  ^G send-break  ^H backward-kill-word  ^I self-insert-unmeta  ^J self-insert-unmeta
    ^L clear-screen  ^M self-insert-unmeta  ^_ copy-prev-word  SP expand-history  ! expand-history  " quote-region
    $ spell-word  ' quote-line  - neg-argument  . insert-last-word  < beginning-of-buffer-or-history
    > end-of-buffer-or-history  ? which-command  _ insert-last-word  x execute-named-cmd  y yank-pop
    z execute-last-named-cmd  | vi-goto-column  ^? backward-kill-word`,
  ),
  ...table('\x1b', META_LETTERS).flatMap(([keys, widget]) => each([keys, keys.toUpperCase()], widget)),
  ...each(
    keyRange(0x30, 0x39).map((digit) => `\x1b${digit}`),
    'digit-argument',
  ),
  ...terminalKeys(''),
];

const viins = (): Bindings => [
  ...each(
    keyRange(1, 0xff).filter((key) => key !== '\x18'),
    'self-insert',
  ),
  ...table(
    '',
    `^D list-choices  ^G list-expand  ^H vi-backward-delete-char  ^I expand-or-complete  ^Q vi-quoted-insert
    ^R redisplay  ^U vi-kill-line  ^V vi-quoted-insert  ^W vi-backward-kill-word  ^[ vi-cmd-mode
    ^? vi-backward-delete-char`,
  ),
  ...terminalKeys('vi-'),
];

const vicmd = (): Bindings => [
  ...table(
    '',
    `^D list-choices  ^H vi-backward-char  ^N down-history  ^P up-history  ^R redo  ^[ beep
    SP vi-forward-char  # pound-insert  $ vi-end-of-line  % vi-match-bracket  + vi-down-line-or-history
    , vi-rev-repeat-find  - vi-up-line-or-history  . vi-repeat-change  / vi-history-search-backward
    0 vi-digit-or-beginning-of-line  ; vi-repeat-find  = list-choices  ? vi-history-search-forward  A vi-add-eol
    B vi-backward-blank-word  C vi-change-eol  D vi-kill-eol  E vi-forward-blank-word-end  F vi-find-prev-char
    I vi-insert-bol  J vi-join  N vi-rev-repeat-search  O vi-open-line-above  P vi-put-before  R vi-replace
    S vi-change-whole-line  T vi-find-prev-char-skip  V visual-line-mode  W vi-forward-blank-word
    X vi-backward-delete-char  Y vi-yank-whole-line  ^ vi-first-non-blank  a vi-add-next  b vi-backward-word
    c vi-change  d vi-delete  e vi-forward-word-end  f vi-find-next-char  gg beginning-of-buffer-or-history
    h vi-backward-char  i vi-insert  j down-line-or-history  k up-line-or-history  l vi-forward-char
    n vi-repeat-search  o vi-open-line-below  p vi-put-after  r vi-replace-chars  s vi-substitute
    t vi-find-next-char-skip  u undo  v visual-mode  w vi-forward-word  x vi-delete-char  y vi-yank
    | vi-goto-column  ~ vi-swap-case  ^? vi-backward-char`,
  ),
  ...each(keyRange(0x31, 0x39), 'digit-argument'),
  ...terminalKeys('vi-'),
];

const safe = (): Bindings => [
  ...each(keyRange(0, 0xff), '.self-insert'),
  ...each(['\n', '\r'], '.accept-line'),
];

const BUILDERS = new Map(Object.entries({ emacs, viins, vicmd, '.safe': safe }));
const built = new Map<string, ReadonlyMap<string, Binding>>();

/** Those of a standard keymap; none for any other. */
export function defaultBindings(keymap: string): ReadonlyMap<string, Binding> {
  const bindings = built.get(keymap) ?? new Map(BUILDERS.get(keymap)?.());
  built.set(keymap, bindings);
  return bindings;
}

/** What the keys that most terminals have do, where a keymap leaves them unbound. */
export const spareKeys = (): ReadonlyMap<string, string> =>
  new Map(
    table(
      '\x1b',
      `[H beginning-of-line  OH beginning-of-line  [1~ beginning-of-line  [F end-of-line  OF end-of-line
      [4~ end-of-line  [3~ delete-char  [1;5C forward-word  [1;5D backward-word`,
    ),
  );
