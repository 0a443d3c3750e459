import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { readJson, repository } from '../workspace.js';

const dist = path.join(repository, 'packages/cli/dist');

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

/** Bundles the command from source, as one function that bin/zshkit.js compiles and calls. */
export async function bundle() {
  const { outputFiles, metafile } = await build({
    absWorkingDir: repository,
    entryPoints: ['packages/cli/src/main.ts'],
    tsconfig: 'tsconfig.base.json',
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    external: ['koffi'],
    // A file's path serves `createRequire` as well as its URL does, and costs nothing to make.
    define: { 'import.meta.url': 'bundleFile' },
    banner: { js: `(function (require, bundleFile) {'use strict'; const module = {};` },
    footer: { js: 'return module.exports; })' },
    metafile: true,
    write: false,
  });
  const [{ text }] = outputFiles;
  fs.mkdirSync(dist, { recursive: true });
  replaceFile(
    path.join(dist, 'zshkit.cjs'),
    `${text}// ${createHash('sha256').update(text).digest('hex')}\n`,
  );
  fs.copyFileSync(path.join(repository, 'LICENSE'), path.join(dist, 'LICENSE'));
  replaceFile(path.join(dist, 'THIRD-PARTY-LICENSES'), notices(Object.keys(metafile.inputs)));
}
