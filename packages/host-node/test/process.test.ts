// What needs a process of the shell's own, and so is tried through the command.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { command } from '../../../tools/workspace.js';

jest.setTimeout(60_000);

/** Sends the signal once the script has printed something. */
async function interrupt(script: string, signal: NodeJS.Signals) {
  const child = spawn(command, ['-fc', script]);
  let stdout = '';
  child.stdout.on('data', (data: Buffer) => {
    if (stdout === '') child.kill(signal);
    stdout += data.toString();
  });
  const [status, ending] = (await once(child, 'close')) as [number | null, string | null];
  return { stdout, ending: ending ?? status };
}

const throughSh = (line: string, script: string, env = {}) =>
  spawnSync('sh', ['-c', line, command, script], {
    encoding: 'utf8',
    timeout: 50_000,
    env: { ...process.env, ...env },
  }).stdout;

test('an interrupt stops a busy loop, whose output has come out', async () => {
  expect(await interrupt('print a; while :; do :; done', 'SIGINT')).toEqual({
    stdout: 'a\n',
    ending: 'SIGINT',
  });
});

test.each(['while :; do :; done', 'read line'])('a trap runs during: %s', async (body) => {
  const script = `trap 'print caught; exit 3' USR1; print a; ${body}`;
  expect(await interrupt(script, 'SIGUSR1')).toEqual({ stdout: 'a\ncaught\n', ending: 3 });
});

test('a deadly signal leaves no temporary file', async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'signal-'));
  const script = `TMPPREFIX=${folder}/; () { print $1; while :; do :; done } =(:)`;
  expect(await interrupt(script, 'SIGTERM')).toEqual({
    stdout: expect.stringContaining(folder),
    ending: 'SIGTERM',
  });
  expect(fs.readdirSync(folder)).toEqual([]);
  fs.rmdirSync(folder);
});

test('exec keeps the process id', () => {
  const { stdout, pid } = spawnSync(command, ['-fc', `exec sh -c 'echo $$'`], { encoding: 'utf8' });
  expect(Number(stdout)).toBe(pid);
});

test('read takes no more from a shared pipe or file than its line', () => {
  expect(throughSh('seq 3 | { "$0" -fc "$1"; cat; }', 'read x')).toBe('2\n3\n');
  expect(throughSh('seq 9002 | { "$0" -fc "$1"; cat; }', 'repeat 9000 read x; print $x')).toBe(
    '9000\n9001\n9002\n',
  );
  expect(throughSh('f=$(mktemp); seq 3 >$f; { "$0" -fc "$1"; cat; } <$f; rm $f', 'read x')).toBe('2\n3\n');
});

test('the shell ends with the reader of its output', () => {
  expect(throughSh('"$0" -fc "$1" | head -n 1', 'while :; do print y; done')).toBe('y\n');
});

test('inherited descriptors are there, and none of the runtime', () => {
  expect(
    throughSh('"$0" -fc "$1" 5>&1 2>/dev/null', 'print five >&5; for n in 3 4 6 7 8 9; : >&$n && print $n'),
  ).toBe('five\n');
});

test('commands and pipelines work without koffi', () => {
  const script =
    'print -l a b | while read x; do /bin/echo $x; done; print $(seq 3 | tac); yes | head -n 1; sh -c "exit 4" & wait $!; print $?';
  expect(throughSh('"$0" -fc "$1"', script, { ZSHKIT_NO_NATIVE: '1' })).toBe('a\nb\n3 2 1\ny\n4\n');
});
