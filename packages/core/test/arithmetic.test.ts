import { createZsh } from '@zshkit/core';
import fc from 'fast-check';

const reference = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
  '<': (a, b) => BigInt(a < b),
  '==': (a, b) => BigInt(a === b),
};

const integer = fc
  .constantFrom(4n, 31n, 32n, 52n, 53n, 54n, 63n)
  .chain((bits) => fc.bigInt({ min: 1n - 2n ** bits, max: 2n ** bits - 1n }));

test.each(Object.keys(reference))('%s is exact and wraps at 64 bits', (operator) => {
  const zsh = createZsh();
  fc.assert(
    fc.property(integer, integer, (a, b) => {
      fc.pre(b !== 0n);
      const exact = BigInt.asIntN(64, reference[operator](a, b));
      const expected = Number.isSafeInteger(Number(exact)) ? Number(exact) : exact;
      expect(zsh.arithmetic(`(${a}) ${operator} (${b})`)).toBe(expected);
    }),
    { numRuns: 1000 },
  );
});

test('a power is exact and wraps at 64 bits', () => {
  const zsh = createZsh();
  fc.assert(
    fc.property(fc.bigInt({ min: -40n, max: 40n }), fc.bigInt({ min: 0n, max: 70n }), (base, power) => {
      expect(String(zsh.arithmetic(`(${base}) ** ${power}`))).toBe(String(BigInt.asIntN(64, base ** power)));
    }),
    { numRuns: 1000 },
  );
});

test('a number in a parameter means what it does when it is parsed', () => {
  const zsh = createZsh();
  const number = fc.stringMatching(/^-?\d{1,20}(\.\d{0,3})?(e[-+]\d)?$/);
  fc.assert(
    fc.property(fc.oneof(number, integer.map(String)), (x) => {
      zsh.params.set('x', x);
      const [parsed] = zsh.expand(`$(( (${x}) ))`);
      expect(zsh.expand('$(( x )) $(( ($x) ))')).toEqual([parsed, parsed]);
    }),
    { numRuns: 1000 },
  );
});

test.each([
  ['parentheses', '('.repeat(100_000)],
  ['signs', `${'- '.repeat(100_000)}1`],
  ['calls', 'f('.repeat(2000)],
  ['subscripts', `${'a['.repeat(2000)}1${']'.repeat(2000)}`],
  ['assignments', `a${' ||= 1'.repeat(100_000)} = @`],
  ['a deep text that names itself', 'deep'],
])('endless %s end in an error of zsh', (_, expression) => {
  const zsh = createZsh({ params: { a: ['1'], deep: `${'- '.repeat(200)}deep` } });
  expect(() => zsh.arithmetic(expression)).toThrow(expect.objectContaining({ name: 'ZshError' }));
});

test('texts that double at each step meet the time limit', () => {
  const params = Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`v${n}`, `v${n + 1} + v${n + 1}`]));
  const zsh = createZsh({ params, limits: { timeMs: 50 } });
  expect(() => zsh.arithmetic('v0')).toThrow(expect.objectContaining({ code: 'limit' }));
});
