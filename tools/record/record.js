// Fills `.cases` files with what a real zsh answers.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { repository } from '../workspace.js';
import { parseCases, printCases, printResult } from './format.js';
import { inScratch, TIME_LIMIT_MS } from './scratch.js';

const USAGE = 'usage: npm run record -- [--zsh PATH] [--head PATH] [--check] [FILE.cases...]';

/** Cases run with a fixed PATH, so a shell is found on the caller's first. */
function locate(command) {
  const folders = command.includes('/') ? ['.'] : (process.env.PATH ?? '').split(path.delimiter);
  return folders.map((folder) => path.resolve(folder, command)).find((file) => fs.existsSync(file));
}

function ask(zsh, script) {
  return inScratch(({ directory, environment, scriptFile }) => {
    fs.writeFileSync(scriptFile, script);
    const { error, signal, ...result } = spawnSync(zsh, ['-f', scriptFile], {
      cwd: directory,
      env: environment,
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: TIME_LIMIT_MS,
      killSignal: 'SIGKILL',
    });
    if (error) throw error;
    return { ...result, status: result.status ?? 128 + os.constants.signals[signal] };
  });
}

/** Returns how many cases changed, and how many had no shell to ask. */
function recordFile(file, shells, check) {
  const parsed = parseCases(fs.readFileSync(file, 'utf8'), file);
  const count = { changed: 0, skipped: 0 };
  for (const one of parsed.cases.filter(({ source }) => source !== 'spec')) {
    const zsh = shells[one.source ?? 'release'];
    if (!zsh) {
      count.skipped++;
      continue;
    }
    const place = `${file}:${one.line}: ${one.title}`;
    const result = printResult(explaining(place, () => ask(zsh, one.script)));
    if (result === one.result) continue;
    if (check || one.result !== '') console.log(`${place}: zsh now answers\n${result}`);
    one.result = result;
    count.changed++;
  }
  if (!check && count.changed > 0) fs.writeFileSync(file, printCases(parsed));
  return count;
}

function explaining(place, body) {
  try {
    return body();
  } catch (error) {
    throw new Error(`${place}: ${error.message}`, { cause: error });
  }
}

function allFiles() {
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '*.cases'];
  const names = spawnSync('git', listing, { cwd: repository, encoding: 'utf8' }).stdout.split('\0');
  return names.filter(Boolean).map((name) => path.relative('.', path.join(repository, name)));
}

function main() {
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      zsh: { type: 'string', default: 'zsh' },
      head: { type: 'string', default: process.env.ZSH_HEAD ?? 'zsh-head' },
      check: { type: 'boolean' },
    },
  });
  const shells = { release: locate(flags.zsh), head: locate(flags.head) };
  if (!shells.release) throw new Error(`${flags.zsh} is not installed\n${USAGE}`);
  const files = positionals.length > 0 ? positionals : allFiles();
  const counts = files.map((file) => recordFile(file, shells, flags.check));
  const total = (key) => counts.reduce((sum, count) => sum + count[key], 0);
  console.log(`${total('changed')} cases ${flags.check ? 'differ' : 'changed'} in ${files.length} files`);
  if (total('skipped') > 0) console.log(`${total('skipped')} left alone: they need --head or ZSH_HEAD`);
  return flags.check && total('changed') > 0 ? 1 : 0;
}

try {
  process.exitCode = main();
} catch (error) {
  console.error(`record: ${error.message}`);
  process.exitCode = 2;
}
