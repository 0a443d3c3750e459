// Changes to a history file, each of which happens whole or not at all.
import type { FileSystem, Stream, Zsh } from '@zshkit/core';
import { fromBinary, missingEnd, toBinary } from './format';
import { bestEffort, lockByName, openLocked, systemError } from './lock';

const PRIVATE = 0o600;
const PERMISSIONS = 0o777;
const CHUNK = 65536;

export function filesOf(zsh: Zsh): FileSystem {
  if (!zsh.host.files) throw systemError('EACCES');
  return zsh.host.files;
}

function readAll(zsh: Zsh, stream: Stream): string {
  const buffer = new Uint8Array(CHUNK);
  let content = '';
  for (let count; (count = stream.read(buffer)) > 0;) {
    zsh.budget.checkString(content.length + count);
    zsh.budget.allocate(count);
    content += toBinary(buffer.subarray(0, count));
  }
  return content;
}

export function writeAll(stream: Stream, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += stream.write(bytes.subarray(at));
}

export function using<T>(stream: Stream, body: (stream: Stream) => T): T {
  try {
    return body(stream);
  } finally {
    stream.close();
  }
}

export const readFile = (zsh: Zsh, path: string): string =>
  using(filesOf(zsh).open(path, { read: true }), (stream) => readAll(zsh, stream));

/** A history file that no other shell is changing. */
export class LockedFile {
  private known: string | undefined = undefined;

  constructor(
    private readonly zsh: Zsh,
    private readonly path: string,
    private readonly stream: Stream,
  ) {}

  get content(): string {
    return (this.known ??= readAll(this.zsh, this.stream));
  }

  /** Given the file's `tail`, it reads nothing, and must be the last use. Returns what it added. */
  append(records: string, tail = this.content): string {
    if (records === '') return '';
    const addition = missingEnd(tail) + records;
    const size = this.stream.status()?.size;
    try {
      writeAll(this.stream, fromBinary(addition));
    } catch (error) {
      if (size !== undefined) bestEffort(this.zsh, () => this.stream.truncate?.(size));
      throw error;
    }
    if (this.known !== undefined) this.known += addition;
    return addition;
  }

  /** It must be the last change. */
  replace(content: string): void {
    if (this.zsh.options.histSaveByCopy) this.replaceByCopy(fromBinary(content));
    else this.replaceInPlace(fromBinary(content));
    this.known = content;
  }

  private replaceInPlace(bytes: Uint8Array): void {
    using(filesOf(this.zsh).open(this.path, { write: true, truncate: true }), (stream) =>
      writeAll(stream, bytes),
    );
  }

  /** A symbolic link stays one: it is its target that is replaced. */
  private replaceByCopy(bytes: Uint8Array): void {
    const { length } = this.content;
    const files = filesOf(this.zsh);
    if (!files.rename) throw systemError('EPERM');
    const target = files.realPath(this.path);
    const copy = `${target}.new`;
    const discard = (): void => bestEffort(this.zsh, () => files.remove(copy));
    discard();
    try {
      this.writeCopy(copy, bytes);
      // Something that takes no lock has written meanwhile.
      if (files.stat(target, true)?.size !== length) throw systemError('EBUSY');
      files.rename(copy, target);
    } catch (error) {
      discard();
      throw error;
    }
  }

  private writeCopy(path: string, bytes: Uint8Array): void {
    const old = this.stream.status();
    const create = (old?.mode ?? PRIVATE) & PERMISSIONS;
    using(filesOf(this.zsh).open(path, { write: true, create, exclusive: true }), (stream) => {
      const own = stream.status();
      if (old && (own?.uid !== old.uid || own.gid !== old.gid)) stream.setOwner?.(old.uid, old.gid);
      writeAll(stream, bytes);
      stream.sync?.();
    });
  }
}

/** Creates the file if need be. A failure to get the lock in time is `EEXIST`. */
export function withLockedFile(
  zsh: Zsh,
  path: string,
  patienceMs: number,
  body: (file: LockedFile) => void,
): void {
  const files = filesOf(zsh);
  const open = (): Stream => files.open(path, { read: true, write: true, append: true, create: PRIVATE });
  const unlock = lockByName(zsh, files, path, patienceMs);
  try {
    using(openLocked(zsh, files, path, patienceMs, open), (stream) =>
      body(new LockedFile(zsh, path, stream)),
    );
  } finally {
    unlock();
  }
}
