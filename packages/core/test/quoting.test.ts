import { createZsh, decodeText } from '@zshkit/core';
import fc from 'fast-check';

const piece = fc.oneof(
  fc.constantFrom(...'\'"\\$`!~=#*?[]{}() \t\n\x000179aé日😀\u0085\u0378'),
  fc.string({ unit: 'binary', maxLength: 2 }),
  fc.uint8Array({ maxLength: 2 }).map((bytes) => bytes),
);
const text = fc
  .array(piece, { maxLength: 10 })
  .map((pieces) => decodeText(Buffer.concat(pieces.map((part) => Buffer.from(part)))));
const options = fc.record({
  extendedGlob: fc.boolean(),
  magicEqualSubst: fc.boolean(),
  rcQuotes: fc.boolean(),
});

describe.each(['q', 'qq', 'qqq', 'qqqq', 'q-', 'q+'])('(%s)', (flag) => {
  test('is undone by (Q), and by reading the word back', () => {
    fc.assert(
      fc.property(text, options, (value, options) => {
        const zsh = createZsh({ params: { value }, options });
        const [quoted] = zsh.expand(`"\${(${flag})value}"`);
        zsh.params.set('quoted', quoted);
        expect(zsh.expand('"${(Q)quoted}"')).toEqual([value]);
        expect(zsh.expand(quoted)).toEqual([value]);
      }),
      { numRuns: 1000 },
    );
  });
});

test('(b) makes a pattern that matches the text', () => {
  fc.assert(
    fc.property(text, options, (value, options) => {
      const zsh = createZsh({ options });
      expect(zsh.pattern(zsh.quote(value, 'pattern')).test(value)).toBe(true);
    }),
  );
});
