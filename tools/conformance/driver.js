// Runs a test file's cases in the shell under test.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { asText, BYTES, read } from './ztst.js';

export const SILENCE_MS = 20_000;

/** Lays out the folders that the test files expect around them, with the shell under test as Src/zsh. */
export function layOut(root, { shell, source, modules, moduleFolder }) {
  for (const folder of ['Test', 'Src', 'io', 'tmp']) fs.mkdirSync(path.join(root, folder));
  fs.symlinkSync(shell, path.join(root, 'Src/zsh'));
  if (moduleFolder) fs.symlinkSync(moduleFolder, path.join(root, 'Test/Modules'));
  fs.writeFileSync(path.join(root, 'config.h'), '#define PATH_DEV_FD "/dev/fd"\n');
  fs.writeFileSync(path.join(root, 'none.mdd'), '');
  const rows = modules.map((name) => `name=${name} modfile=none.mdd link=dynamic auto=yes load=no`);
  fs.writeFileSync(path.join(root, 'config.modules'), asText(rows));
  if (!source) return;
  for (const name of ['Functions', 'Completion', 'Misc', 'Test/ztst.zsh', 'Test/B02typeset.ztst']) {
    fs.symlinkSync(path.resolve(source, name), path.join(root, name));
  }
}

/** Writes the script that runs the preparation and then the cases from index `from` on. */
export function writeDriver(root, { prep, cases }, from) {
  const io = (name) => path.join(root, 'io', name);
  const save = (name, text) => (fs.writeFileSync(io(name), text, BYTES), io(name));
  const load = (name, chunk) => `ZTST_code=$(<${save(name, chunk.code.join('\n'))})`;
  const substitute = (name) => `ZTST_text="$(<${io(name)})"; print -r -- "\${(e)ZTST_text}" >|${io(name)}`;
  const steps = cases.slice(from).flatMap((one, offset) => {
    const n = from + offset;
    const [stdin, stdout, stderr] = [`${n}.in`, `${n}.want-out`, `${n}.want-err`];
    [
      [stdin, '<'],
      [stdout, '>'],
      [stderr, '?'],
    ].forEach(([name, mark]) => save(name, asText(one[mark])));
    const expanded = (name, mark) => (one.flags.includes('q') && one[mark].length ? [substitute(name)] : []);
    return [
      load(`${n}.code`, one),
      ...expanded(stdin, '<'),
      `ZTST_execchunk <${io(stdin)} >|${io(`${n}.out`)} 2>|${io(`${n}.err`)}`,
      ...expanded(stdout, '>'),
      ...expanded(stderr, '?'),
      `print -r -- "$ZTST_status $ZTST_skip" >|${io(`${n}.status`)}; ZTST_skip=`,
    ];
  });
  const folders = ['Misc', 'Math', 'Exceptions', 'Zle'].map((name) => `${root}/Functions/${name}`);
  return save(
    'ztst.zsh',
    asText([
      'emulate -R zsh',
      'zmodload zsh/parameter',
      `ZTST_testdir=${root}/Test ZTST_srcdir=${root}/Test ZTST_exe=../Src/zsh ZTST_tmp=${root}/tmp`,
      `ZTST_fd=8 ZTST_verbose=0 ZTST_unimplemented= TMPPREFIX=${root}/tmp/zsh`,
      'exec 8>/dev/null',
      `fpath=(${folders.join(' ')})`,
      'ZTST_find_UTF8() { print C.UTF-8 }',
      'ZTST_hashmark() { : }',
      'ZTST_execchunk() {',
      '() { eval "$ZTST_code" }',
      'ZTST_status=$?',
      '}',
      'ZTST_prep() {',
      ':',
      ...prep.flatMap((chunk, n) => [load(`prep${n}`, chunk), 'ZTST_execchunk >/dev/null']),
      '}',
      'ZTST_test() {',
      'local last match mbegin mend found ZTST_skip',
      ...steps,
      '}',
      'ZTST_prep',
      'ZTST_test',
    ]),
  );
}

/**
 * Runs the driver until it ends, or until no case has finished for a while.
 * script(1) lends it a controlling terminal: the interactive cases send their prompts there.
 */
export function drive(root, driver) {
  const env = { PATH: process.env.PATH, HOME: os.homedir(), LANG: 'C', TERM: 'xterm', SHELL: '/bin/sh' };
  const command = `echo $$ >../pid; exec ../Src/zsh -f ${driver} </dev/null >../shell.log 2>&1`;
  const child = spawn('script', ['-qec', command, '/dev/null'], {
    cwd: `${root}/Test`,
    env,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const stop = () => {
    const group = Number(read(`${root}/pid`));
    try {
      if (group > 1) process.kill(-group, 'SIGKILL');
    } catch {
      /* already gone */
    }
  };
  let seen = -1;
  const watch = setInterval(() => {
    const now = fs.readdirSync(path.join(root, 'io')).length;
    if (now === seen) stop();
    seen = now;
  }, SILENCE_MS);
  return once(child, 'exit').finally(() => {
    clearInterval(watch);
    stop();
  });
}
