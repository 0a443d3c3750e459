// The surroundings of a case, which are the same when it is recorded and when it is replayed.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const TIME_LIMIT_MS = 10_000;

function replaceBytes(bytes, from, to) {
  return Buffer.from(bytes.toString('latin1').replaceAll(Buffer.from(from).toString('latin1'), to), 'latin1');
}

/** Gives `run` an empty folder, and takes this run's own paths out of its result. */
export function inScratch(run) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'case-')));
  const directory = path.join(root, 'scratch');
  const scriptFile = path.join(root, 'zsh');
  const environment = { HOME: directory, PATH: '/usr/bin:/bin', LANG: 'C.UTF-8', TZ: 'UTC' };
  const portable = (bytes) => replaceBytes(replaceBytes(bytes, scriptFile, 'zsh'), root, '');
  const umask = process.umask(0o022);
  try {
    fs.mkdirSync(directory);
    const { stdout, stderr, status } = run({ directory, environment, scriptFile });
    return { stdout: portable(stdout), stderr: portable(stderr), status };
  } finally {
    process.umask(umask);
    fs.rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  }
}
