// Random words. They are expansions only: no value or literal holds a parenthesis or a backquote, so not even
// (e) can make a command of them.
import fc from 'fast-check';

/** The parameters that every word may use. */
export const SETUP = String.raw`
HOME=/home/ada
empty= blank='  ' word=Hello phrase=' two  more Words ' fields=':a::b c:' lines=$'one\n\nthree\tx\n'
file=/home/ada/src/app.test.ts relative=../x/./y.tar.gz/ number=12 wide='naïve 日本語 😀' raw=$'a\xffb\x01'
quotes=$'it\'s "q r" \\x' stars='a*b?[c]' template='<$word-$list>' k1=1 k3=3 Hello=2 name=list element='list[2]'
none=() one=(solo) list=(pear Apple fig pear) spaced=('a b' ' c' 'd  e ') sparse=(x '' '' y '')
numbers=(10 9 -3 007 x2 x10) accents=(é Z ü 日 a) files=(/a/b.c d/e.f.g .h)
typeset -A map=(k1 v1 'k 2' 'v 2' k3 '') nomap=()
typeset -i 16 hex=255; typeset -F 2 ratio=1.5; typeset -Z 4 zeros=7; typeset -u upper=shout; typeset -L 4 left=abcdefg
set -- first 'second arg' '' 4
`;

const pick = (text) => fc.constantFrom(...text.split(' '));
const join = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
const several = (part, maxLength, minLength = 0) =>
  fc.array(part, { minLength, maxLength }).map((texts) => texts.join(''));
