// Turns the waiting changesets into versions and changelogs, in the working directory's workspace.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { readJson, repository } from '../workspace.js';

const changeset = (...args) =>
  execFileSync(path.join(repository, 'node_modules/.bin/changeset'), args, { stdio: 'inherit' });

function plannedReleases() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'release-'));
  try {
    changeset('status', `--output=${path.relative('.', path.join(folder, 'plan.json'))}`);
    return readJson(folder, 'plan.json').releases.filter(({ type }) => type !== 'none');
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

// The command's bundle holds its devDependencies, which changesets takes for no reason to release it.
const bundled = readJson('packages/cli/package.json').devDependencies;
const shipped = plannedReleases().filter(({ name }) => name in bundled);
if (shipped.length > 0) {
  const type = shipped.every((release) => release.type === 'patch') ? 'patch' : 'minor';
  const list = shipped.map(({ name, newVersion }) => `${name} ${newVersion}`).join(', ');
  fs.writeFileSync('.changeset/bundled.md', `---\nzshkit: ${type}\n---\n\nShips ${list}.\n`);
}
changeset('version');
