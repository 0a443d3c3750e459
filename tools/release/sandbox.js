import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { repository } from '../workspace.js';

const folders = [];

afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** A folder outside the checkout that holds `files`, and is removed after the tests. */
export function folderWith(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'zshkit-')));
  folders.push(folder);
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  return folder;
}

/** Returns standard output. A failure throws with all that the program printed. */
export function run(cwd, program, ...args) {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    timeout: 600_000,
  });
  if (error) throw error;
  if (status !== 0) throw new Error(`${[program, ...args].join(' ')}: status ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** A new git repository that holds the work tree as it is now, committed or not. */
export function copyOfRepository() {
  const copy = folderWith();
  const names = run(repository, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split(
    '\0',
  );
  for (const name of names.filter((one) => one !== '' && fs.existsSync(path.join(repository, one)))) {
    fs.cpSync(path.join(repository, name), path.join(copy, name));
  }
  run(copy, 'git', 'init', '--quiet', '--initial-branch=main');
  commitAll(copy);
  return copy;
}

export function commitAll(folder) {
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  run(folder, 'git', 'add', '--all');
  run(folder, 'git', ...settings.flatMap((one) => ['-c', one]), 'commit', '--quiet', '--message=Copy');
}
