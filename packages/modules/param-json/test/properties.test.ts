import { createZsh, decodeText } from '@zshkit/core';
import ksh93 from '@zshkit/ksh93';
import { dump, load, parse, print } from '@zshkit/param-json';
import { createShell } from '@zshkit/shell';
import fc from 'fast-check';

const RUNS = { seed: 93, numRuns: 300 };

const text = fc.oneof(
  fc.string({ maxLength: 6 }),
  fc.string({ unit: 'grapheme', maxLength: 3 }),
  fc.uint8Array({ maxLength: 5 }).map((bytes) => decodeText(bytes)),
  fc.constantFrom('__proto__', '$(x)', 'a:b', '1', '\n'),
);
const mapOf = (value) =>
  fc
    .uniqueArray(fc.tuple(text, value), { selector: ([key]) => key, maxLength: 4 })
    .map((pairs) => new Map(pairs));

/** In the order in which `inspect` lists them. */
const attributes = (...groups) =>
  fc
    .tuple(
      ...[...groups, ['readonly'], ['tag'], ['hide'], ['hideValue']].map((names) =>
        fc.constantFrom(undefined, ...names),
      ),
    )
    .map((names) => names.filter(Boolean));

const recordOf = (type, value, groups = [], more = {}) =>
  fc.record(
    { type: fc.constant(type), value, attributes: attributes(...groups), ...more },
    { requiredKeys: ['type', 'value', 'attributes'], noNullPrototype: true },
  );

const integer = fc
  .bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })
  .map((value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value));
const justified = fc
  .tuple(
    recordOf('scalar', text),
    fc.constantFrom('left', 'rightBlanks', 'rightZeros'),
    fc.integer({ min: 1, max: 9 }),
  )
  .map(([record, side, width]) => ({ ...record, attributes: [side, ...record.attributes], width }));

const { record } = fc.letrec((tie) => ({
  record: fc.oneof(
    { maxDepth: 3 },
    recordOf('scalar', text, [['lower', 'upper'], ['export']]),
    justified,
    recordOf('integer', integer, [], { base: fc.integer({ min: 2, max: 36 }) }),
    recordOf('float', fc.double(), [['fixed']], { digits: fc.integer({ min: 1, max: 20 }) }),
    recordOf('array', fc.array(text, { maxLength: 4 })),
    recordOf('array', fc.uniqueArray(text, { maxLength: 4 }), [['unique']]),
    recordOf('association', mapOf(text)),
    fc
      .constantFrom('other', 'other[2]', '&other', '')
      .map((value) => ({ type: 'reference', value, attributes: [] })),
    recordOf('compound', mapOf(tie('record'))),
  ),
}));

/** Makes the order of keys count, and that of attributes not. */
function comparable({ value, attributes, ...rest }) {
  const entries = () =>
    [...value].map(([key, each]) => [key, rest.type === 'compound' ? comparable(each) : each]);
  return { ...rest, attributes: attributes.toSorted(), value: value instanceof Map ? entries() : value };
}

test('dump and load lose nothing, for any type', () => {
  const property = fc.property(record, (original) => {
    const [source, target] = [createZsh(), createZsh()];
    source.params.restore([['p', original]]);
    load(target, Buffer.from(dump(source, ['p'])));
    expect(comparable(target.params.inspect('p'))).toEqual(comparable(original));
  });
  fc.assert(property, RUNS);
});

test('a tie keeps its elements and stays a tie', () => {
  const property = fc.property(
    fc.array(text),
    fc.constantFrom(':', ',', ' ', '\0'),
    (elements, separator) => {
      const [source, target] = [createShell({ params: { elements, separator } }), createShell()];
      source.run('typeset -T S a "$separator"; a=("$elements[@]")');
      load(target, dump(source, ['S']));
      expect(target.params.get('a')).toEqual(elements);
      target.params.set('S', `x${separator}y`);
      expect(target.params.get('a')).toEqual(['x', 'y']);
    },
  );
  fc.assert(property, { ...RUNS, numRuns: 50 });
});

test('what was parsed prints back as the same value, also after typeset -p', () => {
  const property = fc.property(fc.jsonValue({ maxDepth: 4, stringUnit: 'binary' }), (value) => {
    const shell = createShell();
    shell.modules.load(ksh93);
    parse(shell, 'd', JSON.stringify(value, undefined, 1));
    expect(print(shell, 'd')).toBe(JSON.stringify(value));
    expect(shell.run('saved=$(typeset -p d); unset d; eval $saved').stderr).toBe('');
    expect(print(shell, 'd')).toBe(JSON.stringify(value));
  });
  fc.assert(property, RUNS);
});
