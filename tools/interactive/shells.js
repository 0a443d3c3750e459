// Starts shells as a person would: on a pseudo-terminal, or reading typed lines from a pipe.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const command = path.join(__dirname, '../../packages/cli/bin/zshkit.js');

const PATIENCE_MS = 30_000;
const folders = [];
const children = [];

afterEach(() => {
  for (const child of children.splice(0)) child.kill('SIGKILL');
  for (const folder of folders.splice(0)) fs.rmSync(folder, { recursive: true });
});

export function newHome(files = {}) {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'interactive-'));
  folders.push(home);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(home, name)), { recursive: true });
    fs.writeFileSync(path.join(home, name), content);
  }
  return home;
}

/** Detached, so that it has no terminal but the one that a test gives it. */
export function start(home, program, args) {
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    LANG: 'C.UTF-8',
    TERM: 'xterm',
    TZ: 'UTC',
    SHELL: '/bin/sh',
    PS1: '',
    PS2: '',
  };
  const child = spawn(program, args, { cwd: home, env, detached: true });
  children.push(child);
  return child;
}

/** Types lines into an interactive shell that reads no start-up file. Its output is given byte for byte. */
export async function typeLines(home, shell, lines, launcher = []) {
  const [program, ...args] = [...launcher, shell, '-fis', '+Z', '+o', 'promptsp'];
  const child = start(home, program, args);
  const result = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].on('data', (data) => (result[name] += data.toString('latin1')));
  child.stdin.end(`${lines}\n`);
  const [status] = await once(child, 'close');
  return { ...result, status };
}

async function waitUntil(condition, describe) {
  for (const deadline = Date.now() + PATIENCE_MS; !condition(); await sleep(10))
    if (Date.now() > deadline) throw new Error(`gave up waiting for ${describe()}`);
}

/** Both shells turn bracketed paste on when their editor is ready for keys. */
const READY = '\x1b[?2004h';

export function onTerminal(home, commandLine) {
  const child = start(home, 'script', ['-qec', `stty cols 80 rows 24; exec ${commandLine}`, '/dev/null']);
  const closed = once(child, 'close');
  let unread = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (unread += text));
  return {
    type: (keys) => child.stdin.write(keys),
    /** Waits for text, and forgets all up to its end. */
    async see(text) {
      await waitUntil(
        () => unread.includes(text),
        () => `${JSON.stringify(text)} in ${JSON.stringify(unread)}`,
      );
      unread = unread.slice(unread.indexOf(text) + text.length);
    },
    async enter(keys) {
      await this.see(READY);
      this.type(keys);
    },
    status: async () => (await closed)[0],
  };
}
