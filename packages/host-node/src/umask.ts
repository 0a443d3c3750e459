import { once } from './lazy';

// Node has no other way to read it.
// eslint-disable-next-line @typescript-eslint/no-deprecated
export const processUmask = once(() => process.umask());

/** The umask is the shell's, so the process has it only for the moment that a child starts. */
export function withUmask<T>(mask: number, body: () => T): T {
  if (mask === processUmask()) return body();
  const before = process.umask(mask);
  try {
    return body();
  } finally {
    process.umask(before);
  }
}
