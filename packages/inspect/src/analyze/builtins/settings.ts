// The builtins that change what later commands mean.
import { findOption, optionForLetter, type OptionSetting } from '@zshkit/core/internal';
import type { Span } from '@zshkit/syntax';
import { type Argument, fixedArgument } from '../argument';
import { writeNamed } from '../assignment';
import { visitCode } from '../code';
import type { Scan } from '../scan';
import { setOf } from '../specials';
import { freshRuntime } from '../spelling';
import { type Handler, mayBeOption } from './options';

/** The analysis holds for either value of every other option. */
const DECISIVE = setOf(
  'aliasFuncDef braceCcl continueOnError cshJunkieLoops cshJunkieQuotes globAssign globSubst histSubstPattern ' +
    'ignoreBraces ignoreCloseBraces interactive kshArrays kshGlob kshTypeset multibyte multiFuncDef posixAliases ' +
    'posixBuiltins posixIdentifiers posixStrings promptSubst rcQuotes shFileExpansion shGlob shOptionLetters ' +
    'shortLoops shortRepeat shWordSplit typesetToUnset',
);

function doubtOptions(scan: Scan, span: Span, what = 'an option that is not fixed'): void {
  scan.unknown(span, 'option', `${what} can change what any later word means`);
}

function visitSetting(scan: Scan, span: Span, setting: OptionSetting | undefined, on: boolean): void {
  if (!setting || !DECISIVE.has(setting.name)) return;
  const value = setting.value === on;
  const name = setting.name.replace(/[A-Z]/g, '_$&').toUpperCase();
  if (value !== freshRuntime().options[setting.name]) doubtOptions(scan, span, value ? name : `NO_${name}`);
}

function visitNamed(scan: Scan, { span, text }: Argument, on: boolean): void {
  if (text === undefined) doubtOptions(scan, span);
  else visitSetting(scan, span, findOption(text), on);
}

type Special = (value: Argument | undefined, span: Span) => void;

/** Reads `-x`, `+x` and `-o name`, and returns the words after them. The letters in `own` go to `special`. */
function visitSwitches(
  scan: Scan,
  args: readonly Argument[],
  on: boolean,
  own: string,
  special: Special,
): readonly Argument[] {
  for (let at = 0, word; (word = args[at]); at++) {
    const { text, span } = word;
    if (text === undefined && mayBeOption(word)) doubtOptions(scan, span);
    if (text === undefined || !/^[-+]/.test(text)) return args.slice(at);
    if (/^[-+]-?$/.test(text)) return args.slice(at + 1);
    const sense = on === text.startsWith('-');
    const [, letters = '', taker, attached] =
      new RegExp(`^.([^o${own}]*)(?:(.)(.*))?$`, 's').exec(text) ?? [];
    for (const letter of letters) visitSetting(scan, span, optionForLetter(freshRuntime(), letter), sense);
    if (taker === undefined) continue;
    const value = attached ? fixedArgument(span, attached) : args[++at];
    if (taker !== 'o') special(value, span);
    else if (value) visitNamed(scan, value, sense);
    // What follows `set -A name` is its elements.
    if (taker === 'A') break;
  }
  return [];
}

const setopt =
  (on: boolean): Handler =>
  (scan, args) => {
    for (const name of visitSwitches(scan, args, on, 'm', (_, span) => doubtOptions(scan, span)))
      visitNamed(scan, name, on);
  };

const set: Handler = (scan, args, span) => {
  const operands = visitSwitches(scan, args, true, 'A', (value) => {
    if (value) writeNamed(scan, value, { value: 'array' });
  });
  if (operands.length > 0) scan.parameter(span, '@', 'write');
};

const emulate: Handler = (scan, args, span) => {
  const at = args.findIndex(({ text }) => !/^-[lLR]*-?$/.test(text ?? ''));
  const mode = args[at];
  if (mode && mode.text !== 'zsh') doubtOptions(scan, mode.span, 'the emulation of another shell');
  if (!mode) return;
  const rest = visitSwitches(scan, args.slice(at + 1), true, 'c', (code) => {
    visitCode(scan, code?.span ?? span, code?.text, 'eval', 'emulate -c');
  });
  if (rest[0]) doubtOptions(scan, rest[0].span);
};

export const settings: Record<string, Handler> = {
  setopt: setopt(true),
  unsetopt: setopt(false),
  set,
  emulate,
};
