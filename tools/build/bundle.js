import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { publishedPackages, readJson, repository } from '../workspace.js';

const packages = path.join(repository, 'packages');
const dist = path.join(packages, 'cli/dist');

/** A command that starts meanwhile sees the old file or the new one, never a part. */
function replaceFile(file, text) {
  fs.writeFileSync(`${file}.${process.pid}`, text);
  fs.renameSync(`${file}.${process.pid}`, file);
}

/** The licences of the other projects whose code is in the bundle. */
function notices(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notice = (folder) => {
    const licence = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${readJson(folder, 'package.json').name}\n\n${fs.readFileSync(path.join(folder, licence), 'utf8')}`;
  };
  return [...folders].map((folder) => notice(path.join(repository, folder))).join('\n\n');
}

/** Decoding UTF-8 would slow each start. esbuild escapes all but regular expressions and comments. */
const inAscii = (text) =>
  text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Makes a file that is one function of `require`, which bin/zshkit.js compiles and calls. */
async function bundleInto(name, entry, external, minify) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: repository,
    entryPoints: [entry],
    tsconfig: 'tsconfig.base.json',
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    external,
    minify,
    // A file's path serves `createRequire` as well as its URL does, and costs nothing to make.
    define: { 'import.meta.url': 'bundleFile' },
    banner: { js: `(function (require, bundleFile) {'use strict'; const module = {};` },
    footer: { js: 'return module.exports; })' },
    metafile: true,
    write: false,
  });
  const text = inAscii(outputFiles[0].text);
  const hash = createHash('sha256').update(text).digest('hex');
  replaceFile(path.join(dist, `${name}.cjs`), `${text}// ${hash}\n`);
  return Object.keys(metafile.inputs);
}

/** Bundles the command from source, and beside it inspect and each module that it ships, which use the command's core. */
export async function bundle({ readable = false } = {}) {
  const shipped = readJson(repository, 'packages/cli/package.json').devDependencies;
  const isSeparate = (folder) =>
    [folder, path.dirname(folder)].some((one) => /^(inspect|modules)$/.test(path.relative(packages, one)));
  const modules = publishedPackages().filter(
    ({ folder, manifest }) => manifest.name in shipped && isSeparate(folder),
  );
  const moduleNames = modules.map(({ manifest }) => manifest.name);
  const peers = ['@zshkit/core', '@zshkit/shell', '@zshkit/syntax'];
  fs.mkdirSync(dist, { recursive: true });
  const inputs = await Promise.all([
    bundleInto('zshkit', 'packages/cli/src/main.ts', ['koffi', ...moduleNames], !readable),
    ...modules.map(({ folder }, index) =>
      bundleInto(path.basename(moduleNames[index]), path.join(folder, 'src/index.ts'), peers, !readable),
    ),
  ]);
  fs.copyFileSync(path.join(repository, 'LICENSE'), path.join(dist, 'LICENSE'));
  replaceFile(path.join(dist, 'THIRD-PARTY-LICENSES'), notices(inputs.flat()));
}
