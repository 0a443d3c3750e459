// Starts the built command with -i and no terminal.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const command = path.join(__dirname, '../bin/zshkit.js');
// `npm run test:interactive` checks these answers against a real zsh.
const typed: { title: string; lines: string[]; output: string[] }[] = require('./typed.json');
let home: string;

beforeEach(() => (home = fs.mkdtempSync(path.join(os.tmpdir(), 'interactive-'))));
afterEach(() => fs.rmSync(home, { recursive: true }));

function type(lines: string[], ...flags: string[]): string {
  const env = { PATH: process.env.PATH, HOME: home, PS1: '', PS2: '', LANG: 'C.UTF-8' };
  // Detached, it cannot reach the terminal that the tests run in.
  const options = { cwd: home, env, input: `${lines.join('\n')}\n`, timeout: 20_000, detached: true };
  return spawnSync(process.execPath, [command, ...flags], options).stdout.toString();
}

test.each(typed)('$title', ({ lines, output }) => {
  expect(type(['exec 2>&1', ...lines], '-fi').split('\n')).toEqual(output);
});

test('~/.zshkitrc is read only by an interactive shell without -f', () => {
  fs.writeFileSync(path.join(home, '.zshkitrc'), 'print read');
  expect([['-i'], ['-ic', ':'], ['-fi'], []].map((flags) => type([], ...flags))).toEqual([
    'read\n',
    'read\n',
    '',
    '',
  ]);
});

test('nothing is written unless HISTFILE is set', () => {
  type(['SAVEHIST=9; setopt sharehistory', ': one'], '-i');
  expect(fs.readdirSync(home)).toEqual([]);
  type(['SAVEHIST=9 HISTFILE=h', ': one'], '-i');
  expect(fs.readFileSync(path.join(home, 'h'), 'utf8')).toBe('SAVEHIST=9 HISTFILE=h\n\\: one\n');
});

test('a script loads neither module until it uses it', () => {
  expect(type(['zmodload', 'print -s a; bindkey -e', 'zmodload'])).toBe(
    'zsh/main\nzsh/history\nzsh/main\nzsh/zle\n',
  );
});

test('an option that the prompt ignores says so, once', () => {
  expect(type(['exec 2>&1', 'setopt correct', 'print next'], '-fi')).toBe(
    'zsh: not supported: the option correct has no effect\nnext\n',
  );
});
