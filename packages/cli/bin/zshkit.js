#!/usr/bin/env node
// Starts the bundle from a V8 code cache. This is CommonJS because Node starts that sooner than an ES module.
'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');

const dist = path.join(__dirname, '../dist');
const engine = `${process.versions.v8}-${process.arch}`;

function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

// Fresh memory is the dearest part of starting, so all files pass through one buffer.
let buffer = Buffer.allocUnsafeSlow(2 ** 21);

/** The bytes are good until the next call. */
function read(file) {
  const fd = fs.openSync(file, 'r');
  try {
    for (let size = 0, count; ; size += count) {
      if (size === buffer.length) buffer = Buffer.concat([buffer], 2 * size);
      count = fs.readSync(fd, buffer, size, buffer.length - size, size);
      if (count === 0) return buffer.subarray(0, size);
    }
  } finally {
    fs.closeSync(fd);
  }
}

const isWritable = (folder) => attempt(() => (fs.accessSync(folder, fs.constants.W_OK), true)) ?? false;

/** Where a user who cannot write to the installation keeps the caches. They are code, so nobody else may. */
function privateFolder() {
  const { XDG_CACHE_HOME, HOME } = process.env;
  const folder = path.join(XDG_CACHE_HOME || path.join(HOME, '.cache'), 'zshkit');
  const isOwn = ({ uid }) => uid === process.geteuid();
  if (!path.isAbsolute(folder) || !isOwn(fs.statSync(XDG_CACHE_HOME || HOME))) return undefined;
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const status = fs.statSync(folder);
  return isOwn(status) && (status.mode & 0o022) === 0 ? folder : undefined;
}

const cacheFile = (folder, name) => path.join(folder, `${name}-${engine}.cache`);

/** V8 checks only the length of the source, so a cache ends with its bundle's last line, which is a hash. */
function readCache(folder, name, stamp) {
  const bytes = attempt(() => read(cacheFile(folder, name)));
  return bytes?.toString('latin1', bytes.length - stamp.length) === stamp
    ? bytes.subarray(0, -stamp.length)
    : undefined;
}

function writeCache(folder, { name, script, stamp, code = script.createCachedData() }) {
  const draft = `${cacheFile(folder, name)}.${process.pid}`;
  try {
    fs.writeFileSync(draft, Buffer.concat([code, Buffer.from(stamp)]));
    fs.chmodSync(draft, 0o644);
    fs.renameSync(draft, cacheFile(folder, name));
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** The folder that holds this user's caches, if there is one. */
let caches = dist;

function compile(name) {
  const filename = path.join(dist, `${name}.cjs`);
  // The bundles are ASCII.
  const source = read(filename).toString('latin1');
  const stamp = source.slice(source.lastIndexOf('//'));
  const cachedData = caches && readCache(caches, name, stamp);
  const script = new Script(source, { filename, cachedData });
  return { name, filename, script, stamp, cached: cachedData !== undefined && !script.cachedDataRejected };
}

const bundles = [];
let packages;

function start(bundle) {
  bundles.push(bundle);
  return bundle.script.runInThisContext()(link, bundle.filename);
}

/** The bundles' `require`. Inspect and each shipped module have a bundle of their own, which is read at its first use. */
function link(name) {
  if (!name.startsWith('@zshkit/')) return require(name);
  packages ??= new Map(command.peers());
  if (!packages.has(name)) packages.set(name, start(compile(path.basename(name))));
  return packages.get(name);
}

function compileCommand() {
  if (!fs.existsSync(cacheFile(dist, 'zshkit')) && !isWritable(dist)) caches = attempt(privateFolder);
  return compile('zshkit');
}

const main = attempt(compileCommand);
if (!main) {
  fs.writeSync(2, `zshkit: cannot read ${dist}/zshkit.cjs; in a checkout, npm install builds it\n`);
  process.exit(1);
}
const command = start(main);

// With nowhere to keep a cache, the command only starts more slowly.
if (!main.cached && caches && isWritable(caches)) {
  attempt(() => command.warmUp(__filename, () => (main.code = main.script.createCachedData())));
  for (const bundle of bundles.toReversed()) attempt(() => writeCache(caches, bundle));
}
process.exit(command.main(__filename));
