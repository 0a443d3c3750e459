import fc from 'fast-check';
import { parseCases, printCases, printResult } from '../format.js';

const resultOf = (stdout) =>
  printResult({ stdout: Buffer.from(stdout, 'latin1'), stderr: Buffer.alloc(0), status: 0 });
const awkward = fc
  .array(fc.constantFrom('\n', ' ', '\\', 'c', 'x20', '\r', '\xff', '\xc3', '\xa9', '=== ', '--- status 1'))
  .map((parts) => parts.join(''));

test('a file prints as it was read', () => {
  const text = 'About.\n@ head\n\n=== one\n:\n\n:\n--- stdout\n\n--- status 0\n\n=== two\n@ spec\nfalse\n';
  const parsed = parseCases(text, 'file');
  expect(parsed.cases).toMatchObject([
    { title: 'one', line: 4, source: 'head', script: ':\n\n:\n', result: '--- stdout\n\n--- status 0\n' },
    { title: 'two', source: 'spec', script: 'false\n', result: '' },
  ]);
  expect(printCases(parsed)).toBe(text);
});

test('a mistake is reported with its line', () => {
  expect(() => parseCases('=== one\n@ tail\n:\n', 'file')).toThrow('file:2: "@ tail" is not one of');
  expect(() => parseCases('\n=== one\n\n', 'file')).toThrow('file:2: the case has no script');
});

test('any output survives the file, and no other output prints like it', () => {
  const property = fc.property(awkward, awkward, (output, other) => {
    const { cases } = parseCases(`=== one\n:\n${resultOf(output)}`, 'file');
    expect(cases.map(({ result }) => result)).toEqual([resultOf(output)]);
    expect(resultOf(output) === resultOf(other)).toBe(output === other);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
