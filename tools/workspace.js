// Where things are, for the tools.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('..', import.meta.url));

export const command = path.join(repository, 'packages/cli/bin/zshkit.js');

export const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), 'utf8'));

/** The folder and manifest of each package that is published. */
export function publishedPackages(root = repository) {
  return readJson(root, 'package.json')
    .workspaces.map((pattern) => path.join(root, path.dirname(pattern)))
    .flatMap((parent) => fs.readdirSync(parent).map((name) => path.join(parent, name)))
    .filter((folder) => fs.existsSync(path.join(folder, 'package.json')))
    .map((folder) => ({ folder, manifest: readJson(folder, 'package.json') }))
    .filter(({ manifest }) => !manifest.private);
}
