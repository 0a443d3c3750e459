// From a file to the list.
import { defineState, type Zsh } from '@zshkit/core';
import { filesOf, readFile } from './file';
import { countRecords, hasCarriageReturns, parseRecord, splitRecords, type Stored } from './format';
import { type Entry, type HistoryList, MODULE, seconds } from './list';
import { bestEffort, hasCode, lockByName } from './lock';

/** How far this shell has seen `$HISTFILE`. */
interface Bookmark {
  readonly path: string;
  readonly length: number;
  /** What came just before, by which the place is found again after another shell has trimmed the file. */
  readonly tail: string;
  readonly time: number;
  readonly records: number;
  readonly stamp: string;
}

const BOOKMARKS = defineState<Bookmark>(MODULE, 'bookmarks');
const TAIL_LENGTH = 512;
export const BRIEF_PATIENCE_MS = 500;

/** `$HISTFILE`, where it names anything. */
export function historyFile(zsh: Zsh): string | undefined {
  const name = zsh.params.getScalar('HISTFILE');
  return name === '' ? undefined : name;
}

function stampOf(zsh: Zsh, path: string, size?: number): string {
  const status = zsh.host.files?.stat(path, true);
  return [status?.inode, size ?? status?.size, status?.modifiedMs].join();
}

/** Marks the end of `content`, which is the whole file or all that follows the bookmark `after`. */
export function setBookmark(
  { zsh, prefix }: HistoryList,
  path: string,
  content: string,
  after?: Bookmark,
): void {
  const length = (after?.length ?? 0) + content.length;
  const tail = ((after?.tail ?? '') + content.slice(-TAIL_LENGTH)).slice(-TAIL_LENGTH);
  const records = (after?.records ?? 0) + countRecords(content);
  zsh
    .state(BOOKMARKS)
    .set(prefix, { path, length, tail, records, time: seconds(), stamp: stampOf(zsh, path, length) });
}

/** The bookmark, if nobody has changed the file since. Then there is no need to read it. */
export function freshBookmark({ zsh, prefix }: HistoryList, path: string): Bookmark | undefined {
  const bookmark = zsh.state(BOOKMARKS).get(prefix);
  return bookmark?.path === path && bookmark.stamp === stampOf(zsh, path) ? bookmark : undefined;
}

function parseAll(content: string, from: number): Stored[] {
  const crlf = hasCarriageReturns(content);
  return splitRecords(content.slice(from), crlf).flatMap((record) => parseRecord(record, crlf) ?? []);
}

function addStored(list: HistoryList, stored: readonly Stored[], origin: Entry['origin']): void {
  const now = seconds();
  list.add(stored.map(({ text, start = now, elapsed }) => ({ text, start, elapsed, origin, fate: 'saved' })));
}

/** Where the file has been rewritten past recognition, the times have to tell what is new. */
function unseen(list: HistoryList, content: string, { length, tail, time }: Bookmark): Stored[] {
  if (content.startsWith(tail, length - tail.length)) return parseAll(content, length);
  const moved = content.lastIndexOf(tail, length - tail.length);
  if (moved >= 0) return parseAll(content, moved + tail.length);
  const known = new Set(list.all().map(({ start, text }) => `${start};${text}`));
  return parseAll(content, 0).filter(({ start, text }) =>
    start === undefined ? !list.contains(text) : start >= time && !known.has(`${start};${text}`),
  );
}

/** SHARE_HISTORY: adds what other shells have written since the bookmark. */
export function importUnseen(list: HistoryList, path: string, content: string): void {
  const bookmark = list.zsh.state(BOOKMARKS).get(list.prefix);
  addStored(
    list,
    bookmark?.path === path ? unseen(list, content, bookmark) : parseAll(content, 0),
    'foreign',
  );
  setBookmark(list, path, content);
}

/** The lock keeps half an entry from being read. As in zsh, a file that cannot be locked is read anyway. */
function readWhole(zsh: Zsh, path: string): string {
  const files = filesOf(zsh);
  let unlock = (): void => undefined;
  if (files.stat(path, true)?.kind === 'file')
    bestEffort(zsh, () => (unlock = lockByName(zsh, files, path, BRIEF_PATIENCE_MS)));
  try {
    return readFile(zsh, path);
  } finally {
    unlock();
  }
}

export function importShared(list: HistoryList): void {
  const { zsh } = list;
  const name = historyFile(zsh);
  if (name === undefined || !zsh.options.shareHistory) return;
  const path = zsh.resolvePath(name);
  if (zsh.host.files?.stat(path, true)?.kind === 'file' && !freshBookmark(list, path))
    bestEffort(zsh, () => importUnseen(list, path, readWhole(zsh, path)));
}

/** `fc -R`. A missing file is an empty one. Returns whether it could be read. */
export function load(list: HistoryList, name = historyFile(list.zsh), onlyNew = false): boolean {
  if (name === undefined) return true;
  const { zsh } = list;
  const path = zsh.resolvePath(name);
  let content = '';
  try {
    content = readWhole(zsh, path);
  } catch (error) {
    if (!hasCode(error, 'ENOENT')) {
      zsh.warn(`can't read history file ${name}: ${zsh.describeFailure(error)}`);
      return false;
    }
  }
  if (content.includes('\0')) zsh.warn(`corrupt history file ${name}: lines with null bytes are skipped`);
  addStored(
    list,
    parseAll(content, 0).filter(({ text }) => !onlyNew || !list.contains(text)),
    'file',
  );
  if (name === historyFile(zsh)) setBookmark(list, path, content);
  return true;
}
