import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { warmUp } from '../src/main';

test('the warm-up script runs to its end', () => {
  expect(warmUp(path.join(__dirname, '../bin/zshkit.js'))).toBe(0);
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
