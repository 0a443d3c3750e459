import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { nodeHost } from '@zshkit/host-node';
import { createShell } from '@zshkit/shell';
import { shippedModules } from '../src/modules';

const command = join(__dirname, '../bin/zshkit.js');
let project;

beforeEach(() => (project = mkdtempSync(join(tmpdir(), 'zshkit-'))));
afterEach(() => rmSync(project, { recursive: true }));

const definition = (name, text) =>
  `{ name: '${name}', apiVersion: 1, builtins: { say: { run: (io) => (io.write('${text}\\n'), 0) } } }`;

function write(path, text) {
  mkdirSync(dirname(join(project, path)), { recursive: true });
  writeFileSync(join(project, path), text);
}

function install(folder, manifest, source) {
  write(`${folder}/package.json`, JSON.stringify(manifest));
  write(`${folder}/main.js`, source);
}

function run(script) {
  const { stdout, stderr } = spawnSync(command, ['-fc', script], { cwd: project, encoding: 'utf8' });
  return stdout + stderr;
}

test.each([
  ['acme/say', '@acme/zshkit-say', { type: 'module', exports: './main.js' }, 'export default'],
  [
    'say',
    'zshkit-say',
    { type: 'module', exports: { '.': { types: './x.d.ts', import: './main.js' } } },
    'export default',
  ],
  ['zsh/a/b', '@zshkit/a-b', { main: 'main.js' }, 'module.exports ='],
])('%s is the package %s', (name, folder, manifest, prefix) => {
  expect(run(`zmodload ${name}`)).toBe(
    `zsh:1: failed to load module \`${name}': install the package ${folder}\n`,
  );
  install(`node_modules/${folder}`, manifest, `${prefix} ${definition(name, 'found')}`);
  expect(run(`cd /; zmodload ${name}; say`)).toBe('found\n');
});

test('$module_path comes before packages, and a background job finds the module again', () => {
  install(
    'node_modules/@acme/zshkit-say',
    { main: 'main.js' },
    `module.exports = ${definition('acme/say', 'package')}`,
  );
  write('mine/acme/say.mjs', `export default ${definition('acme/say', 'path')}`);
  const script = 'module_path=(mine); zmodload acme/say; module_path=(); cd /; { sleep 0.1; say } & wait';
  expect(run(script)).toBe('path\n');
});

test("a project's package does not replace a shipped module", () => {
  install('node_modules/@zshkit/zutil', { main: 'main.js' }, 'throw new Error("ran")');
  expect(run('zstyle a b c; zstyle -L')).toBe('zstyle a b c\n');
});

test.each([
  ['throw new Error("broken")', 'broken'],
  ['module.exports = 1', 'its default export is not a module definition'],
  [`module.exports = ${definition('other', '')}`, "it calls itself `other'"],
])('a faulty package is reported, even with -s: %#', (source, why) => {
  install('node_modules/zshkit-say', { main: 'main.js' }, source);
  expect(run('zmodload -s say; print $?')).toBe(`1\nzsh:1: failed to load module \`say': ${why}\n`);
});

test('nothing is searched without the grant', () => {
  write('say.cjs', `module.exports = ${definition('say', 'found')}`);
  const script = `module_path=(${project}); zmodload -s say && say`;
  expect(createShell({ host: nodeHost({}) }).run(script)).toEqual({ status: 1, stdout: '', stderr: '' });
  expect(createShell({ host: nodeHost({ modules: true }) }).run(script).stdout).toBe('found\n');
});

test('the autoloads that the host lists are those that the modules declare', () => {
  const list = (config) => createShell(config).run('zmodload -LaF').stdout;
  const modules = Object.values(shippedModules).map((load) => load().default ?? load());
  expect(modules.map(({ name }) => name)).toEqual(Object.keys(shippedModules));
  expect(list({ host: nodeHost({ modules: { shipped: shippedModules } }) })).toBe(list({ modules }));
  expect(list({ modules })).toContain('b:zstyle');
});
