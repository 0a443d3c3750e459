import { createZsh } from '@zshkit/core';

const RUN = 'a'.repeat(50_000);

const expandWith = (words: string, x: string, p = '') =>
  createZsh({ options: { extendedGlob: true }, params: { x, p } }).expand(words);

describe('patterns that make a plain backtracker blow up', () => {
  test.each([
    '(a#)#b',
    '(a|aa)#b',
    '*a*a*a*a*a*a*a*b',
    '*a*a*a*a*a*[b]',
    '((a#)#)#b',
    '(#b)(a*)(a*)(a*)b',
    '(#a2)a#a#a#bbb',
    '^*a',
  ])('%s fails on a long run', (pattern) => {
    expect(expandWith('${(M)x:#${~p}}', RUN, pattern)).toEqual([]);
  });

  test('nested negations stay polynomial', () => {
    expect(expandWith('${(M)x:#${~p}}', RUN.slice(0, 200), `${'^'.repeat(30)}*b`)).toEqual([]);
  });

  test('a group repeats without using the JavaScript stack', () => {
    expect(expandWith('${(MN)x##(a|b)#}', RUN)).toEqual([`${RUN} ${RUN.length}`]);
  });

  test.each(['${x//a/b}', '${x//[a]/b}', '${x//(#m)a/b}', '${(S)x//[a]*/b}', '${x:gs/a/b/}'])(
    '%s is linear',
    (word) => {
      expect(expandWith(word, RUN)).toEqual(['b'.repeat(RUN.length)]);
    },
  );

  test('a search that fails everywhere is linear', () => {
    expect(expandWith('${x//a#b/} ${x%%a#b} ${x%[a]*[b]}', RUN)).toEqual([RUN, RUN, RUN]);
  });
});

describe('limits', () => {
  test.each(['{1..9999999999}', '{a,b}'.repeat(40), '{1..2000}{1..2000}'])(
    '%s has too many words',
    (word) => {
      expect(() => expandWith(word, '')).toThrow('limit exceeded: elements');
    },
  );

  test('groups nest only so deep', () => {
    expect(() => expandWith('${x#${~p}}', 'a', '('.repeat(100_000))).toThrow('limit exceeded: nesting');
  });

  test('a modifier that never settles is stopped', () => {
    const zsh = createZsh({ params: { x: 'a' }, limits: { stringLength: 1000 } });
    expect(() => zsh.expand('${x:fs/a/aa/}')).toThrow('limit exceeded: stringLength');
  });

  test('a slow match runs out of time', () => {
    const zsh = createZsh({ options: { extendedGlob: true }, params: { x: RUN }, limits: { timeMs: 50 } });
    expect(() => zsh.expand('${x:#*(^b)[c]}')).toThrow('limit exceeded: timeMs');
  });
});

test('with no host, a pattern generates no filenames', () => {
  expect(expandWith('*.c **/*(.)', '')).toEqual(['*.c', '**/*(.)']);
});
