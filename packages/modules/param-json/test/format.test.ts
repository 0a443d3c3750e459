import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createZsh } from '@zshkit/core';
import json, { dump, load, parse, print } from '@zshkit/param-json';
import { createShell } from '@zshkit/shell';

// Every release must load this file. Never change it: a new version gets a file of its own.
const fixture = readFileSync(join(__dirname, 'fixtures/version-1.json'), 'utf8');

const documentOf = (...entries) => JSON.stringify({ version: 1, parameters: entries });

describe('version 1', () => {
  test('loads', () => {
    const shell = createShell({ modules: [json] });
    load(shell, fixture);
    const script =
      'typeset -p big ratio endless list map pending joined; print -r -- $code $cell $JOINED ${box.n}';
    expect(shell.run(script).stdout.split('\n')).toEqual([
      'typeset -i16 -r big=9223372036854775807',
      'typeset -F ratio=0.100',
      'typeset -E endless=-Inf',
      "typeset -aU list=( a '' 'b c' )",
      "typeset -A map=( ['']=empty [__proto__]=x )",
      'typeset -i pending',
      'typeset -aT JOINED joined=( p,q r ) ,',
      '0007A b c p,q,r 5',
      '',
    ]);
    expect(shell.params.get('text')).toBe('tab\t\0 \udcff é');
    expect(shell.params.describe('text')).toBe('scalar-export');
    expect(print(shell, 'box')).toBe('{"n":5,"a b":[null]}');
  });

  test('is what dump writes', () => {
    const zsh = createZsh();
    expect(dump(zsh, load(zsh, fixture))).toBe(fixture);
  });

  const little = (text) => Buffer.from(text, 'utf16le');
  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${fixture}`)],
    ['CRLF', fixture.replaceAll('\n', '\r\n')],
    ['UTF-16LE', little(`\ufeff${fixture}`)],
    ['UTF-16BE', little(`\ufeff${fixture}`).swap16()],
    ['UTF-16LE with no mark', little(fixture)],
    ['UTF-16BE with no mark', little(fixture).swap16()],
  ])('reads the same with %s', (_, input) => {
    const zsh = createZsh();
    expect(dump(zsh, load(zsh, input))).toBe(fixture);
  });
});

describe('load refuses, and changes nothing', () => {
  const first = { name: 'a', type: 'scalar', value: 'new' };
  test.each([
    ['{"version":2,"other":0}', 'line 1, column 12: format version 2 is newer than 1; upgrade zshkit'],
    ['[]', 'line 1, column 1: expected an object'],
    ['{"version":1}', 'line 1, column 1: missing member "parameters"'],
    ['{"version":1,\n"parameters":[', 'line 2, column 15: expected a value, found the end of the input'],
    [documentOf(first, first), 'a appears twice'],
    [documentOf(first, { name: 'b', type: 'list' }), 'unknown type: list'],
    [documentOf(first, { name: 'b', type: 'scalar', base: 2 }), 'unexpected member "base"'],
    [documentOf(first, { name: 'b', type: 'scalar', attributes: ['fixed'] }), 'unknown attribute: fixed'],
    [
      documentOf(first, { name: 'b', type: 'integer', value: '9223372036854775808' }),
      'expected a 64-bit integer',
    ],
    [documentOf(first, { name: 'b', type: 'integer', value: 'a=1' }), 'expected a 64-bit integer'],
    [documentOf(first, { name: 'b', type: 'integer', base: 37 }), 'expected a whole number from 2 to 36'],
    [documentOf(first, { name: 'b', type: 'association', value: [['k']] }), 'expected a key and a value'],
    [documentOf(first, { name: 'b[$(x)]', type: 'scalar' }), 'not an identifier: b[$(x)]'],
    [documentOf(first, { name: 'b', type: 'reference', value: 'b' }), 'invalid self reference'],
    [documentOf(first, { name: 'SECONDS', type: 'scalar', value: 'x' }), "can't change type of a special"],
  ])('%s', (text, message) => {
    const shell = createShell({ params: { a: 'old' } });
    expect(() => load(shell, text)).toThrow(message);
    expect([shell.params.get('a'), shell.params.inspect('b')]).toEqual(['old', undefined]);
  });

  test('in a function too', () => {
    const zsh = createZsh({ params: { a: 'old' } });
    zsh.withScope('f', () => {
      expect(() => load(zsh, documentOf(first, { name: 'b', type: 'reference', value: '1 2' }))).toThrow(
        '1 2',
      );
      expect(zsh.params.describe('a')).toBe('scalar');
    });
  });
});

describe('plain JSON', () => {
  test.each([
    ['', 'line 1, column 1: expected a value, found the end of the input'],
    ['[01]', "line 1, column 3: expected `,' or `]', found `1'"],
    ['{"a":1,}', "line 1, column 8: expected a name in double quotes, found `}'"],
    ['"a\nb"', 'line 1, column 3: expected text or a closing `"\', found U+000A'],
    ['"\\x"', 'line 1, column 2: bad escape in a string'],
    ['1\r\n2', "line 2, column 1: expected the end of the input, found `2'"],
    [
      Buffer.from('"caf\xe9"', 'latin1'),
      'line 1, column 5: expected text or a closing `"\', found text that is not valid UTF-8',
    ],
    ['['.repeat(1e6), 'line 1, column 201: nested more than 200 deep'],
  ])('broken text %# is refused with its place', (input, message) => {
    const zsh = createZsh({ params: { d: 'old' } });
    expect(() => parse(zsh, 'd', input)).toThrow(message);
    expect(zsh.params.get('d')).toBe('old');
  });

  test.each([
    '[9223372036854775807,9223372036854775808,-9223372036854775808,0.1000000000000000000001,1e400,-0,1.0]',
    '{"a":9007199254740993,"b":123456789012345678901234567890,"c":-0,"d":1E-400}',
    '{"2":0,"1":0,"__proto__":{"constructor":null}}',
    `${'['.repeat(200)}${']'.repeat(200)}`,
    `${'{"a":'.repeat(200)}1${'}'.repeat(200)}`,
  ])('%# comes back digit for digit, through a dump too', (text) => {
    const [zsh, other] = [createZsh(), createZsh()];
    parse(zsh, 'd', text);
    load(other, dump(zsh, ['d']));
    expect([print(zsh, 'd'), print(other, 'd')]).toEqual([text, text]);
  });

  test('a dump that nests too deep is refused', () => {
    expect(() => load(createZsh(), '{"a":'.repeat(1e6))).toThrow('nested more than');
  });

  test('fields count towards the limit on storage', () => {
    const zsh = createZsh({ limits: { storageBytes: 1_000_000 } });
    const text = JSON.stringify({ a: { b: 'x'.repeat(100_000) } });
    for (let round = 0; round < 50; round++) parse(zsh, 'same', text);
    expect(() => {
      for (let round = 0; round < 50; round++) parse(zsh, `d${round}`, text);
    }).toThrow('storageBytes');
  });

  test('the builtin needs no interpreter', () => {
    const zsh = createZsh();
    zsh.modules.load(json);
    zsh.call('zjson', ['parse', 'd'], { stdin: '{"a":{"b":[1,2]}}' });
    expect(zsh.expand('${d.a.b} $(( d.a.b[2] + 1 ))')).toEqual(['1', '2', '3']);
  });
});
