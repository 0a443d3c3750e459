// Runs trials in zshkit and in a real zsh. An answer is all that the trial printed, errors and status included.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { decode, mend } from '@zshkit/core/internal';
import { memoryHost } from '@zshkit/host-memory';
import { createShell } from '@zshkit/shell';
import { SETUP } from './grammar.js';

const END = '@@end';
const PRELUDE = `exec 2>&1; setopt noglob norcs${SETUP}
show() { print -rn -- $#; local w; for w; do print -rn -- " <$w>"; done; print }
try() {
  setopt localoptions; local code=$1 IFS=$IFS result MATCH MBEGIN MEND match mbegin mend
  shift; eval $code
}
`;

export const CRASHED = 'crashed';

const singleQuoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** The commands of one trial, which need only `SETUP` and `show`. */
export function commandsOf({ word, settings, assigned }) {
  return [...settings, assigned ? `result=${word}; show "$result"` : `show ${word}`].join('; ');
}

/** A fork costs more than all else, so only a trial that may assign or exit gets a subshell. */
function scriptOf(trials) {
  const steps = trials.map((trial) => {
    const call = `try ${singleQuoted(commandsOf(trial))} "$@"`;
    return `${/:[=?]/.test(trial.word) ? `(${call})` : call}; print -r -- "status $?${END}"\n`;
  });
  return PRELUDE + steps.join('');
}

const answersIn = (output) => output.split(`${END}\n`).slice(0, -1);

export function askZshkit(trials) {
  const shell = createShell({ host: memoryHost(), limits: { timeMs: Infinity } });
  try {
    return answersIn(mend(shell.run(scriptOf(trials)).stdout));
  } catch (error) {
    return trials.length === 1 ? [`threw ${error.stack}`] : trials.flatMap((trial) => askZshkit([trial]));
  }
}

export function askZsh(zsh, trials) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'differential-'));
  try {
    fs.writeFileSync(path.join(folder, 'trials'), `path=()\n${scriptOf(trials)}`);
    const env = { PATH: process.env.PATH, LANG: 'C.UTF-8' };
    const { stdout, error } = spawnSync(zsh, ['-f', 'trials'], {
      cwd: folder,
      env,
      maxBuffer: Infinity,
      timeout: 120_000,
    });
    if (error) throw new Error(`cannot run ${zsh}: ${error.message}`);
    const answers = answersIn(decode(stdout));
    if (answers.length >= trials.length) return answers;
    return [...answers, CRASHED, ...askZsh(zsh, trials.slice(answers.length + 1))];
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
