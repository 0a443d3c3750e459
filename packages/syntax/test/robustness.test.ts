import { isSyntaxError, parse, print, splitShellWords, walk } from '@zshkit/syntax';
import fc from 'fast-check';

const nest = (open, inside, close, depth) => open.repeat(depth) + inside + close.repeat(depth);

describe.each([
  ['${', 'a', '}'],
  ['"${a#', 'a', '}"'],
  ['$(', 'a', ')'],
  ['$((a ', 'b', ') )'],
  ['${ $(', 'a', ') }'],
  ['$(a\\\nb', 'c', ')'],
  ['${a[1,', '1', ']}'],
  ['a[$(', 'b', ')]=c'],
  ['{ ', 'a', ' }'],
  ['f() ', 'a', ''],
])('nested %j', (open, inside, close) => {
  test('takes no exponential time', () => {
    const source = nest(open, inside, close, 60);
    expect(parse(source).span).toEqual({ start: 0, end: source.length });
  });

  test('meets the limit, not the end of the stack', () => {
    expect(() => parse(nest(open, inside, close, 100_000))).toThrow(
      expect.objectContaining({ limit: 'nesting' }),
    );
  });
});

test.each([
  ['', 'a && ', 'a'],
  ['', 'a | ', 'a'],
  ['if a; then b; ', 'elif a; then b; ', 'fi'],
  ['[[ ', 'a || ', 'a ]]'],
])('a chain %j%j is no nesting', (start, link, end) => {
  expect(parse(start + link.repeat(5000) + end, { maxNesting: 1 }).sublists).toHaveLength(1);
});

test('aliases that double meet a limit', () => {
  const aliases = {
    get: (name) =>
      name.length < 60 ? { text: `${name}a ${'x'.repeat(999)} ${name}b`, global: true } : undefined,
  };
  expect(() => parse('a', { aliases })).toThrow(expect.objectContaining({ limit: 'sourceLength' }));
});

const PIECES = [
  ...' \n;&|(){}[]<>$"\'`\\#=:/,*!a1',
  ...'${ $( $(( )) [[ ]] <<E E if then fi for in do done case esac ;; function x= :s/ :- (j:'.split(' '),
];
const soup = fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }).map((pieces) => pieces.join(''));

test('any text gives a tree whose spans nest, or a syntax error', () => {
  const check = (source) => {
    expect(splitShellWords(source)).not.toContain('');
    let tree;
    try {
      tree = parse(source);
    } catch (error) {
      if (isSyntaxError(error)) return;
      throw error;
    }
    print(tree);
    walk(tree, ({ type, span, raw }, parent) => {
      // A here-document lies outside its command, and an empty list has no text to lie in.
      const outer =
        !parent || type === 'HereDocument' || span.start === span.end
          ? { start: 0, end: source.length }
          : parent.span;
      expect([outer.start <= span.start, span.start <= span.end, span.end <= outer.end]).toEqual([
        true,
        true,
        true,
      ]);
      if (type === 'Word' && !source.includes('\\')) expect(source.slice(span.start, span.end)).toBe(raw);
    });
  };
  fc.assert(fc.property(soup, check), { seed: 1, numRuns: 2000 });
});
