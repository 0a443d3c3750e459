import { createZsh, expand, script } from '@zshkit/core';
import { memoryHost } from '@zshkit/host-memory';
import { nodeHost } from '@zshkit/host-node';
import { analyze, explain } from '@zshkit/inspect';
import { createShell } from '@zshkit/shell';
import { parse } from '@zshkit/syntax';
import * as zutil from '@zshkit/zutil';

/** What JavaScript lets through. */
const bad = (value: unknown) => value as never;

const zsh = createZsh();
const shell = createShell();

test.each<[string, () => unknown]>([
  ['the words must be a string, not undefined', () => expand(bad(undefined))],
  ['the words must be a string, not Array', () => zsh.compile(bad(['a']))],
  ['the template must be a string, not null', () => zsh.expandText(bad(null))],
  ['the expression must be a string, not number', () => zsh.arithmetic(bad(3))],
  ['the pattern must be a string, not RegExp', () => zsh.pattern(bad(/a/))],
  ['the style must be one of: backslash', () => zsh.quote('a', bad('posix'))],
  ['the configuration must be an object, not null', () => expand('a', bad(null))],
  ['no such setting: param;', () => expand('$a', bad({ param: { a: 'x' } }))],
  ['no such setting: cwd;', () => createShell(bad({ cwd: '/' }))],
  ['params must be an object, not Map', () => expand('$a', { params: bad(new Map([['a', 'x']])) })],
  ['a: a value is a string', () => expand('$a', { params: { a: bad(null) } })],
  ['a: a value is a string', () => expand('$a', { params: { a: bad(new Set(['x'])) } })],
  ['the option extendedGlob must be true or false', () => zsh.setOptions({ extendedGlob: bad('on') })],
  ['host must be an object, not function', () => createShell({ host: bad(memoryHost) })],
  ['a module must be the default export', () => createZsh({ modules: [bad('zsh/zutil')] })],
  ['a module must be the default export', () => zsh.modules.load(bad(zutil))],
  ['emulate must be one of: zsh, sh, ksh, csh', () => createShell({ emulate: bad('bash') })],
  ['a name must be a string, not undefined', () => zsh.params.get(bad(undefined))],
  ['type must be one of: scalar', () => zsh.params.declare('x', { type: bad('int') })],
  ['no such setting: readOnly;', () => zsh.params.declare('x', bad({ readOnly: true }))],
  ['the script must be a string or a Uint8Array', () => shell.run(bad(undefined))],
  ['the options must be an object, not Array', () => shell.run(':', bad(['a']))],
  ['no such setting: input;', () => shell.run(':', bad({ input: 'a' }))],
  ['args must be an array of strings, not string', () => shell.call('print', bad('abc'))],
  ['each of args must be a string, not number', () => shell.run(':', { args: [bad(1)] })],
  ['script is a tag', () => script(bad('print'))],
  ['the source must be a string, not undefined', () => parse(bad(undefined))],
  ['the script must be a string, not undefined', () => analyze(bad(undefined))],
  ['explain takes a shell', () => explain('$a', bad({ params: {} }))],
  ['no such grant: builtin', () => nodeHost(bad({ builtin: ['print'] }))],
  [
    'the grant commands must be of type boolean or function, not array',
    () => nodeHost({ commands: bad(['ls']) }),
  ],
  ['no such setting: file;', () => memoryHost(bad({ file: {} }))],
  ['the file a must be a string', () => memoryHost({ files: { a: bad(null) } })],
  ['the command a must be a function', () => memoryHost({ commands: { a: bad('text') } })],
])('%s', (message, call) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
});
