import { createZsh, decodeText, encodeText } from '@zshkit/core';
import { concat } from '@zshkit/core/internal';
import fc from 'fast-check';
import { repository } from '../../workspace.js';
import { fuzz } from '../fuzz.js';

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 300 });
const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((all) => all.join(''));

const zsh = createZsh({ options: { extendedGlob: true } });
const anyText = textOf([...' \n\0\\\'"`$(){}[]<>|&;#*?~=^!-aé😀\udcff'], 8);
const bytes = fc
  .array(
    fc.constantFrom(0x41, 0x80, 0x82, 0x9f, 0xa0, 0xbd, 0xbf, 0xc3, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xff),
    { maxLength: 12 },
  )
  .map((all) => Uint8Array.from(all));

test('mutated inputs give a result or a ZshError, and subshells leave nothing behind', () => {
  const faults = [];
  const tried = fuzz({ repository, seed: 1, count: 600, report: (fault) => faults.push(fault) });
  expect(faults).toEqual([]);
  expect(Object.values(tried)).not.toContain(0);
}, 120_000);

test('bytes come out as they went in, however they were cut', () => {
  holds(bytes, bytes, (left, right) => {
    const text = concat(decodeText(left), decodeText(right));
    expect([...encodeText(text)]).toEqual([...left, ...right]);
    expect(text).toBe(decodeText(Uint8Array.of(...left, ...right)));
  });
});

test('the parser reads quoted text back as one word', () => {
  holds(anyText, fc.constantFrom('backslash', 'single', 'dollar', 'minimal', 'readable'), (text, style) => {
    expect(zsh.expand(zsh.quote(text, style))).toEqual([text]);
  });
});

test('patterns match as the equivalent regular expressions do', () => {
  const atoms = {
    a: 'a',
    b: 'b',
    '?': '.',
    '*': '.*',
    '[^a]': '[^a]',
    '(a|bb|)': '(a|bb|)',
    'a#': 'a*',
    '(ab|b)##': '(ab|b)+',
  };
  holds(
    fc.array(fc.constantFrom(...Object.keys(atoms)), { maxLength: 5 }),
    textOf('ab', 7),
    (pattern, text) => {
      const expected = new RegExp(`^${pattern.map((atom) => atoms[atom]).join('')}$`).test(text);
      expect(zsh.pattern(pattern.join('')).test(text)).toBe(expected);
    },
  );
});

test('integer arithmetic wraps at 64 bits', () => {
  const operations = {
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => a / b,
    '%': (a, b) => a % b,
    '&': (a, b) => a & b,
    '^': (a, b) => a ^ b,
  };
  const integer = fc
    .constantFrom(4n, 31n, 53n, 63n)
    .chain((bits) => fc.bigInt(1n - 2n ** bits, 2n ** bits - 1n));
  holds(integer, fc.constantFrom(...Object.keys(operations)), integer.filter(Boolean), (a, operator, b) => {
    expect(BigInt(zsh.arithmetic(`(${a}) ${operator} (${b})`))).toBe(
      BigInt.asIntN(64, operations[operator](a, b)),
    );
  });
});
