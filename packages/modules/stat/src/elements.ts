import type { FileKind, FileStatus, Zsh } from '@zshkit/core';
import { type TimeZone, strftime, zoneOf } from '@zshkit/time';
import type { Request } from './request';

/** In the order in which they are shown. */
const FIELDS = {
  device: 'device',
  inode: 'inode',
  mode: 'mode',
  nlink: 'links',
  uid: 'uid',
  gid: 'gid',
  rdev: 'rawDevice',
  size: 'size',
  atime: 'accessedMs',
  mtime: 'modifiedMs',
  ctime: 'changedMs',
  blksize: 'blockSize',
  blocks: 'blocks',
} as const;

export type Element = keyof typeof FIELDS | 'link';

export const ELEMENTS = [...Object.keys(FIELDS), 'link'] as readonly Element[];

const KIND_LETTERS: Record<FileKind, string> = {
  file: '-',
  directory: 'd',
  link: 'l',
  fifo: 'p',
  socket: 's',
  block: 'b',
  character: 'c',
};

/** The first column of `ls -l`. */
function describeMode({ kind, mode }: FileStatus): string {
  const triples = ['s', 's', 't'].map((special, index) => {
    const bits = mode >> (6 - 3 * index);
    const execute = mode & (0o4000 >> index) ? special.toUpperCase() + special : '-x';
    return (bits & 4 ? 'r' : '-') + (bits & 2 ? 'w' : '-') + execute.charAt(bits & 1);
  });
  return KIND_LETTERS[kind] + triples.join('');
}

const GMT: TimeZone = () => ({ offset: 0, abbreviation: 'GMT' });

function describeTime(zsh: Zsh, { timeFormat, letters }: Request, ms: number): string {
  const seconds = Math.floor(ms / 1000);
  const nanoseconds = Math.floor((ms - seconds * 1000) * 1000) * 1000;
  return strftime(timeFormat, { seconds, nanoseconds }, letters.has('g') ? GMT : zoneOf(zsh));
}

/** The form that `-s` shows, for the elements that have one. */
function describe(
  zsh: Zsh,
  request: Request,
  element: Element,
  status: FileStatus,
  value: number,
): string | undefined {
  const { users } = zsh.host;
  if (element === 'mode') return describeMode(status);
  if (element.endsWith('time')) return describeTime(zsh, request, value);
  if (element !== 'uid' && element !== 'gid') return undefined;
  return (
    (element === 'uid' ? users?.users() : users?.groups())?.find(({ id }) => id === value)?.name ??
    String(value)
  );
}

export function formatElement(
  zsh: Zsh,
  request: Request,
  element: keyof typeof FIELDS,
  status: FileStatus,
): string {
  const { letters } = request;
  const value = status[FIELDS[element]];
  let raw = String(element.endsWith('time') ? Math.floor(value / 1000) : value);
  if (element === 'mode' && letters.has('o')) raw = `0${value.toString(8)}`;
  const wantsText = ['s', 'r', 'g', 'F'].some((letter) => letters.has(letter));
  const text = wantsText ? describe(zsh, request, element, status, value) : undefined;
  if (text === undefined) return raw;
  return letters.has('r') ? `${raw} (${text})` : text;
}
