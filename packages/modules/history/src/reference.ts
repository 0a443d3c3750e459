// One history reference: its event and its words.
import { defineState, type Zsh } from '@zshkit/core';
import { consoleOf } from '@zshkit/shell';
import { type Entry, type HistoryList, MODULE } from './list';
import { type Span, wordsOf } from './words';

/** A line that is being read from left to right. */
export class Reader {
  at = 0;

  constructor(readonly text: string) {}

  peek(): string {
    return this.text.charAt(this.at);
  }

  eat(token: string): boolean {
    const found = this.text.startsWith(token, this.at);
    if (found) this.at += token.length;
    return found;
  }

  /** The pattern must be sticky. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? undefined;
    this.at += found?.[0].length ?? 0;
    return found;
  }
}

/** What the references of one command share. */
export interface Context {
  readonly zsh: Zsh;
  readonly list: HistoryList;
  /** The first of `$histchars`. */
  readonly bang: string;
  /** The command so far, for `!#`. */
  readonly typed: () => string;
  /** The event of the reference before. */
  last?: Entry;
  /** Whether `:p` was given. */
  printOnly?: boolean;
}

/** The event and word that the last `!?text?` found. */
const FOUND = defineState<{ readonly event: number; readonly word: number }>(MODULE, 'found');

const EVENT_NAME = /-?\d+|#|[^\s;:^$*%}'"`][^\s;:^$*%}'"`-]*/y;
const WORDS = /:?(?=[\d^$*%-])(?:(\d+|[\^$%])?(?:(\*)|(-)(\d+|[\^$%])?)?)/y;

function numbered({ zsh, list }: Context, number: number): Entry {
  const event = list.get(number);
  if (!event) throw zsh.error(`no such event: ${number}`);
  return event;
}

export const previous = (context: Context, steps = 1): Entry =>
  numbered(context, context.list.countBack(context.list.extent.last + 1, steps));

function search({ zsh, list }: Context, text: string): Entry {
  const event = list.findBefore(Infinity, (one) => one.origin !== 'foreign' && one.text.includes(text));
  if (!event) throw zsh.error(`no such event: ${text}`);
  const at = event.text.indexOf(text);
  const word = wordsOf(zsh, event).findLastIndex(({ start }) => start <= at);
  zsh.state(FOUND).set('', { event: event.number, word });
  // An empty left side of `:s` now stands for this text.
  if (text !== '') consoleOf(zsh).substitute('', false, { from: text, to: '', isPattern: false });
  return event;
}

function named(context: Context, name: string): Entry {
  const { zsh, list } = context;
  if (name === '#')
    return { text: context.typed(), start: 0, elapsed: 0, origin: 'internal', fate: 'temporary' };
  const number = /^-?\d+$/.test(name) ? Number(name) : 0;
  if (number !== 0) return number < 0 ? previous(context, -number) : numbered(context, number);
  const event = list.findBefore(
    Infinity,
    ({ text, origin }) => origin !== 'foreign' && text.startsWith(name),
  );
  if (!event) throw zsh.error(`event not found: ${name}`);
  return event;
}

/** `undefined` where the reference names no event. */
function readEvent(context: Context, reader: Reader): Entry | undefined {
  if (reader.eat(context.bang)) return previous(context);
  const searched = reader.match(/\?([^?\n]*)\??/y);
  if (searched) return search(context, searched[1] ?? '');
  const name = reader.match(EVENT_NAME)?.[0];
  return name === undefined ? undefined : named(context, name);
}

function defaultEvent(context: Context, reader: Reader): Entry {
  const { zsh, last } = context;
  const found = /^:?%/.test(reader.text.slice(reader.at, reader.at + 2))
    ? zsh.state(FOUND).get('')
    : undefined;
  if (found) return numbered(context, found.event);
  return (zsh.options.cshJunkieHistory ? undefined : last) ?? previous(context);
}

function wordNumber({ zsh, list }: Context, event: Entry, designator: string, lastWord: number): number {
  if (designator !== '%') return designator === '^' ? 1 : designator === '$' ? lastWord : Number(designator);
  const found = zsh.state(FOUND).get('');
  if (!found) throw zsh.error('% with no previous word matched');
  if (list.get(found.event) !== event) throw zsh.error('ambiguous history reference');
  return found.word;
}

function readWords(context: Context, reader: Reader, event: Entry): string {
  const designator = reader.match(WORDS);
  if (!designator) return event.text;
  const [, from, star, dash, to] = designator;
  const spans: readonly Span[] = wordsOf(context.zsh, event);
  const lastWord = spans.length - 1;
  if (star && from === undefined && lastWord < 1) return '';
  const first = from === undefined ? Number(star !== undefined) : wordNumber(context, event, from, lastWord);
  const open = star ? lastWord : dash ? lastWord - 1 : first;
  const [start, end] = [
    spans[first],
    spans[to === undefined ? open : wordNumber(context, event, to, lastWord)],
  ];
  if (!start || !end || end.start < start.start) throw context.zsh.error('no such word in event');
  return event.text.slice(start.start, end.end);
}

/** Reads the designators after a `!`, and returns the text that they select. */
export function readReference(context: Context, reader: Reader): string {
  const event = readEvent(context, reader) ?? defaultEvent(context, reader);
  context.last = event;
  return readWords(context, reader, event);
}
