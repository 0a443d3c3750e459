import { encodeText, type FileSystem, type Stream, type Zsh } from '@zshkit/core';

/** zsh takes a lock of this age for one whose owner has died. */
const STALE_MS = 10_000;
const RETRY_MS = 10;

/** Long enough for any lock to go stale. */
export const FULL_PATIENCE_MS = STALE_MS + 2000;

export const hasCode = (error: unknown, code: string): boolean =>
  (error as { code?: unknown } | null)?.code === code;

export const systemError = (code: string): Error => Object.assign(new Error(code), { code });

/** Runs a step whose failure leaves nothing to be done. What is no failure of the host's is thrown on. */
export function bestEffort(zsh: Zsh, step: () => void): void {
  try {
    step();
  } catch (error) {
    zsh.describeFailure(error);
  }
}

function retry(zsh: Zsh, patienceMs: number, succeeds: () => boolean): void {
  const deadline = Date.now() + patienceMs;
  while (!succeeds()) {
    if (Date.now() >= deadline) throw systemError('EEXIST');
    zsh.host.processes?.wait([], [], RETRY_MS * Math.random());
    zsh.budget.spend(1024);
  }
}

function tryLock(zsh: Zsh, files: FileSystem, path: string): boolean {
  let stream: Stream;
  try {
    stream = files.open(path, { write: true, create: 0o644, exclusive: true });
  } catch (error) {
    if (!hasCode(error, 'EEXIST')) throw error;
    const age = Date.now() - (files.stat(path, false)?.modifiedMs ?? Date.now());
    if (Math.abs(age) > STALE_MS) bestEffort(zsh, () => files.remove(path));
    return false;
  }
  // The owner's name is only for people to read.
  const { pid = 0, hostName = '' } = zsh.host.system ?? {};
  bestEffort(zsh, () => stream.write(encodeText(`${pid} ${hostName}\n`)));
  stream.close();
  return true;
}

/** Takes `path.LOCK`, which excludes zsh as well, and returns the function that gives it up. */
export function lockByName(zsh: Zsh, files: FileSystem, path: string, patienceMs: number): () => void {
  const lock = `${path}.LOCK`;
  retry(zsh, patienceMs, () => tryLock(zsh, files, lock));
  return () => bestEffort(zsh, () => files.remove(lock));
}

/** Opens a file under the lock that a zsh with HIST_FCNTL_LOCK takes. The file may be replaced during the wait. */
export function openLocked(
  zsh: Zsh,
  files: FileSystem,
  path: string,
  patienceMs: number,
  open: () => Stream,
): Stream {
  let stream = open();
  try {
    retry(zsh, patienceMs, () => {
      if (stream.lock?.() !== false && stream.status()?.inode === files.stat(path, true)?.inode) return true;
      stream.close();
      stream = open();
      return false;
    });
  } catch (error) {
    stream.close();
    throw error;
  }
  return stream;
}
