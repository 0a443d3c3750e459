import { isArray } from '../../../params/value';
import { sortWords } from '../../../text/sort';
import { unique } from '../../../text/words';
import type { Rule } from '../rule';

// The rules about the list of words as a whole: 18, 19 and 20.

/** Rule 18: `(u)` keeps the first of equal words. */
export const uniqueness: Rule = {
  number: 18,
  name: 'Uniqueness',
  flags: 'u',
  compile: () => (value) => (isArray(value) ? unique(value) : value),
};

/** Rule 19: `(o)` and `(O)` sort; `(i)`, `(n)`, `(-)` and `(a)` say how. */
export const ordering: Rule = {
  number: 19,
  name: 'Ordering',
  flags: 'oOin-a',
  compile({ runtime, flags }) {
    const reverse = flags.has('O');
    if (flags.has('a')) return (value) => (isArray(value) && reverse ? value.toReversed() : value);
    const order = { reverse, numeric: flags.has('n-'), signed: flags.has('-'), ignoreCase: flags.has('i') };
    return (value, expansion) => {
      if (!isArray(value)) return value;
      const sorted = sortWords(runtime, value, order);
      if (!expansion.protectsEmpty) return sorted;
      // zsh holds a protected empty word as one high byte, which sorts after all of ASCII.
      const blanks = Number(expansion.blankFirst) + Number(expansion.blankLast);
      const empties = sorted.filter((word) => word === '').slice(blanks);
      const words = sorted.filter((word) => word !== '');
      expansion.blankFirst = expansion.blankLast = false;
      return reverse ? [...empties, ...words] : [...words, ...empties];
    };
  },
};

/** Rule 20 needs the text around the expansion, so `distribute` does the work. It is here to be watched. */
export const rcExpandParam: Rule = {
  number: 20,
  name: 'RC_EXPAND_PARAM',
  appliesTo: ({ distributes, context }) => distributes && context.observer !== undefined,
  compile: () => (value) => value,
};
