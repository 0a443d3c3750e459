import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { warmUp } from '../src/main';

test('the warm-up script runs to its end', () => {
  expect(warmUp(path.join(__dirname, '../bin/zshkit.js'), () => {})).toBe(0);
});

test('the code cache is written once, and is never used for another bundle', () => {
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'command-'));
  const bundle = path.join(copy, 'dist/zshkit.cjs');
  const help = () => execFileSync(process.execPath, [path.join(copy, 'bin/zshkit.js'), '--help']).toString();
  const cacheInodes = () =>
    fs
      .readdirSync(path.dirname(bundle))
      .filter((name) => name.endsWith('.cache'))
      .map((name) => fs.statSync(path.join(copy, 'dist', name)).ino);
  try {
    for (const name of ['package.json', 'bin/zshkit.js', 'dist/zshkit.cjs'])
      fs.cpSync(path.join(__dirname, '..', name), path.join(copy, name));
    help();
    const first = cacheInodes();
    help();
    expect(first).toHaveLength(1);
    expect(cacheInodes()).toEqual(first);

    // Another build of the same length, which V8 alone would take for the first.
    const source = fs.readFileSync(bundle, 'utf8');
    fs.writeFileSync(bundle, source.replace('Usage: zshkit', 'USAGE: zshkit').replace(/.\n$/, '!\n'));
    expect(help()).toMatch(/^USAGE: zshkit/);
  } finally {
    fs.rmSync(copy, { recursive: true });
  }
});

describe('in an installation that the user cannot write to', () => {
  const NOBODY = 65534;
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  let root, home;
  const caches = () => fs.readdirSync(path.join(home, '.cache/zshkit'));
  const run = (HOME) =>
    execFileSync(process.execPath, [path.join(root, 'bin/zshkit.js'), '-c', 'print ran'], {
      ...user,
      cwd: root,
      env: { HOME },
      encoding: 'utf8',
    });

  beforeEach(() => {
    root = fs.mkdtempSync(path.join(os.tmpdir(), 'command-'));
    home = path.join(root, 'home');
    for (const name of ['package.json', 'bin/zshkit.js', 'dist/zshkit.cjs'])
      fs.cpSync(path.join(__dirname, '..', name), path.join(root, name));
    fs.mkdirSync(home);
    // Whatever the umask, the other user must be able to read them.
    for (const name of ['.', ...fs.readdirSync(root, { recursive: true })])
      fs.chmodSync(path.join(root, name), 0o755);
    if (user.uid) fs.chownSync(home, user.uid, user.gid);
    fs.chmodSync(path.join(root, 'dist'), 0o555);
  });
  afterEach(() => {
    fs.chmodSync(path.join(root, 'dist'), 0o755);
    fs.rmSync(root, { recursive: true });
  });

  test("the cache goes to the user's own folder", () => {
    expect(run(home)).toBe('ran\n');
    expect(caches()).toEqual([expect.stringMatching(/^zshkit-.*\.cache$/)]);
  });

  test('a folder that others can write to is not used', () => {
    fs.mkdirSync(path.join(home, '.cache/zshkit'), { recursive: true });
    fs.chmodSync(path.join(home, '.cache'), 0o755);
    fs.chmodSync(path.join(home, '.cache/zshkit'), 0o777);
    if (user.uid) fs.chownSync(path.join(home, '.cache/zshkit'), user.uid, user.gid);
    expect(run(home)).toBe('ran\n');
    expect(caches()).toEqual([]);
  });

  test('a home that is not there is not made', () => {
    expect(run(path.join(home, 'missing'))).toBe('ran\n');
    expect(fs.readdirSync(home)).toEqual([]);
  });
});

const testOnLinux = process.platform === 'linux' ? test : test.skip;

testOnLinux('two inherited descriptors for one pipe are not taken for those of Node', () => {
  const script = '"$0" "$1" -c "print a >&3; print b >&4" 3>&1 4>&1 | cat';
  const args = ['-c', script, process.execPath, path.join(__dirname, '../bin/zshkit.js')];
  expect(execFileSync('sh', args, { encoding: 'utf8' })).toBe('a\nb\n');
});
