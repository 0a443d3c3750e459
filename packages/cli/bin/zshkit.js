#!/usr/bin/env node
// Starts the bundle from a V8 code cache. This is CommonJS because Node starts that sooner than an ES module.
'use strict';
const { isAscii } = require('node:buffer');
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');

const dist = path.join(__dirname, '../dist');
const bundleFile = path.join(dist, 'zshkit.cjs');
const cacheFile = path.join(dist, `v8-${process.versions.v8}-${process.arch}.cache`);

function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function readSource(file) {
  const bytes = fs.readFileSync(file);
  // Decoding a megabyte as UTF-8 takes milliseconds.
  return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
}

/** Where the folder cannot be written, the command only starts more slowly. */
function saveCache(script, stamp) {
  fs.accessSync(dist, fs.constants.W_OK);
  attempt(bundle.warmUp);
  const draft = `${cacheFile}.${process.pid}`;
  try {
    fs.writeFileSync(draft, Buffer.concat([Buffer.from(stamp), script.createCachedData()]));
    fs.chmodSync(draft, 0o644);
    fs.renameSync(draft, cacheFile);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

let packages;

/** The bundles' `require`. Inspect and each shipped module have a bundle of their own, which is read at its first use. */
function link(name) {
  if (!name.startsWith('@zshkit/')) return require(name);
  packages ??= new Map(bundle.peers());
  if (!packages.has(name)) {
    const filename = path.join(dist, `${path.basename(name)}.cjs`);
    packages.set(name, new Script(readSource(filename), { filename }).runInThisContext()(link, filename));
  }
  return packages.get(name);
}

const source = attempt(() => readSource(bundleFile));
if (source === undefined) {
  fs.writeSync(2, `zshkit: cannot read ${bundleFile}; in a checkout, npm install builds it\n`);
  process.exit(1);
}

// V8 checks only the length of the source, so the cache begins with the bundle's last line, which is its hash.
const stamp = source.slice(source.lastIndexOf('//'));
const cache = attempt(() => fs.readFileSync(cacheFile));
const cachedData =
  cache?.toString('latin1', 0, stamp.length) === stamp ? cache.subarray(stamp.length) : undefined;
const script = new Script(source, { filename: bundleFile, cachedData });
const bundle = script.runInThisContext()(link, bundleFile);

if (!cachedData || script.cachedDataRejected) attempt(() => saveCache(script, stamp));
process.exit(bundle.main(__filename));
