import { splitShellWords } from '@zshkit/syntax';
import { getScalar } from '../../../params';
import { isArray, type Value } from '../../../params/value';
import { joinWords, splitFields, splitOn } from '../../../text/split';
import { draftField } from '../../fields';
import { pattern, type Piece } from '../../pieces';
import type { Expansion } from '../expansion';
import { LiveText } from '../live';
import type { Rule } from '../rule';
import { hasPrefix, type Site } from '../site';

// The rules that join words and split them: 5, 10, 11, 17 and 23.

type Join = (words: readonly string[], expansion: Expansion) => string;

/** Joins with the string of `(j)`, or else with the first character of `$IFS`. */
export function compileJoin({ runtime, flags }: Site): Join {
  const separator = flags.text('jF');
  return (words, expansion) => {
    const text = joinWords(runtime, words, separator?.get());
    if (words.length > 1) expansion.breaksBefore = expansion.breaksAfter = false;
    if (!separator?.isLive) return text;
    const live = (expansion.live ??= new LiveText([]));
    const glue = pattern(separator.get());
    const fields = words.map((word) => draftField(live.fieldOf(word)));
    return live.remember(
      fields.flatMap((field, at): readonly Piece[] => (at === 0 ? field : [glue, ...field])),
    );
  };
}

/** Splitting on an `$IFS` that is empty or unset has nothing to join with, so elements stay apart as with `(@)`. */
export const cannotJoin = ({ runtime, splitsOnIfs }: Site): boolean =>
  splitsOnIfs && !getScalar(runtime, 'IFS');

export const joinsInQuotes = ({ quoted, node, flags }: Site): boolean =>
  quoted && !hasPrefix(node, '#') && !flags.has('@');

/** Rule 5. `${name:offset}` counts elements even in double quotes, so it joins afterwards. */
export const doubleQuotedJoining: Rule = {
  number: 5,
  name: 'Double-quoted joining',
  appliesTo: (site) => joinsInQuotes(site) && site.node.operator?.type !== 'Slice',
  compile(site) {
    const join = compileJoin(site);
    return (value, expansion) => (isArray(value) && !expansion.separate ? join(value, expansion) : value);
  },
};

const splits = ({ context, splitsOnIfs, flags }: Site): boolean =>
  !context.single && (splitsOnIfs || flags.has('sf0'));

/** Rule 10: `(j)` joins, and so does anything that is about to split. */
export const forcedJoining: Rule = {
  number: 10,
  name: 'Forced joining',
  flags: 'jF',
  appliesTo: (site) => site.flags.has('jF') || splits(site) || (site.context.single && joinMatters(site)),
  compile(site) {
    const { runtime, flags, context } = site;
    const join = compileJoin(site);
    const splitter = flags.text('sf0');
    const [isForced, isSeparate] = [flags.has('jF'), flags.has('@')];
    return (value, expansion) => {
      if (!isArray(value)) return value;
      if (isForced) return join(value, expansion);
      if (expansion.isOperatorWord && !splitter && !context.single) return value;
      // To split each element on its own is to join them with what is about to split them.
      if (isSeparate) return splits(site) ? joinWords(runtime, value, splitter?.get()) : value;
      if (splitter || value.length === 1 || context.single || !cannotJoin(site))
        return join(value, expansion);
      return expansion.separate && getScalar(runtime, 'IFS') === undefined ? join(value, expansion) : value;
    };
  },
};

/** Where only one word is wanted, the early join shows only if a later rule works word by word. */
const joinMatters = ({ node }: Site): boolean => node.flags.length > 0;

/** Splitting that gives one word or none gives a scalar. */
function asSplit(words: readonly string[], expansion: Expansion, isSeparate: boolean): Value {
  if (words.length < 2) return words[0] ?? '';
  expansion.wasSplit = !isSeparate;
  return words;
}

/** Rule 11: `(s)`, `(f)` and `(0)` split at a string; `${=name}` and SH_WORD_SPLIT split on `$IFS`. */
export const simpleWordSplitting: Rule = {
  number: 11,
  name: 'Simple word splitting',
  flags: 'sf0',
  appliesTo: splits,
  compile(site) {
    const { runtime, flags } = site;
    const separator = flags.text('sf0');
    const hasAt = flags.has('@');
    return (value, expansion) => {
      if (isArray(value) || (expansion.isOperatorWord && !separator)) return value;
      const isSeparate = hasAt || cannotJoin(site);
      if (!separator) return asSplit(expansion.takeSplit(splitFields(runtime, value)), expansion, isSeparate);
      expansion.protectsEmpty = false;
      return asSplit(splitOn(runtime, value, separator.get()), expansion, isSeparate);
    };
  },
};

/** Rule 17: `(z)` and `(Z)` split as the parser would. */
export const lexicalWordSplitting: Rule = {
  number: 17,
  name: 'Lexical word splitting',
  flags: 'zZ',
  compile({ runtime, flags }) {
    const letters = flags.letters('Z');
    const comments = letters.includes('c') ? 'keep' : letters.includes('C') ? 'drop' : 'words';
    const [newlines, isSeparate] = [letters.includes('n'), flags.has('@')];
    const { budget } = runtime;
    const split = (text: string): string[] => {
      budget.allocatePieces(text);
      const words = splitShellWords(text, { comments, newlines, options: runtime.options });
      budget.checkElements((count += words.length));
      return words;
    };
    let count = 0;
    return (value, expansion) => {
      count = 0;
      const words = expansion.flatten(isArray(value) ? value.flatMap(split) : split(value));
      const result = asSplit(words, expansion, isSeparate);
      return isArray(value) && !isArray(result) ? [result] : result;
    };
  },
};

/** Rule 23: where one word is wanted, an array is joined. Elsewhere `(A)` makes an array of a scalar. */
export const semanticJoining: Rule = {
  number: 23,
  name: 'Semantic joining',
  flags: 'A',
  appliesTo: (site) => site.flags.has('A') || site.context.single,
  compile({ runtime, context, flags }) {
    const forcesArray = flags.has('A');
    return (value, expansion) => {
      expansion.isForcedArray = forcesArray && (context.single || !isArray(value) || value.length === 1);
      if (context.single) return isArray(value) ? joinWords(runtime, value) : value;
      return isArray(value) ? value : [value];
    };
  },
};
