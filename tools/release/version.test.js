import fs from 'node:fs';
import path from 'node:path';
import { publishedPackages, repository } from '../workspace.js';
import { copyOfRepository, run } from './sandbox.js';

/** The names of the packages that one changeset releases. */
function releasedBy(name, type) {
  const copy = copyOfRepository();
  const changesets = path.join(copy, '.changeset');
  for (const file of fs.readdirSync(changesets))
    if (file.endsWith('.md')) fs.rmSync(path.join(changesets, file));
  fs.writeFileSync(path.join(changesets, 'one.md'), `---\n'${name}': ${type}\n---\n\nA change.\n`);
  fs.symlinkSync(path.join(repository, 'node_modules'), path.join(copy, 'node_modules'));
  const before = publishedPackages(copy);
  run(copy, process.execPath, path.join(repository, 'tools/release/version.js'));
  return publishedPackages(copy)
    .filter(({ manifest }, index) => manifest.version !== before[index].manifest.version)
    .map(({ manifest }) => manifest.name)
    .sort();
}

test("a module's changeset releases that module and the command that ships it", () => {
  expect(releasedBy('@zshkit/zutil', 'minor')).toEqual(['@zshkit/zutil', 'zshkit']);
});

test('a minor release of core takes along the packages that share its internals, and no module or host', () => {
  const released = releasedBy('@zshkit/core', 'minor');
  const inStep = publishedPackages()
    .map(({ manifest }) => manifest.name)
    .filter((name) => /^@zshkit\/(syntax|core|shell|inspect)$/.test(name));
  expect(released).toEqual([...inStep, 'zshkit'].sort());
});
