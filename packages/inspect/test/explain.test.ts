import { createZsh } from '@zshkit/core';
import { memoryHost } from '@zshkit/host-memory';
import { explain, formatExplanation } from '@zshkit/inspect';
import { createShell } from '@zshkit/shell';
import fc from 'fast-check';

const params = {
  a: ['one', 'two'],
  gaps: ['', 'x', '', 'y z', ''],
  none: [],
  line: 'a::b',
  blank: ' p  q ',
  empty: '',
  ref: 'a',
  code: '${(U)a}',
  h: { k: 'v' },
};
const explained = (word) => explain(word, createZsh({ params }));
const flat = (steps) => steps.flatMap((step) => (step.type === 'substitution' ? flat(step.steps) : [step]));
const outline = (word) =>
  flat(explained(word).steps).map(({ number, name, value }) => [
    number ?? name,
    value.text ?? value.elements ?? value.entries,
  ]);

test('double quotes join the inner array, so the subscript picks a letter', () => {
  expect(outline('"${(@)${a}[1]}"')).toEqual([
    [2, ['one', 'two']],
    [5, 'one two'],
    [1, 'one two'],
    [6, 'o'],
  ]);
});

test('an inner (@) keeps the array, so the subscript picks a word', () => {
  expect(outline('"${${(@)a}[1]}"')).toEqual([
    [2, ['one', 'two']],
    [5, ['one', 'two']],
    [1, ['one', 'two']],
    [6, 'one'],
  ]);
});

test('the text shows where an empty field went', () => {
  expect(formatExplanation(explained('${(s.:.)line}'))).toBe(`\${(s.:.)line}
│  2 Internal parameter flags  line    scalar      'a::b'
│ 11 Simple word splitting     (s.:.)  array of 3  ('a' '' 'b')
│      The text is split at each occurrence of this string.
24 Empty argument removal              2 words     'a' 'b'
     Word 2 of 3 is empty, so it is removed. To keep empty words, use double quotes and (@).
Result                                 2 words     'a' 'b'
`);
});

test('rule 24 removes the first and the last word only where no text joins them', () => {
  const note = (word) => flat(explained(word).steps).find(({ number }) => number === 24)?.note;
  expect(note('$gaps')).toMatch(/^Words 1, 3, 5 of 5 /);
  expect(note('L${gaps}R')).toMatch(/^Word 3 of 5 /);
  expect(note('"$gaps[@]"')).toBeUndefined();
  expect(note('$none')).toBeUndefined();
});

test('the value shows before its subscript', () => {
  expect(outline('$a[2]')).toEqual([
    [2, ['one', 'two']],
    [3, 'two'],
  ]);
  expect(outline('$h[k]')).toEqual([
    [2, [['k', 'v']]],
    [3, 'v'],
  ]);
});

test('substitutions inside subscripts and arithmetic are levels too', () => {
  expect(outline('$a[1,$#a]').slice(0, 2)).toEqual([
    [2, ['one', 'two']],
    [9, '2'],
  ]);
  expect(outline('$(( $#line + 1 ))')).toEqual([
    [2, 'a::b'],
    [9, '4'],
    ['Arithmetic expansion', '5'],
  ]);
});

test('a parameter whose reading has an effect is read once', () => {
  const [one, other] = [createShell(), createShell()];
  for (const shell of [one, other]) shell.run('RANDOM=7');
  expect(explain('$RANDOM[1,3] $RANDOM', one).words).toEqual(other.expand('$RANDOM[1,3] $RANDOM'));
});

test('each rule has the source that asked for it, and what (e) found has no place in it', () => {
  const word = '${(e)code} ${(uj:-:)a%e}';
  const sources = flat(explained(word).steps).map(({ number, sources = [] }) => [
    number,
    ...sources.map(({ text, span }) => (span ? word.slice(span.start, span.end) : `?${text}`)),
  ]);
  expect(sources.filter(([number]) => number)).toEqual([
    [2, 'code'],
    [2, '?a'],
    [12, '?(U)'],
    [21, 'e'],
    [2, 'a'],
    [7, '%e'],
    [10, 'j:-:'],
    [18, 'u'],
  ]);
});

