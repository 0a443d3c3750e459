// How a typed command enters the list.
import type { TypedCommand, Zsh } from '@zshkit/core';
import { consoleOf, tablesOf } from '@zshkit/shell';
import { Expansion } from './expansion';
import { duplicateKey, type Entry, HistoryList, seconds } from './list';
import { importShared } from './load';
import { saveIncrementally } from './save';
import { allowClobber, reduceBlanks, shellWords } from './words';

const LISTS_HISTORY = /^\s*(?:builtin\s+)?(?:(?:history|r)(?:\s|$)|fc\s+-[a-zA-Z]*l)/;
/** The status with which a `zshaddhistory` hook keeps a line out of the file alone. */
const NOT_FOR_FILE = 2;

function isIgnored(zsh: Zsh, text: string): boolean {
  const { histIgnoreSpace, histNoStore, histNoFunctions } = zsh.options;
  const [first = '', second] = consoleOf(zsh).splitWords(text);
  const alias = tablesOf(zsh).aliases.get(first);
  if (histIgnoreSpace && (text.startsWith(' ') || (alias?.global === false && alias.text.startsWith(' '))))
    return true;
  return (
    (histNoStore && LISTS_HISTORY.test(text)) ||
    (histNoFunctions && (first === 'function' || second === '()'))
  );
}

function fateOf(zsh: Zsh, text: string): Entry['fate'] {
  const hooks = ['zshaddhistory', ...(zsh.params.getArray('zshaddhistory_functions') ?? [])];
  const refusal = hooks.map((name) => zsh.callFunction(name, [`${text}\n`])).find(Boolean);
  if (isIgnored(zsh, text)) return 'temporary';
  return refusal === undefined ? 'unsaved' : refusal === NOT_FOR_FILE ? 'private' : 'temporary';
}

/** Adds a command, and makes it the current one. */
export function record(zsh: Zsh, typed: string): void {
  const { histAllowClobber, histReduceBlanks, histIgnoreDups, histIgnoreAllDups } = zsh.options;
  const fate = fateOf(zsh, typed);
  const reduced = histReduceBlanks && fate !== 'temporary' ? reduceBlanks(zsh, typed) : typed;
  const text = histAllowClobber ? allowClobber(zsh, reduced) : reduced;
  const list = new HistoryList(zsh);
  list.dropTemporary();
  importShared(list);
  const before = list.get(list.extent.last);
  const repeats =
    (histIgnoreDups || histIgnoreAllDups) && before && duplicateKey(before.text) === duplicateKey(text);
  const entry: Entry = { text, start: seconds(), elapsed: 0, origin: 'internal', fate };
  if (!repeats || fate !== 'unsaved') list.add([entry]);
  else list.update({ ...entry, number: before.number, fate: before.fate === 'saved' ? 'saved' : fate });
  list.setCurrent(list.extent.last);
  if (zsh.options.incAppendHistory || zsh.options.shareHistory) saveIncrementally(list);
}

/** Notes how long the current command ran. */
export function endCommand(list: HistoryList): void {
  const event = list.get(list.current);
  if (event) list.update({ ...event, elapsed: Math.max(seconds() - event.start, 0) });
  list.setCurrent(0);
}

class Typing implements TypedCommand {
  private readonly expansion: Expansion;
  private failed = false;

  constructor(private readonly zsh: Zsh) {
    this.expansion = new Expansion(zsh);
  }

  addLine(line: string, inHereDocument: boolean): string {
    this.failed = true;
    const code = this.expansion.addLine(line, inHereDocument);
    this.failed = false;
    return code;
  }

  finish(): string | undefined {
    const { zsh, expansion, failed } = this;
    const text = expansion.recorded.replace(/\n+$/, '');
    // As in zsh, what came before a bad reference is kept if it is more than the command's name.
    if (failed ? shellWords(zsh, text).length < 2 : text.trim() === '') {
      if (!failed && text !== '') new HistoryList(zsh).dropTemporary();
      return undefined;
    }
    if (expansion.changed && zsh.options.histVerify && zsh.options.zle && !expansion.printOnly) {
      consoleOf(zsh).pushBuffer(text);
      return undefined;
    }
    if (expansion.changed) consoleOf(zsh).tell(`${text}\n`);
    record(zsh, text);
    return expansion.printOnly ? undefined : text;
  }
}

export function beginCommand(zsh: Zsh): TypedCommand {
  const list = new HistoryList(zsh);
  endCommand(list);
  if (zsh.options.incAppendHistoryTime) saveIncrementally(list);
  importShared(list);
  list.setCurrent('typing');
  return new Typing(zsh);
}
