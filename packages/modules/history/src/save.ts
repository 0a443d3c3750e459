// From the list to a file.
import type { Zsh } from '@zshkit/core';
import { filesOf, type LockedFile, using, withLockedFile, writeAll } from './file';
import { formatRecord, fromBinary, hasCarriageReturns, parseRecord, splitRecords } from './format';
import { duplicateKey, type Event, type HistoryList, sizeOf } from './list';
import { BRIEF_PATIENCE_MS, historyFile, importUnseen, setBookmark } from './load';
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

function countLines(content: string): number {
  let count = 0;
  for (let at = 0; (at = content.indexOf('\n', at) + 1) > 0;) count++;
  return count;
}

function trim(zsh: Zsh, file: LockedFile, hurried: boolean): void {
  const limit = sizeOf(zsh, 'SAVEHIST') * SLACK;
  if (hurried && countLines(file.content) <= limit) return;
  const records = splitRecords(file.content);
  if (hurried && records.length <= limit) return;
  const kept = fit(zsh, records, hasCarriageReturns(file.content));
  if (kept.length < records.length) file.replace(kept.join(''));
}

function write(list: HistoryList, path: string, events: readonly Event[], request: SaveRequest): void {
  const { zsh } = list;
  const { append, onlyNew, hurried = false } = request;
  const records = recordsOf(zsh, events);
  const isOwn = path === zsh.resolvePath(historyFile(zsh) ?? '');
  // What is no plain file, such as /dev/null, is neither locked nor replaced.
  if ((filesOf(zsh).stat(path, true)?.kind ?? 'file') !== 'file') {
    using(filesOf(zsh).open(path, { write: true }), (stream) =>
      writeAll(stream, fromBinary(records.join(''))),
    );
    if (onlyNew) markSaved(list, events);
    return;
  }
  withLockedFile(zsh, path, hurried ? BRIEF_PATIENCE_MS : FULL_PATIENCE_MS, (file) => {
    if (isOwn && zsh.options.shareHistory) importUnseen(list, path, file.content);
    try {
      if (append) file.append(records.join(''));
      else file.replace(fit(zsh, records, false).join(''));
      if (onlyNew) markSaved(list, events);
      if (append) trim(zsh, file, hurried);
    } finally {
      if (isOwn) setBookmark(list, path, file.content);
    }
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
  const events = list.all().filter(({ fate }) => fate === 'unsaved' || (fate === 'saved' && !onlyNew));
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
