import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from '@swc/core';
import ksh93 from '@zshkit/ksh93';
import json from '@zshkit/param-json';
import { createShell } from '@zshkit/shell';

const root = join(__dirname, '../../..');

function blocksOf(file) {
  const found = readFileSync(join(root, file), 'utf8').matchAll(/^```(\w+)\n(.*?)^```$/gms);
  return [...found].map(([, language, code]) => ({ language, code }));
}

function load(code) {
  const options = {
    jsc: { parser: { syntax: 'typescript' }, target: 'es2023' },
    module: { type: 'commonjs' },
  };
  const exports = {};
  new Function('require', 'exports', 'expect', transformSync(code, options).code)(require, exports, expect);
  return exports.default;
}

describe('the guide', () => {
  const blocks = blocksOf('docs/plugins.md');
  const starts = blocks.flatMap(({ language }, at) => (language === 'ts' ? [at] : []));

  test('gives each module a script and its output', () => {
    expect(blocks.map(({ language }) => language).join(' ')).toMatch(/^(ts zsh text ?)+$/);
  });

  test.each(starts)('the module in block %i does what the page says', (at) => {
    const [module, script, output] = blocks.slice(at, at + 3).map(({ code }) => code);
    const { stdout, stderr } = createShell({ modules: [load(module)] }).run(script);
    expect({ stdout, stderr }).toEqual({ stdout: output, stderr: '' });
  });
});

test.each([
  ['docs/ksh93.md', ksh93],
  ['docs/json.md', json],
])('the scripts in %s give what the page says', (page, module) => {
  const blocks = blocksOf(page).map(({ code }) => code);
  expect.hasAssertions();
  for (let at = 0; at < blocks.length; at += 2) {
    const shell = createShell();
    shell.modules.load(module);
    expect(shell.run(blocks[at])).toMatchObject({ stdout: blocks[at + 1], stderr: '' });
  }
});

const modules = [
  'zutil',
  'parameter',
  'example',
  'param-private',
  'param-persistent',
  'random',
  'ksh93',
  'param-json',
  'system',
];

test.each(['core', ...modules.map((name) => `modules/${name}`)])(
  'the README of %s gives true results',
  (folder) => {
    const { code } = blocksOf(`packages/${folder}/README.md`).find(({ language }) => language === 'js');
    expect.hasAssertions();
    load(code.replace(/^(.*); \/\/ (.*)$/gm, 'expect($1).toEqual($2);'));
  },
);
