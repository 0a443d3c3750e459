#!/usr/bin/env node
// Starts the bundle from a V8 code cache. This is CommonJS because Node starts that sooner than an ES module.
'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');

const bundleFile = path.join(__dirname, '../dist/zshkit.cjs');
const cacheFile = path.join(__dirname, `../dist/v8-${process.versions.v8}-${process.arch}.cache`);

function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Where the folder cannot be written, the command only starts more slowly. */
function saveCache(script, stamp, warmUp) {
  fs.accessSync(path.dirname(cacheFile), fs.constants.W_OK);
  warmUp();
  const draft = `${cacheFile}.${process.pid}`;
  try {
    fs.writeFileSync(draft, Buffer.concat([Buffer.from(stamp), script.createCachedData()]));
    fs.chmodSync(draft, 0o644);
    fs.renameSync(draft, cacheFile);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

const source = attempt(() => fs.readFileSync(bundleFile, 'utf8'));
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
const { main, warmUp } = script.runInThisContext()(require, bundleFile);

if (!cachedData || script.cachedDataRejected) attempt(() => saveCache(script, stamp, warmUp));
process.exit(main(__filename));