test('it goes on through braces, tildes and filename generation', () => {
  const host = memoryHost({ environment: { HOME: '/home' }, files: { '/home/a.c': '', '/home/b.h': '' } });
  expect(
    explain('~/*.{c,h}', createZsh({ host })).steps.map(({ name, value }) => [name, ...value.elements]),
  ).toEqual([
    ['Words formed', '~/*.{c,h}'],
    ['Brace expansion', '~/*.c', '~/*.h'],
    ['Filename expansion', '/home/*.c', '/home/*.h'],
    ['Filename generation', '/home/a.c', '/home/b.h'],
  ]);
});

test('an error keeps the steps before it, and has a caret under its place', () => {
  expect(formatExplanation(explained('日本${missing:?why}'))).toMatch(
    /missing +unset\nError: missing: why\n日本\$\{missing:\?why\}\n {4}\^~{14}\n$/,
  );
  expect(explained('"open').error).toMatchObject({ code: 'syntax', message: 'unmatched "' });
});

test('a limit is thrown', () => {
  expect(() => explain('{1..100}', createZsh({ limits: { elements: 10 } }))).toThrow('limit exceeded');
});

test('blanks and control characters are plain to see, and colour is for the asking', () => {
  const explanation = explain('$v', createZsh({ params: { v: 'a b·\x1b\n\udce9' } }));
  expect(formatExplanation(explanation)).toContain("'a·b\\u00b7\\e\\n\\xe9'");
  expect(formatExplanation(explanation)).not.toContain('\x1b');
  expect(formatExplanation(explanation, { color: true })).toContain('\x1b[32m');
});

const pick = (text) => fc.constantFrom(...text.split(' '));
const maybe = (arbitrary) => fc.oneof(fc.constant(''), arbitrary);
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));

const { word } = fc.letrec((tie) => ({
  flags: fc
    .array(pick('@ @ s.:. j:-: f u o O U q Q P e k v t z A M l:3: c w'), { minLength: 1, maxLength: 3 })
    .map((flags) => `(${flags.join('')})`),
  subject: fc.oneof({ maxDepth: 3 }, pick(`${Object.keys(params).join(' ')} unset @`), tie('parameter')),
  operator: fc.oneof(
    { maxDepth: 2 },
    pick(':u :t #? %%e* //o/ :#x :1 :|a :^a :?no'),
    joined(pick(':- :+ := ::='), tie('word')),
  ),
  parameter: joined(
    '${',
    maybe(tie('flags')),
    maybe(pick('^ = ~ # +')),
    tie('subject'),
    maybe(pick('[1] [-1] [2,4] [@] [k] [(r)t*] [$#a] [1,$((++n))]')),
    maybe(tie('operator')),
    '}',
  ),
  part: fc.oneof(
    { maxDepth: 4 },
    pick("x '' {p,} * ~ $gaps $blank $((++n)) $(print a b)".replace('print a b', 'print\ta\tb')),
    tie('parameter'),
    joined('"', tie('parameter'), '"'),
  ),
  word: fc.array(tie('part'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('')),
}));

test('the result, the error and the side effects are those of expand', () => {
  const options = fc.subarray(['kshArrays', 'shWordSplit', 'rcExpandParam', 'globSubst', 'nullGlob'], {
    maxLength: 2,
  });
  const holds = (source, names) => {
    const [watched, plain] = [0, 1].map(() =>
      createShell({
        params,
        host: memoryHost({ files: { one: '', x: '' } }),
        options: Object.fromEntries(names.map((name) => [name, true])),
      }),
    );
    const state = (shell) => [...Object.keys(params), 'unset', 'n'].map((name) => shell.params.get(name));
    const explanation = explain(source, watched);
    let expected;
    try {
      expected = plain.expand(source);
    } catch (error) {
      expected = error.message;
    }
    expect(explanation.words ?? explanation.error.message).toEqual(expected);
    expect(state(watched)).toEqual(state(plain));
    expect(JSON.parse(JSON.stringify(explanation))).toStrictEqual(explanation);
    expect(formatExplanation(explanation)).toMatch(explanation.error ? /^Error: /m : /^Result /m);
  };
  fc.assert(fc.property(word, options, holds), { numRuns: Number(process.env.RUNS ?? 1000) });
}, 600_000);
