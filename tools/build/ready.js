// Lets a script be the first command in a fresh clone: installs what is missing, and builds the command.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { publishedPackages, readJson, repository } from '../workspace.js';

const manifests = [
  readJson(repository, 'package.json'),
  ...publishedPackages().map(({ manifest }) => manifest),
];
const needed = manifests.flatMap((one) => Object.keys({ ...one.dependencies, ...one.devDependencies }));

if (needed.every((name) => fs.existsSync(path.join(repository, 'node_modules', name)))) {
  await import('./command.js');
} else {
  // `prepare` builds the command. Standard input and output are left to the script that comes next.
  const npm = [process.env.npm_execpath, 'ci', '--include=dev', '--ignore-scripts=false'];
  process.exitCode =
    spawnSync(process.execPath, npm, { cwd: repository, stdio: ['ignore', 2, 2] }).status ?? 1;
}