const weighted = (...choices) =>
  fc.oneof({ withCrossShrink: true }, ...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const sometimes = (part, odds) => weighted([odds, fc.constant('')], [1, part]);

const scalarName = pick(
  'word empty blank phrase fields lines file relative number wide raw quotes stars template name element hex ratio zeros upper left missing',
);
const arrayName = pick('list none one spaced sparse numbers accents files map nomap missing');
const anyName = weighted([5, scalarName], [5, arrayName], [1, pick('@ * 1 2 3 9 #')]);
// In `$#$x`, the second dollar would be the process id.
const bareName = anyName.filter((name) => name !== '#');
const index = pick('1 2 3 -1 -2 0 5 9 -9 number-10 1+1');

const patternAtom = weighted(
  [6, pick('* ? a e x p / . : é 日')],
  [
    3,
    fc.constantFrom(
      '[a-f]',
      '[^a-z]',
      '[[:space:]]',
      '[[:upper:]]',
      '<->',
      '<1-9>',
      '(a|e)',
      ' ',
      '\\*',
      '"*"',
      "'a'",
      '$word',
      '$empty',
      '${~stars}',
    ),
  ],
  [1, pick('?# [a-z]## (#i)A (#s) (#e) ^a *~*e* (#m)? (#b)(?)')],
);
const pattern = several(patternAtom, 3);

const subscript = join(
  '[',
  weighted(
    [4, index],
    [3, join(index, ',', index)],
    [3, pick('@ *')],
    [1, pick('k1 k3 $word')],
    [
      2,
      join(
        pick('(r) (R) (i) (I) (k) (K) (ie) (re) (in:2:) (Ib:2:)'),
        pick('* p* *e* a x ? k* v* [a-f]* pear'),
      ),
    ],
    [1, join(pick('(w) (f) (ws.:.)'), index)],
  ),
  ']',
);

const flag = weighted(
  [4, fc.constant('@')],
  [9, pick('U L C u o O i n - a k v t P e f F z 0 V D A c w W m M R B E N S # % * I:2: g:: Z+n+')],
  [4, fc.constantFrom('s.:.', 's: :', 's::', 's:e:', 'ps:\\t:', 'j:,:', 'j::', 'j: - :', 'pj:\\n:')],
  [2, pick('l:6: r:6: l:3::0: r:9::ab::Z: l:7::é::<>: r:2: l:number::-:')],
);
// zsh refuses most pairs of quoting flags, so a list has one at most.
const quoting = pick('q qq qqq qqqq q- q+ Q b');
const flags = weighted([3, several(flag, 3, 1)], [1, join(several(flag, 1), quoting, several(flag, 1))]);
const modifier = join(':', pick('h t r e l u q Q h2 t2 s/e/E/ gs/a/<&>/ s/x// fr wu gs/./_/'));
const literal = fc.constantFrom(
  'a',
  'x y',
  ' ',
  '-',
  'é',
  ':',
  '""',
  "''",
  '"p q"',
  "'r s'",
  '\\ ',
  '\\x',
  "$'\\t'",
  '~',
);

const { expansion } = fc.letrec((tie) => {
  const levels = {};
  for (const depth of [1, 2, 3]) {
    const inner = depth > 1 ? tie(`braced${depth - 1}`) : undefined;
    const simple = join('$', bareName);
    const substitution = inner ? fc.oneof(simple, inner) : simple;
    const operand = several(weighted([3, literal], [2, substitution], [1, join('"', substitution, '"')]), 2);
    const operator = weighted(
      [4, join(pick(':- - :+ + := ::= :?'), operand)],
      [4, join(pick('# ## % %% :#'), pattern)],
      [
        3,
        join(
          pick('/ // :/ /# /%'),
          pattern,
          sometimes(join('/', fc.oneof(operand, pick('$MATCH $match'))), 1),
        ),
      ],
      [2, join(pick(':| :* :^ :^^'), arrayName)],
      [
        2,
        join(
          ':',
          fc.constantFrom('0', '1', '2', ' -1', ' -3', '7'),
          sometimes(join(':', pick('0 1 2 -1 9')), 1),
        ),
      ],
      [3, several(modifier, 2, 1)],
    );
    const subject = inner ? weighted([2, anyName], [3, inner], [1, join('"', inner, '"')]) : anyName;
    levels[`braced${depth}`] = join(
      '${',
      sometimes(join('(', flags, ')'), 1),
      sometimes(pick('= ^ ~ == ^^'), 5),
      weighted([8, subject], [1, join('#', subject)], [1, join(pick('# +'), anyName)]),
      sometimes(several(subscript, 2, 1), 2),
      sometimes(operator, 1),
      '}',
    );
  }
  const unbraced = join(
    '$',
    sometimes(pick('# + = ^'), 4),
    bareName,
    sometimes(subscript, 2),
    sometimes(modifier, 4),
  );
  return {
    ...levels,
    expansion: weighted([4, tie('braced1')], [4, tie('braced2')], [2, tie('braced3')], [1, unbraced]),
  };
});

const affix = sometimes(pick('a - {x,y} "" $one $list $((1+2)) ${missing:-{1,2}}'), 4);
const word = fc.oneof(
  join(affix, expansion, affix),
  join(affix, '"', sometimes(pick('< $empty'), 5), expansion, sometimes(pick('> $empty'), 5), '"'),
);

const setting = fc.constantFrom(
  'setopt extendedglob',
  'setopt shwordsplit',
  'setopt rcexpandparam',
  'setopt ksharrays',
  'setopt nounset',
  'setopt globsubst',
  'setopt nomultibyte',
  'setopt rcquotes',
  'IFS=:',
  "IFS=': '",
  'IFS=',
  'unset IFS',
);

/** A word, the settings that it is expanded under, and whether it is an argument or a scalar's value. */
export const trial = fc.record({
  word,
  settings: weighted([1, fc.constant([])], [1, fc.uniqueArray(setting, { minLength: 1, maxLength: 2 })]),
  assigned: weighted([7, fc.constant(false)], [1, fc.constant(true)]),
});

/**
 * Forms whose result the development head changed: assignment and complaint, word and index subscripts, `:w`,
 * and `(#)` on what is no number. zsh 5.9 alone cannot judge them.
 */
export const CHANGED_SINCE_RELEASE = /:[=?]|\[\([wfi]|:w|\{\([^)]*#/;
