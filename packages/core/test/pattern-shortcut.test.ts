import { createZsh } from '@zshkit/core';
import fc from 'fast-check';

// A pattern starts on the matcher, and becomes a RegExp once it has been used often.

const { pattern } = fc.letrec<{ pattern: string; sequence: string; term: string; atom: string }>((tie) => ({
  pattern: fc
    .tuple(tie('sequence'), fc.constantFrom('|', '|', '~', '|^'), fc.option(tie('sequence'), { freq: 2 }))
    .map(([first, operator, second]) => (second === null ? first : first + operator + second)),
  sequence: fc.array(tie('term'), { maxLength: 3 }).map((all) => all.join('')),
  term: fc.oneof(
    { weight: 1, arbitrary: fc.constantFrom('*', '*', '(#i)', '(#l)', '(#s)', '(#e)', '(#B)') },
    {
      weight: 4,
      arbitrary: fc
        .tuple(tie('atom'), fc.constantFrom('', '', '', '#', '##', '(#c2)', '(#c,1)', '(#c1,2)'))
        .map((parts) => parts.join('')),
    },
  ),
  atom: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('a', 'b', 'ab', '.', '1', '?', '[ab]', '[^a]', '[[:upper:]]', '\u212a', 'é'),
    fc.constantFrom('<->', '<1-10>', '<-0>', '<2->', '<0-201>', '<12-19>'),
    tie('pattern').map((inner) => `(${inner})`),
  ),
}));

const text = fc.string({ unit: fc.constantFrom(...'aaabbAk..00112\n'), maxLength: 6 });
const REFERENCES = '$MATCH $MBEGIN $MEND $match $mbegin $mend';

function warmed(source: string, texts: string[]) {
  const zsh = createZsh({ options: { extendedGlob: true }, params: { p: source } });
  const uses = [
    '(M)x:#${~p}',
    'x##${~p}',
    'x%%${~p}',
    'x/#${~p}/_',
    'x//${~p}/\\$&',
    'x//${~p}/<$MATCH $MBEGIN $match $mend>',
  ];
  const observe = zsh.compile(uses.map((use) => `"\${${use}}" ${REFERENCES}`).join(' '));
  const results = () =>
    texts.map((x) => {
      for (const name of REFERENCES.split(' ')) zsh.params.unset(name.slice(1));
      zsh.params.set('x', x);
      return observe();
    });
  const cold = results();
  zsh.params.set('x', '');
  for (let round = 0; round < 60; round++) observe();
  return { cold, warm: results() };
}

test('a pattern that is used often matches as it did at first', () => {
  const flags = fc.constantFrom('', '(#b)', '(#bm)');
  fc.assert(
    fc.property(flags, pattern, fc.array(text, { minLength: 6, maxLength: 6 }), (flag, source, texts) => {
      const { cold, warm } = warmed(`${flag}(${source})`, texts);
      expect(warm).toEqual(cold);
    }),
    { numRuns: 500 },
  );
});

test.each(['(a#)#b', '(a|aa)#b', '*a*a*a*a*a*a*a*[b]', `${'(|)'.repeat(40)}b`, '(#b)*(a)#*(a)#b'])(
  '%s does not blow up however often it is used',
  (source) => {
    const { warm } = warmed(source, ['a'.repeat(60), 'a'.repeat(1000)]);
    expect(warm.map(([matched]) => matched)).toEqual(['', '']);
  },
);

test('text and stars match as they do when they are parsed', () => {
  const zsh = createZsh();
  const written = fc.array(fc.constantFrom('*', '*', 'a', '.', '-', '${y}', '"*"'), { maxLength: 5 });
  const value = fc.string({ unit: fc.constantFrom(...'aa.*-é'), maxLength: 4 });
  fc.assert(
    fc.property(written, value, value, (parts, x, y) => {
      zsh.params.set('x', x + y + x);
      zsh.params.set('y', y);
      const uses = (source: string) => zsh.expand(`"\${x:#${source}}" "\${x#${source}}" "\${x%%${source}}"`);
      expect(uses(parts.join(''))).toEqual(uses(`(${parts.join('')})`));
    }),
    { numRuns: 500 },
  );
});
