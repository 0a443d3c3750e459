// From the list to a file.
import type { Zsh } from '@zshkit/core';
import { filesOf, type LockedFile, using, withLockedFile, writeAll } from './file';
import {
  countRecords,
  formatRecord,
  fromBinary,
  hasCarriageReturns,
  parseRecord,
  splitRecords,
} from './format';
import { duplicateKey, type Event, type HistoryList, sizeOf } from './list';
import { BRIEF_PATIENCE_MS, freshBookmark, historyFile, importUnseen, setBookmark } from './load';
import { FULL_PATIENCE_MS, hasCode } from './lock';

export interface SaveRequest {
  readonly name?: string;
  readonly append: boolean;
  /** Only the events that no such request has written before. */
  readonly onlyNew: boolean;
  /** It happens between commands, so it waits little and trims seldom. */
  readonly hurried?: boolean;
}

/** How far past SAVEHIST the file may grow between commands. */
const SLACK = 1.2;

/** Cuts records down to SAVEHIST. Those that stay keep their bytes, even where they cannot be read. */
function fit(zsh: Zsh, records: readonly string[], crlf: boolean): string[] {
  const { histSaveNoDups, histIgnoreAllDups, histExpireDupsFirst } = zsh.options;
  const size = sizeOf(zsh, 'SAVEHIST');
  let spare =
    histSaveNoDups || histIgnoreAllDups ? Infinity : histExpireDupsFirst ? records.length - size : 0;
  if (spare <= 0) return records.slice(-size);
  const keys = records.map((record) => duplicateKey(parseRecord(record, crlf)?.text ?? record));
  const newest = new Map(keys.map((key, at) => [key, at]));
  return records.filter((_, at) => newest.get(keys[at] ?? '') === at || spare-- <= 0).slice(-size);
}

function recordsOf(zsh: Zsh, events: readonly Event[]): string[] {
  const timed = zsh.options.extendedHistory || zsh.options.shareHistory;
  const ignore = zsh.params.getScalar('HISTORY_IGNORE');
  const pattern = ignore ? zsh.attempt(() => zsh.pattern(ignore)) : undefined;
  return events
    .filter(({ text }) => !pattern?.test(text))
    .map(({ text, start, elapsed }) => formatRecord({ text, start: timed ? start : undefined, elapsed }));
}

const isOverfull = (zsh: Zsh, records: number): boolean => records > sizeOf(zsh, 'SAVEHIST') * SLACK;

function trim(zsh: Zsh, file: LockedFile): void {
  const records = splitRecords(file.content);
  const kept = fit(zsh, records, hasCarriageReturns(file.content));
  if (kept.length < records.length) file.replace(kept.join(''));
}

/** The usual case between commands, which costs the same for a file of any size. Returns whether it was that. */
function appendUnread(
  list: HistoryList,
  path: string,
  file: LockedFile,
  records: readonly string[],
): boolean {
  const bookmark = freshBookmark(list, path);
  if (!bookmark || isOverfull(list.zsh, bookmark.records + records.length)) return false;
  setBookmark(list, path, file.append(records.join(''), bookmark.tail), bookmark);
  return true;
}

/** `onWritten` runs before the trimming, whose failure loses nothing. */
function change(
  list: HistoryList,
  path: string,
  file: LockedFile,
  records: readonly string[],
  request: SaveRequest,
  onWritten: () => void,
): void {
  const { zsh } = list;
  const isOwn = path === zsh.resolvePath(historyFile(zsh) ?? '');
  if (isOwn && zsh.options.shareHistory) importUnseen(list, path, file.content);
  try {
    if (request.append) file.append(records.join(''));
    else file.replace(fit(zsh, records, false).join(''));
    onWritten();
    if (request.append && (!request.hurried || isOverfull(zsh, countRecords(file.content)))) trim(zsh, file);
  } finally {
    if (isOwn) setBookmark(list, path, file.content);
  }
}

function write(list: HistoryList, path: string, events: readonly Event[], request: SaveRequest): void {
  const { zsh } = list;
  const records = recordsOf(zsh, events);
  const onWritten = (): void => markSaved(list, request.onlyNew ? events : []);
  // What is no plain file, such as /dev/null, is neither locked nor replaced.
  if ((filesOf(zsh).stat(path, true)?.kind ?? 'file') !== 'file') {
    using(filesOf(zsh).open(path, { write: true }), (stream) =>
      writeAll(stream, fromBinary(records.join(''))),
    );
    onWritten();
    return;
  }
  withLockedFile(zsh, path, request.hurried ? BRIEF_PATIENCE_MS : FULL_PATIENCE_MS, (file) => {
    if (request.hurried && appendUnread(list, path, file, records)) onWritten();
    else change(list, path, file, records, request, onWritten);
  });
}

function markSaved(list: HistoryList, events: readonly Event[]): void {
  for (const event of events) if (list.get(event.number)) list.update({ ...event, fate: 'saved' });
}

/** As in zsh, only an interactive shell with a SAVEHIST writes. Returns false after a failure, which it reports. */
export function save(list: HistoryList, request: SaveRequest): boolean {
  const { zsh } = list;
  const { name = historyFile(zsh), append, onlyNew, hurried } = request;
  if (name === undefined || !zsh.options.interactive || sizeOf(zsh, 'SAVEHIST') <= 0) return true;
  const events = onlyNew
    ? list.unsaved()
    : list.all().filter(({ fate }) => fate === 'unsaved' || fate === 'saved');
  if (events.length === 0 && append) return true;
  try {
    write(list, zsh.resolvePath(name), events, request);
    return true;
  } catch (error) {
    // The events stay unsaved, and go with the next.
    if (!hasCode(error, 'EEXIST'))
      zsh.warn(`failed to write history file ${name}: ${zsh.describeFailure(error)}`);
    else if (!hurried) zsh.warn(`locking failed for ${name}: ${zsh.describeFailure(error)}`);
    return false;
  }
}

export const saveIncrementally = (list: HistoryList): boolean =>
  save(list, { append: true, onlyNew: true, hurried: true });

/** When the list is given up, at `exit` or `fc -P`. */
export function saveFinally(list: HistoryList): boolean {
  const { appendHistory, incAppendHistory, incAppendHistoryTime, shareHistory } = list.zsh.options;
  const append = appendHistory || incAppendHistory || incAppendHistoryTime || shareHistory;
  return save(list, { append, onlyNew: append });
}
