import fc from 'fast-check';
import { decimal } from '../src/text/decimal';
import { findLast } from '../src/text/find';

test('findLast agrees with lastIndexOf', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a'.repeat(60), '/'), maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(text, fc.constantFrom('', '/', 'a/'), fc.nat(), (subject, part, place) => {
      const from = place % (subject.length + 1);
      expect(findLast(subject, part, from)).toBe(subject.lastIndexOf(part, from));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('decimal agrees with String', () => {
  const integer = fc.oneof(fc.nat(2100), fc.integer(), fc.maxSafeInteger());
  fc.assert(
    fc.property(integer, (value) => {
      expect(decimal(value)).toBe(String(value));
    }),
    { seed: 1, numRuns: 3000 },
  );
});
