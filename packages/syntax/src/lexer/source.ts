import type { ParseOptions } from '../options';
import type { Span } from '../tree';
import { Input } from './input';

/** Aliases that use each other can double the text at each step. */
const MAX_ALIAS_TEXT = 1 << 22;
const CHUNK = 128;
/** After these the lexer never looks ahead without asking for more. */
const BOUNDARY = /[ \n]|[;&|](?=\w)/g;
const NO_OPTIONS = {};

interface ActiveAlias {
  readonly name: string;
  /** Its text ends in a blank, so the word after it may be an alias too. */
  readonly chains: boolean;
  end: number;
}

/**
 * The script itself. `text` is a window on it that ends at a boundary, and may start with the text of aliases.
 * Expanding an alias shrinks the window, so that its cost does not follow the script's length.
 */
export class Source extends Input {
  /** The aliases being read, outermost first. */
  readonly aliases: ActiveAlias[] = [];
  /** Text past the window, last first. */
  private readonly pending: string[] = [];
  private nextLine: ((inHereDocument: boolean) => string | undefined) | undefined = undefined;
  /** What turns a position past the aliases into an offset. */
  private shift: number;
  private aliasEnd = 0;
  private aliasSpan: Span = { start: 0, end: 0 };
  private aliasText = 0;
  private line: number;
  /** The positions from `lineStart` up to and with `lineEnd` are known to be on `line`. */
  private lineStart = 0;
  private lineEnd = 0;

  constructor(
    source: string | ((inHereDocument: boolean) => string | undefined),
    settings: ParseOptions = NO_OPTIONS,
    offset = 0,
  ) {
    const options = settings.options ?? NO_OPTIONS;
    super(typeof source === 'string' ? source : '', { settings, options, depth: 0, commands: undefined });
    if (typeof source !== 'string') this.nextLine = source;
    this.line = settings.line ?? 1;
    this.shift = offset;
  }

  /** Starts on a new command, under the settings that hold now. */
  configure(settings: ParseOptions): void {
    this.reading.settings = settings;
    this.reading.options = settings.options ?? NO_OPTIONS;
    this.reading.depth = 0;
    this.reading.commands = undefined;
    this.aliasText = 0;
  }

  startOf(pos: number): number {
    return pos < this.aliasEnd ? this.aliasSpan.start : pos + this.shift;
  }

  endOf(pos: number): number {
    return pos < this.aliasEnd ? this.aliasSpan.end : pos + this.shift;
  }

  key(pos: number): number {
    return pos;
  }

  lineAt(position: number): number {
    const pos = Math.min(position, this.text.length);
    while (pos < this.lineStart) {
      this.line--;
      this.lineEnd = this.lineStart - 1;
      this.lineStart = this.lineEnd > 0 ? this.text.lastIndexOf('\n', this.lineEnd - 1) + 1 : 0;
    }
    while (pos > this.lineEnd) {
      if (this.text.charAt(this.lineEnd) === '\n') {
        this.line++;
        this.lineStart = ++this.lineEnd;
      }
      const newline = this.text.indexOf('\n', this.lineEnd);
      this.lineEnd = newline < 0 ? this.text.length : newline;
    }
    return this.line;
  }

  more(): boolean {
    const next = this.pending.pop() ?? this.nextLine?.(false);
    if (next === undefined) {
      this.nextLine = undefined;
      return false;
    }
    this.text += this.takeChunk(next, this.text.length);
    return next !== '' || this.more();
  }

  override expectLines(pos: number, isLast: (line: string) => boolean): void {
    if (pos < this.text.length || this.pending.length > 0) return;
    for (let line = this.nextLine?.(true); line !== undefined; line = this.nextLine?.(true)) {
      this.text += line;
      if (isLast(line)) return;
    }
    this.nextLine = undefined;
  }

  /** Puts `text` in the place of the alias at `start`. What follows is then read from position 0. */
  expandAlias(name: string, text: string, chains: boolean, start: number, end: number): void {
    this.aliasText += text.length + 1;
    if (this.aliasText > MAX_ALIAS_TEXT)
      throw this.exceeded('sourceLength', 'aliases expand to too much text', start);
    const span = { start: this.startOf(start), end: this.endOf(end) };
    this.text = this.takeChunk(this.text, Math.max(end, this.aliasEnd));
    // A blank keeps the alias's last word apart from what follows.
    const inserted = /[ \t]/.test(this.text.charAt(end)) ? text : `${text} `;
    this.replaceUpTo(end, inserted);
    this.aliasSpan = span;
    this.aliases.push({ name, chains, end: inserted.length });
  }

  /** Forgets the aliases that end by `pos`, and tells whether one of them chains. */
  leaveAliases(pos: number): boolean {
    let chains = false;
    while ((this.aliases.at(-1)?.end ?? Infinity) <= pos)
      chains = this.aliases.pop()?.chains === true || chains;
    return chains;
  }

  /** Drops the text before `end`, and puts `text` there. */
  replaceUpTo(end: number, text: string): void {
    const moved = end - text.length;
    this.line = this.lineAt(end);
    this.text = text + this.text.slice(end);
    this.shift += moved;
    this.aliasEnd = Math.max(this.aliasEnd, end) - moved;
    this.lineStart = 0;
    this.lineEnd = 0;
    for (const alias of this.aliases) alias.end = Math.max(alias.end, end) - moved;
    this.reading.commands = undefined;
  }

  /** Cuts `text` a little after `pos`, and keeps the rest for later. */
  private takeChunk(text: string, pos: number): string {
    BOUNDARY.lastIndex = pos + CHUNK;
    if (!BOUNDARY.test(text) || BOUNDARY.lastIndex === text.length) return text;
    this.pending.push(text.slice(BOUNDARY.lastIndex));
    return text.slice(0, BOUNDARY.lastIndex);
  }
}
