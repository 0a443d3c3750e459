import { type BuiltinIO, type FileStatus, type FileSystem, isZshError } from '@zshkit/core';

export const failure = (code: string): Error => Object.assign(new Error(code), { code });

/** The host's files, where it can do what is `needed`. */
export function filesWith<Need extends keyof FileSystem>(
  { zsh }: BuiltinIO,
  needed: Need,
): FileSystem & Required<Pick<FileSystem, Need>> {
  const { files } = zsh.host;
  if (!files?.[needed]) throw failure('EPERM');
  return files as FileSystem & Required<Pick<FileSystem, Need>>;
}

export const pathOf = ({ zsh }: BuiltinIO, name: string): string => name && zsh.resolvePath(name);

export const statusOf = (io: BuiltinIO, name: string, followLinks: boolean): FileStatus | undefined =>
  io.zsh.host.files?.stat(pathOf(io, name), followLinks);

/** Gives the status of `change`. A failure of the host's is reported after `subject`. */
export function reporting(io: BuiltinIO, subject: string, change: () => void): number {
  io.zsh.budget.spend(1);
  try {
    change();
    return 0;
  } catch (error) {
    if (isZshError(error)) throw error;
    return io.fail(`${subject}: ${io.zsh.describeFailure(error)}`);
  }
}

/** Acts on every name, and fails if any did. */
export const forAll = (names: readonly string[], act: (name: string) => number): number =>
  Number(names.map(act).includes(1));

/** Acts on all that a directory holds. */
export function forEntries(io: BuiltinIO, directory: string, act: (name: string) => number): number {
  let names: string[] = [];
  const unread = reporting(io, directory, () => {
    const entries = filesWith(io, 'readDirectory').readDirectory(pathOf(io, directory));
    names = entries.map(({ name }) => `${directory.replace(/\/$/, '')}/${name}`);
  });
  return unread || forAll(names, act);
}

export const parseMode = (text: string): number | undefined =>
  /^[0-7]+$/.test(text) ? Number.parseInt(text, 8) & 0o7777 : undefined;

/** There is no asking, so `-i` is refused, unless `-f` overrides it. */
export const wantsToAsk = ({ options }: BuiltinIO): boolean => options.has('i') && !options.has('f');
