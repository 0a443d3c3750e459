import { evaluateArithmetic, toIndex } from '../../../arithmetic';
import { isArray } from '../../../params/value';
import { fromCharacterCode } from '../../../quoting';
import { isCatchable } from '../../../runtime/error';
import type { Runtime } from '../../../runtime/runtime';

import { lengthOf, reportedLength, splitCharacters } from '../../../text/characters';
import { type Measure, pad, type Padding, Ruler } from '../../../text/pad';
import { ifsOf, splitOn, splitOnIfs } from '../../../text/split';
import { mapWords } from '../../../text/words';
import { expandText } from '../../source';
import type { Expansion } from '../expansion';
import type { Flags } from '../flags';
import { LiveText } from '../live';
import { pattern } from '../../pieces';
import { eachWord, orEmptyWord, type Rule } from '../rule';
import { hasPrefix, type Site } from '../site';

// The rules that count: 8, 9 and 22.

/** Runs `attempt`, and gives `undefined` if it fails. */
export function tolerating<T>(runtime: Runtime, attempt: () => T): T | undefined {
  try {
    return runtime.quietly(attempt);
  } catch (error) {
    if (isCatchable(error)) return undefined;
    throw error;
  }
}

/** The numeric argument of a flag, without its sign. */
export function compileFlagNumber(runtime: Runtime, text: string): () => number {
  const constant = /^[1-9]\d{0,8}$/.test(text) ? Number(text) : undefined;
  return () => constant ?? Math.abs(toIndex(evaluateArithmetic(runtime, expandText(runtime, text))));
}

/** Rule 8: `(#)` evaluates each word, and gives the character with that code. */
export const characterEvaluation: Rule = {
  number: 8,
  name: 'Character evaluation',
  flags: '#',
  compile(site) {
    const { runtime } = site;
    const codeOf = (word: string): number => toIndex(evaluateArithmetic(runtime, word));
    const characterOf = (code: number): string => fromCharacterCode(runtime, code);
    if (site.flags.has('X'))
      return eachWord(site, (word) => {
        const code = codeOf(word);
        if (code > 127 && runtime.options.multibyte && !runtime.utf8)
          throw runtime.error('character not in range');
        return characterOf(code);
      });
    return eachWord(site, (word) => {
      const code = tolerating(runtime, () => codeOf(word));
      return code === undefined ? '' : characterOf(code);
    });
  },
};

const MEASURES: readonly Measure[] = ['characters', 'columns', 'glyphs'];
const measureOf = (flags: Flags): Measure => MEASURES[flags.count('m')] ?? 'glyphs';

/** zsh holds a protected empty word as one byte, and counts it. */
const isHeldOpen = (word: string, expansion: Expansion): boolean => word === '' && expansion.protectsEmpty;

function compileWordCount({ runtime, flags }: Site, countsEmpty: boolean): (text: string) => number {
  const separator = flags.text('sf0');
  return (text) => {
    if (separator) {
      const words = splitOn(runtime, text, separator.get());
      return countsEmpty ? words.length : 1 + words.slice(0, -1).filter(Boolean).length;
    }
    if (!countsEmpty) return splitOnIfs(runtime, text).length;
    const ifs = ifsOf(runtime);
    const separators = splitCharacters(runtime, text).filter((character) => ifs.isSeparator(character));
    return text === '' ? 0 : separators.length + 1;
  };
}

/** Rule 9: `${#name}` counts elements or characters; `(c)`, `(w)` and `(W)` say otherwise. */
export const length: Rule = {
  number: 9,
  name: 'Length',
  flags: 'cwWm',
  appliesTo: ({ node }) => hasPrefix(node, '#'),
  compile(site) {
    const { runtime, flags } = site;
    const [unit, measure, separator] = [flags.last('cwW')?.name, measureOf(flags), flags.text('jF')];
    const countCharacters = (text: string): number =>
      measure === 'characters'
        ? reportedLength(text, runtime.multibyte)
        : new Ruler(runtime, measure).lengthOf(text);
    const count = unit === 'w' || unit === 'W' ? compileWordCount(site, unit === 'W') : countCharacters;
    return (value, expansion) => {
      const sizeOf = (word: string): number => (isHeldOpen(word, expansion) ? 1 : count(word));
      if (!isArray(value)) return expansion.flatten(String(sizeOf(value)));
      if (unit === undefined) return expansion.flatten(String(value.length));
      const gap = unit !== 'c' ? 0 : separator ? lengthOf(separator.get(), runtime.multibyte) : 1;
      const gaps = gap * Math.max(0, value.length - 1);
      return expansion.flatten(
        String(value.reduce((sum, word) => (runtime.budget.allocate(word.length), sum + sizeOf(word)), gaps)),
      );
    };
  },
};

function compilePadding(
  { runtime, flags }: Site,
  letter: string,
): (expansion: Expansion) => Padding | undefined {
  const flag = flags.last(letter);
  if (!flag) return () => undefined;
  const width = compileFlagNumber(runtime, flag.args[0] ?? '');
  const [fill, once] = [flags.text(letter, 1), flags.text(letter, 2)];
  const orIfs = (text: string): string => text || ifsOf(runtime).separator;
  return (expansion) => {
    const padding = {
      width: width(),
      fill: fill ? orIfs(fill.get()) : ' ',
      once: once ? orIfs(once.get()) : '',
    };
    runtime.budget.checkString(padding.width);
    if (fill?.isLive) (expansion.live ??= new LiveText([])).remember([pattern(padding.fill + padding.once)]);
    return padding;
  };
}

/** One unit shorter, for a word whose only byte takes a place and is then removed. */
const HELD_OPEN = '\u{10ffff}';

/** Rule 22: `(l)` and `(r)` pad or truncate each word. */
export const padding: Rule = {
  number: 22,
  name: 'Padding',
  flags: 'lr',
  compile(site) {
    const { runtime } = site;
    const [leftOf, rightOf, measure] = [
      compilePadding(site, 'l'),
      compilePadding(site, 'r'),
      measureOf(site.flags),
    ];
    return (given, expansion) => {
      // zsh does not pad the one element of an array that `(A)` made.
      if (expansion.isForcedArray && !site.distributes) return given;
      const left = leftOf(expansion);
      const right = rightOf(expansion);
      const ruler = new Ruler(runtime, measure);
      const value = orEmptyWord(site, given, expansion);
      const width = (left?.width ?? 0) + (right?.width ?? 0);
      runtime.budget.checkString(width);
      runtime.budget.allocate((isArray(value) ? value.length : 1) * width);
      const padWord = (word: string): string => pad(ruler, word, left, right);
      const padAny = (word: string): string =>
        isHeldOpen(word, expansion) ? padWord(HELD_OPEN).replace(HELD_OPEN, '') : padWord(word);
      return isArray(value) ? mapWords(runtime, value, padAny) : padAny(value);
    };
  },
};
