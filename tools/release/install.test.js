import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { publishedPackages, repository } from '../workspace.js';
import { copyOfRepository, folderWith, run } from './sandbox.js';

const packages = publishedPackages();
const tarballs = new Map();
const tool = (name, ...args) => run(repository, path.join(repository, 'node_modules/.bin', name), ...args);
const tarballsOf = (...names) => names.map((name) => tarballs.get(name));

function projectWith(...specifiers) {
  const project = folderWith({ 'package.json': '{ "private": true, "type": "module" }' });
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specifiers);
  return project;
}

const zshkit = (project, script) =>
  run(project, path.join(project, 'node_modules/.bin/zshkit'), '-c', script);
const node = (project, code) => run(project, process.execPath, '--input-type=module', '-e', code);

function expectWorkingCommand(project) {
  expect(zshkit(project, 'a=(b a b); print ${(j:,:)${(uo)a}}')).toBe('a,b\n');
  expect(zshkit(project, 'yes | head -n 2; { print job } & wait')).toBe('y\ny\njob\n');
  expect(zshkit(project, 'zstyle :a b c; zstyle -s :a b value; print $value')).toBe('c\n');
}

beforeAll(() => {
  const folder = folderWith();
  const workspaces = packages.map(({ manifest }) => `--workspace=${manifest.name}`);
  run(repository, 'npm', 'pack', `--pack-destination=${folder}`, ...workspaces);
  for (const { name, version } of packages.map(({ manifest }) => manifest)) {
    tarballs.set(name, path.join(folder, `${name.replace('@', '').replace('/', '-')}-${version}.tgz`));
  }
});

describe.each(packages.map(({ manifest }) => [manifest.name, manifest]))('%s', (name, manifest) => {
  test('has a README and a licence, and publint finds nothing', () => {
    const files = run(repository, 'tar', '-tzf', tarballs.get(name)).split('\n');
    expect(files).toEqual(expect.arrayContaining(['package/README.md', 'package/dist/LICENSE']));
    expect(tool('publint', 'run', tarballs.get(name), '--strict', '--level=warning')).toContain('All good');
  });

  if (manifest.exports) {
    test('has types that resolve', () => {
      const report = tool('attw', tarballs.get(name), '--profile=esm-only', '--format=json');
      expect(JSON.parse(report).analysis.types).toEqual({ kind: 'included' });
    });
  }
});

describe('all the tarballs together', () => {
  let project;
  beforeAll(() => {
    project = projectWith(...tarballs.values());
  });

  test('give the command', () => expectWorkingCommand(project));

  test('can each be imported and required', () => {
    const names = packages.filter(({ manifest }) => manifest.exports).map(({ manifest }) => manifest.name);
    const code = `import { createRequire } from 'node:module';
      for (const name of ${JSON.stringify(names)}) {
        const required = Object.keys(createRequire(process.cwd() + '/')(name));
        if (Object.keys(await import(name)).some((key) => required.includes(key))) console.log(name);
      }`;
    expect(node(project, code).trim().split('\n')).toEqual(names);
  });

  test('run a script from JavaScript', () => {
    const code = `import { createShell } from '@zshkit/shell';
      console.log(JSON.stringify(createShell().run('print \${(U)1}', { args: ['ada'] })));`;
    expect(JSON.parse(node(project, code))).toEqual({ status: 0, stdout: 'ADA\n', stderr: '' });
  });
});

test("the command's tarball needs no other", () => {
  expectWorkingCommand(projectWith(...tarballsOf('zshkit')));
});

test('the git repository installs as the command', () => {
  expectWorkingCommand(projectWith(`git+${pathToFileURL(copyOfRepository())}`));
});

test('syntax, core and zutil alone run zstyle', () => {
  const project = projectWith(...tarballsOf('@zshkit/syntax', '@zshkit/core', '@zshkit/zutil'));
  const code = `import { createZsh } from '@zshkit/core';
    import zutil from '@zshkit/zutil';
    const zsh = createZsh({ modules: [zutil] });
    zsh.modules.load('zsh/zutil');
    zsh.call('zstyle', [':app:*', 'colour', 'green']);
    zsh.call('zstyle', ['-s', ':app:main', 'colour', 'found']);
    console.log(zsh.params.get('found'));`;
  expect(node(project, code)).toBe('green\n');
  expect(fs.readdirSync(path.join(project, 'node_modules/@zshkit'))).toEqual(['core', 'syntax', 'zutil']);
});

test("zmodload finds a stranger's package", () => {
  const plugin = folderWith({
    'package.json': JSON.stringify({
      name: '@acme/zshkit-greet',
      version: '1.0.0',
      type: 'module',
      exports: './index.js',
      peerDependencies: { '@zshkit/core': '*' },
    }),
    'index.js': `import { defineModule } from '@zshkit/core';
      export default defineModule({
        name: 'acme/greet',
        apiVersion: 1,
        builtins: { greet: { run: (io, args) => (io.write(\`hello \${args.join(' ')}\\n\`), 0) } },
        params: { GREETING: { type: 'scalar', get: () => 'hello' } },
      });`,
  });
  const packed = path.join(plugin, run(plugin, 'npm', 'pack', '--silent').trim());
  const project = projectWith(packed, ...tarballsOf('zshkit', '@zshkit/syntax', '@zshkit/core'));
  expect(zshkit(project, 'zmodload acme/greet; greet you; print $GREETING')).toBe('hello you\nhello\n');
});
