import { Cell, type Runtime } from '@zshkit/core/internal';

const TEXTS: Readonly<Record<string, string>> = {
  E2BIG: 'argument list too long',
  EACCES: 'permission denied',
  EAGAIN: 'resource temporarily unavailable',
  EBADF: 'bad file descriptor',
  EBUSY: 'device or resource busy',
  ECHILD: 'no child processes',
  EDQUOT: 'disk quota exceeded',
  EEXIST: 'file exists',
  EFBIG: 'file too large',
  EINTR: 'interrupt',
  EINVAL: 'invalid argument',
  EIO: 'Input/output error',
  EISDIR: 'is a directory',
  ELOOP: 'too many levels of symbolic links',
  EMFILE: 'too many open files',
  ENAMETOOLONG: 'file name too long',
  ENFILE: 'too many open files in system',
  ENODEV: 'no such device',
  ENOENT: 'no such file or directory',
  ENOEXEC: 'exec format error',
  ENOMEM: 'cannot allocate memory',
  ENOSPC: 'no space left on device',
  ENOTDIR: 'not a directory',
  ENOTEMPTY: 'directory not empty',
  ENOTTY: 'inappropriate ioctl for device',
  ENXIO: 'no such device or address',
  EPERM: 'operation not permitted',
  EPIPE: 'broken pipe',
  EROFS: 'read-only file system',
  ESRCH: 'no such process',
  ETXTBSY: 'text file busy',
  EXDEV: 'invalid cross-device link',
};

export function errnoError(code: string): Error {
  return Object.assign(new Error(TEXTS[code] ?? code), { code });
}

/** The errno name of a host's failure. Any other error is thrown on, so a `catch` that asks swallows nothing else. */
export function errnoOf(error: unknown): string {
  const code = (error as { code?: unknown } | undefined)?.code;
  if (typeof code === 'string' && /^E[A-Z\d]+$/.test(code)) return code;
  throw error;
}

/** A host's failure in zsh's words. Any other error is thrown on. */
export function errnoText(error: unknown): string {
  const code = errnoOf(error);
  return TEXTS[code] ?? code;
}

/** The errors from 1 up, whose numbers Linux, macOS and the BSDs share. */
const NUMBERED =
  'EPERM ENOENT ESRCH EINTR EIO ENXIO E2BIG ENOEXEC EBADF ECHILD - ENOMEM EACCES EFAULT ENOTBLK EBUSY EEXIST ' +
  'EXDEV ENODEV ENOTDIR EISDIR EINVAL ENFILE EMFILE ENOTTY ETXTBSY EFBIG ENOSPC ESPIPE EROFS EMLINK EPIPE';
const LINUX_NUMBERS: Readonly<Record<string, number>> = {
  EAGAIN: 11,
  ENAMETOOLONG: 36,
  ELOOP: 40,
  EDQUOT: 122,
};

/** `$ERRNO` */
export const lastErrno = ({ journal }: Runtime): Cell<number> => new Cell(journal, 0);

/** As `errnoText`, and `$ERRNO` gets the failure's number. */
export function noteErrno(runtime: Runtime, error: unknown): string {
  const code = errnoOf(error);
  runtime.state(lastErrno).value = LINUX_NUMBERS[code] ?? NUMBERED.split(' ').indexOf(code) + 1;
  return errnoText(error);
}
