import { createZsh, isZshError } from '@zshkit/core';
import { Binding } from '../src/params/binding';

function failure(body) {
  try {
    body();
  } catch (error) {
    return isZshError(error) ? `${error.code}: ${error.message}` : error.name;
  }
  return undefined;
}

describe('values', () => {
  test.each([
    ['text', 'scalar', ['text']],
    [42, 'integer', ['42']],
    [2n ** 63n - 1n, 'integer', ['9223372036854775807']],
    [-(2n ** 63n), 'integer', ['-9223372036854775808']],
    [0.5, 'float', ['0.5000000000']],
    [['a', 'b'], 'array', ['a', 'b']],
    [new Map([['k', 'v']]), 'association', ['v']],
  ])('%p crosses as %s, by set and by declare', (value, type, words) => {
    const zsh = createZsh({ params: { one: value } });
    zsh.params.declare('two', { value });
    for (const name of ['one', 'two']) {
      expect(zsh.params.get(name)).toEqual(value);
      expect(zsh.params.describe(name)).toBe(type);
      expect(zsh.expand(`$${name}`)).toEqual(words);
    }
  });

  test.each([1e21, 2 ** 60, -1.5e-300, Infinity, NaN])('the float %p is exact', (value) => {
    const { params } = createZsh();
    params.set('one', value);
    params.declare('two', { value });
    expect([params.get('one'), params.get('two')]).toEqual([value, value]);
  });

  test('collections are copied both ways', () => {
    const given = ['a'];
    const { params } = createZsh({ params: { list: given } });
    given.push('b');
    params.getArray('list').push('c');
    expect(params.get('list')).toEqual(['a']);
  });

  test('__proto__ and constructor are ordinary names and keys', () => {
    const zsh = createZsh();
    expect(zsh.params.get('constructor')).toBeUndefined();
    zsh.params.set('__proto__', JSON.parse('{"__proto__": "p", "constructor": "c"}'));
    expect(zsh.expand('$__proto__[__proto__] $__proto__[constructor] ${+__proto__[toString]}')).toEqual([
      'p',
      'c',
      '0',
    ]);
  });

  test('typed readers convert as the shell does', () => {
    const { params } = createZsh({ params: { sum: '2 + 3', list: ['1.5', 'b'], n: 7 } });
    expect(params.getInteger('sum')).toBe(5);
    expect(params.getFloat('list[1]')).toBe(1.5);
    expect([params.getScalar('n'), params.getScalar('list')]).toEqual(['7', '1.5 b']);
    expect([params.getArray('n'), params.getAssociation('list'), params.getInteger('none')]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test('a name may have a subscript, or be a position', () => {
    const zsh = createZsh({ params: { list: ['a'], table: { k: 'v', l: 'w' } } });
    zsh.params.set('list[3]', 'c');
    zsh.params.set('2', 'second');
    zsh.params.unset('table[k]');
    expect(zsh.params.get('list')).toEqual(['a', '', 'c']);
    expect(zsh.params.get('argv')).toEqual(['', 'second']);
    expect(zsh.params.get('table')).toEqual(new Map([['l', 'w']]));
  });
});

describe('declare', () => {
  test('gives attributes, and takes them away', () => {
    const zsh = createZsh();
    zsh.params.declare('mask', { type: 'integer', base: 16, value: 255 });
    zsh.params.declare('code', { value: 'ab', upper: true, justify: 'right', width: 4 });
    expect(zsh.expand('$mask "$code"')).toEqual(['16#FF', '  AB']);
    zsh.params.declare('code', { upper: false });
    expect(zsh.expand('"$code"')).toEqual(['  ab']);
  });

  test('keeps the type and value of a parameter that only gains an attribute', () => {
    const { params } = createZsh({ params: { list: ['a', 'a'] } });
    params.declare('list', { unique: true });
    expect(params.get('list')).toEqual(['a']);
  });

  test('makes a local inside a scope, unless it is global', () => {
    const zsh = createZsh({ params: { name: 'outer' } });
    const inside = zsh.withScope('f', () => {
      zsh.params.declare('name', { value: 'inner' });
      zsh.params.declare('kept', { value: 'yes', global: true });
      return zsh.params.get('name');
    });
    expect([inside, ...zsh.expand('$name $kept')]).toEqual(['inner', 'outer', 'yes']);
  });

  test('makes a reference', () => {
    const { params } = createZsh({ params: { row: ['a', 'b'] } });
    params.declare('cell', { type: 'reference', value: 'row[2]' });
    params.set('cell', 'z');
    expect([params.get('cell'), params.get('row')]).toEqual(['z', ['a', 'z']]);
  });
});

describe('failures', () => {
  test.each([
    [(params) => params.set('fixed', 'x'), 'expansion: read-only variable: fixed'],
    [(params) => params.set('fixed', { k: 'v' }), 'expansion: read-only variable: fixed'],
    [(params) => params.unset('fixed'), 'expansion: read-only variable: fixed'],
    [(params) => params.set('a-b', 'x'), 'expansion: not an identifier: a-b'],
    [(params) => params.set('list', [1]), 'TypeError'],
    [(params) => params.set('list', { k: ['v'] }), 'TypeError'],
    [(params) => params.set('list', null), 'TypeError'],
    [(params) => params.set('list', 2n ** 63n), 'RangeError'],
    [(params) => params.declare('list', { justify: 'left', width: -1 }), 'RangeError'],
    [(params) => params.declare('list', { type: 'integer', base: 37 }), 'RangeError'],
    [(params) => params.set('list[99999999999]', 'x'), 'limit: limit exceeded: elements (2000000)'],
    [(params) => params.set('99999999999', 'x'), 'limit: limit exceeded: elements (2000000)'],
  ])('%# leaves everything as it was', (change, message) => {
    const { params } = createZsh({ params: { list: ['a'] } });
    params.declare('fixed', { value: 'v', readonly: true });
    expect(failure(() => change(params))).toBe(message);
    expect([params.get('list'), params.get('fixed'), params.get('#')]).toEqual([['a'], 'v', 0]);
  });
});

describe('the environment and the locale', () => {
  const withEnvironment = (variables) =>
    createZsh({ host: { environment: new Map(Object.entries(variables)) } });

  test('variables come from the host alone', () => {
    const zsh = withEnvironment({ PATH: '/a:/b', IFS: 'x', GIVEN: '1' });
    expect(zsh.expand('$path ${(t)GIVEN} $#IFS ${+HOME}')).toEqual(['/a', '/b', 'scalar-export', '4', '0']);
  });

  test('an unset variable does not come back when unused names are swept', () => {
    const { params } = withEnvironment({ GIVEN: '1' });
    params.unset('GIVEN');
    for (let n = 0; n < 10_000; n++) params.get(`name${n}`);
    expect(params.get('GIVEN')).toBeUndefined();
  });

  test.each([
    [{}, '1'],
    [{ LANG: 'C' }, '2'],
    [{ LANG: 'C', LC_CTYPE: 'de_DE.utf8' }, '1'],
    [{ LC_ALL: 'POSIX', LC_CTYPE: 'C.UTF-8' }, '2'],
  ])('under %p, é has length %s', (variables, length) => {
    expect(withEnvironment(variables).expand('${#${:-é}}')).toEqual([length]);
  });
});

test('the copy of a binding that a subshell keeps has every field', () => {
  const fresh = () => new Binding('name', 'scalar', '', 0, undefined, 0);
  const binding = fresh();
  for (const field of Object.keys(binding))
    if (field !== 'name' && field !== 'level') binding[field] = Symbol(field);
  expect(binding.copyTo(fresh())).toStrictEqual(binding);
});
