import { parseErrorNear, type ZshSyntaxError } from '../error';
import { expandAlias } from '../lexer/aliases';
import type { Input } from '../lexer/input';
import { Lexer, type Mode, type TokenKind } from '../lexer/lexer';
import type { Source } from '../lexer/source';
import type { Span, Word } from '../tree';
import { readWord } from '../words/parts';
import { readHereDocument, type PendingHereDocument } from './here-document';

/** Where a node starts. */
export interface Mark {
  readonly start: number;
  readonly line: number;
}

/** The current token's text, as a range of an input that has no line continuations there. */
export interface TokenRange {
  readonly input: Input;
  readonly start: number;
  readonly end: number;
}

/** The stream of tokens that the grammar's functions share, with one token of lookahead. */
export class Parser {
  readonly lexer: Lexer;
  /** Those whose text starts after the next newline. */
  hereDocuments: PendingHereDocument[] = [];
  /** The text of the operator or reserved word that is the current token, else ''. */
  symbol = '';
  private previousKind: TokenKind = 'end';
  private previousText = '';
  private previousEnd = 0;
  private currentEnd = 0;

  /** Aliases are expanded only if `source` is given, which must then be the input. */
  constructor(
    readonly input: Input,
    pos = 0,
    readonly source?: Source,
  ) {
    this.lexer = new Lexer(input, pos);
  }

  /** Moves to the next token, which is read as `mode` says. */
  advance(mode: Mode = 'command'): void {
    const { lexer } = this;
    if (lexer.kind !== 'end') {
      this.previousKind = lexer.kind;
      this.previousText = lexer.text;
    }
    this.previousEnd = this.currentEnd;
    if (this.source) this.readWithAliases(this.source, mode);
    else lexer.read(mode);
    if (lexer.kind === 'word') lexer.recognize(mode);
    else if (lexer.endedInComment) lexer.supplyNewline();
    this.currentEnd = this.input.endOf(lexer.end);
    this.symbol = lexer.kind === 'operator' || lexer.kind === 'reserved' ? lexer.text : '';
    if (this.hereDocuments.length > 0 && (this.symbol === '\n' || lexer.kind === 'end'))
      this.readHereDocuments();
  }

  /** Takes the current word as the first of a command, where that was not known when it was read. */
  recognizeCommand(): void {
    if (this.is('word')) this.lexer.recognize('command');
    if (this.is('reserved')) this.symbol = this.lexer.text;
  }

  /** Skips what is left of a line that had an error. */
  abandonLine(): void {
    const { input, lexer } = this;
    this.hereDocuments = [];
    if (lexer.text === '\n' && lexer.end > lexer.start) return;
    lexer.pos = input.find('\n', lexer.pos) + 1 || input.text.length;
  }

  private readHereDocuments(): void {
    for (const pending of this.hereDocuments.splice(0)) {
      this.lexer.pos = readHereDocument(this.input, this.lexer.pos, pending);
    }
  }

  is(kind: TokenKind): boolean {
    return this.lexer.kind === kind;
  }

  at(symbol: string): boolean {
    return this.symbol === symbol;
  }

  /** Whether the token is this word, reserved or not. */
  atWord(text: string): boolean {
    return this.lexer.text === text && (this.is('word') || this.is('reserved'));
  }

  atSeparator(): boolean {
    return this.symbol === '\n' || this.symbol === ';';
  }

  accept(symbol: string, next?: Mode): boolean {
    if (this.symbol !== symbol) return false;
    this.advance(next);
    return true;
  }

  expect(symbol: string, next?: Mode): void {
    if (!this.accept(symbol, next)) throw this.unexpected();
  }

  skipSeparators(next?: Mode): void {
    while (this.atSeparator()) this.advance(next);
  }

  skipNewlines(next?: Mode): void {
    while (this.symbol === '\n') this.advance(next);
  }

  range(): TokenRange {
    const { joined, start, end } = this.lexer;
    return joined ? { input: joined, start: 0, end: joined.text.length } : { input: this.input, start, end };
  }

  /** The current token as a word, whatever its kind. */
  word(): Word {
    const { input, start, end } = this.range();
    return readWord(input, start, end);
  }

  takeWord(next: Mode): Word {
    if (!this.is('word')) throw this.unexpected();
    const word = this.word();
    this.advance(next);
    return word;
  }

  mark(): Mark {
    const { start } = this.lexer;
    return { start: this.input.startOf(start), line: this.input.lineAt(start) };
  }

  /** From `start` to the end of the last token passed. */
  spanFrom({ start }: { readonly start: number }): Span {
    this.input.countNode();
    return { start, end: Math.max(start, this.previousEnd) };
  }

  error(message: string): ZshSyntaxError {
    return this.input.error(message, this.lexer.start, this.lexer.end, this.is('end'));
  }

  unexpected(): ZshSyntaxError {
    const { kind, text } = this.lexer;
    return this.error(
      parseErrorNear(kind === 'end' ? shown(this.previousKind, this.previousText) : shown(kind, text)),
    );
  }

  private readWithAliases(source: Source, mode: Mode): void {
    const { lexer } = this;
    const { aliases, suffixAliases, comments } = source.reading.settings;
    lexer.comments = comments === false ? 'words' : 'drop';
    // Lines that come one at a time would otherwise be copied again with each new one.
    if (lexer.text === '\n' && lexer.pos === source.text.length) {
      source.replaceUpTo(lexer.pos, '');
      lexer.pos = 0;
    }
    for (let chained = false; ; lexer.pos = 0) {
      lexer.read(mode);
      if (source.aliases.length > 0) chained = source.leaveAliases(lexer.start) || chained;
      if (!(aliases ?? suffixAliases) || !expandAlias(source, lexer, mode, chained)) return;
    }
  }
}

/** The part of a token that zsh's messages show. */
function shown(kind: TokenKind, text: string): string {
  if (kind === 'array' || kind === 'arithmetic') return text.slice(kind === 'array' ? 0 : 2, -2);
  if (kind === 'assignment') return text.slice(0, text.indexOf('='));
  return kind === 'redirection' ? text.replace(/^\d/, '') : text;
}
