import { createZsh } from '@zshkit/core';
import fc from 'fast-check';

// A pattern starts on the matcher, and becomes a RegExp once it has been used often.

const { pattern } = fc.letrec<{ pattern: string; sequence: string; term: string; atom: string }>((tie) => ({
  pattern: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((all) => all.join('|')),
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
  const observe = zsh.compile(`"\${(M)x:#\${~p}}" ${REFERENCES} "\${x//\${~p}/<${REFERENCES}>}"`);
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
    fc.property(flags, pattern, fc.array(text, { minLength: 20, maxLength: 20 }), (flag, source, texts) => {
      const { cold, warm } = warmed(`${flag}(${source})`, texts);
      expect(warm).toEqual(cold);
    }),
    { numRuns: 300 },
  );
});

test.each(['(a#)#b', '(a|aa)#b', '*a*a*a*a*a*a*a*[b]', `${'(|)'.repeat(40)}b`, '(#b)*(a)#*(a)#b'])(
  '%s does not blow up however often it is used',
  (source) => {
    const { warm } = warmed(source, ['a'.repeat(60), 'a'.repeat(1000)]);
    expect(warm.map(([matched]) => matched)).toEqual(['', '']);
  },
);
