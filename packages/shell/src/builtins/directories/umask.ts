import { type Builtin, runtimeOf } from '@zshkit/core/internal';
import { umaskOf } from '../../io/files';

const ALL = 0o777;
const CLASSES: Readonly<Record<string, number>> = { u: 0o700, g: 0o070, o: 0o007, a: ALL };
const PERMISSIONS: Readonly<Record<string, number>> = { r: 0o444, w: 0o222, x: 0o111 };

const bitsOf = (letters: string, table: Readonly<Record<string, number>>): number =>
  Array.from(letters).reduce((bits, letter) => bits | (table[letter] ?? 0), 0);

/** Returns the new mask, or what is wrong with the text. */
function applySymbolic(mask: number, text: string): number | string {
  let allowed = ~mask & ALL;
  for (const clause of text.split(',')) {
    const [, who = '', operator = '', letters = '', stray = ''] =
      /^([ugoa]*)(.?)([rwx]*)(.?)/s.exec(clause) ?? [];
    if (operator === '') return 'bad umask';
    if (!'+-='.includes(operator)) return `bad symbolic mode operator: ${operator}`;
    if (stray !== '') return `bad symbolic mode permission: ${stray}`;
    const classes = bitsOf(who || 'a', CLASSES);
    const bits = classes & bitsOf(letters, PERMISSIONS);
    if (operator === '=') allowed &= ~classes;
    allowed = operator === '-' ? allowed & ~bits : allowed | bits;
  }
  return ~allowed & ALL;
}

function parseMask(mask: number, text: string): number | string {
  if (!/^\d/.test(text)) return applySymbolic(mask, text);
  return /^[0-7]+$/.test(text) ? parseInt(text, 8) & ALL : 'bad umask';
}

function symbolic(mask: number): string {
  const allowed = (who: string): string[] =>
    ['r', 'w', 'x'].filter((letter) => ~mask & bitsOf(who, CLASSES) & bitsOf(letter, PERMISSIONS));
  return ['u', 'g', 'o'].map((who) => `${who}=${allowed(who).join('')}`).join(',');
}

export const umask: Builtin = {
  options: 'S',
  maxArgs: 1,
  run(io, [text]) {
    const mask = runtimeOf(io.zsh).state(umaskOf);
    if (text === undefined) {
      io.write(
        `${io.options.has('S') ? symbolic(mask.value) : `0${mask.value.toString(8).padStart(2, '0')}`}\n`,
      );
      return 0;
    }
    const parsed = parseMask(mask.value, text);
    if (typeof parsed === 'string') return io.fail(parsed);
    mask.value = parsed;
    return 0;
  },
};
