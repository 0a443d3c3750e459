// Runs each script of library/, which autoloads functions that zsh installs, in a real zsh and in the command.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { inScratch } from '../record/scratch.js';
import { command } from '../workspace.js';

const SCRIPTS = path.join(import.meta.dirname, 'library');
const TIMEOUT_MS = 60_000;

/** Each shell finds the functions through its own default `$fpath`. */
function transcriptOf(shell, script) {
  const { stdout, stderr, status } = inScratch(({ directory, environment }) => {
    const env = { ...environment, PATH: process.env.PATH };
    const result = spawnSync(shell, ['-f', script], { cwd: directory, env, input: '', timeout: TIMEOUT_MS });
    if (result.error) throw result.error;
    return result;
  });
  return `${stdout}--- stderr\n${stderr}--- status ${status}\n`;
}

/** Says what is wrong with one script, if anything. */
function faultIn(zsh, script) {
  const wanted = transcriptOf(zsh, script);
  if (wanted.includes('function definition file not found')) return `zsh lacks its functions:\n${wanted}`;
  const got = transcriptOf(command, script);
  return got === wanted ? undefined : `zsh printed\n${wanted}\nand the command\n${got}`;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { zsh: { type: 'string', default: 'zsh' } },
});
const names =
  positionals.length > 0 ? positionals : fs.readdirSync(SCRIPTS).map((file) => path.parse(file).name);
let failed = 0;
for (const name of names) {
  const script = path.join(SCRIPTS, `${name}.zsh`);
  const fault = fs.existsSync(script) ? faultIn(values.zsh, script) : 'no such script';
  if (fault === undefined) continue;
  failed++;
  console.log(`${name}: ${fault}`);
}
console.log(`${names.length - failed} of ${names.length} scripts agree with ${values.zsh}`);
process.exitCode = failed > 0 ? 1 : 0;
