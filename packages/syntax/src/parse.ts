import { parseLine } from './grammar/lists';
import { parseToEnd } from './grammar/nested';
import { Parser } from './grammar/parser';
import { skipName } from './lexer/names';
import { Source } from './lexer/source';
import type { ParseOptions } from './options';
import type { List, Modifier, Subscript, Word, WordPart } from './tree';
import { Cursor, Rejection } from './words/cursor';
import { readStandaloneModifiers } from './words/modifiers';
import { readText } from './words/parts';
import { TEXT } from './words/quoting';
import { readSubscripts } from './words/subscript';

function sourceOf(text: unknown, options?: ParseOptions): Source {
  if (typeof text !== 'string') throw new TypeError(`the source must be a string, not ${typeof text}`);
  return new Source(text, options);
}

function parserOf(source: Source): Parser {
  return new Parser(source, 0, source);
}

/** Parses a whole script under one set of options and aliases, as `eval` does. */
export function parse(source: string, options?: ParseOptions): List {
  return parseToEnd(parserOf(sourceOf(source, options)));
}

/** Parses a script line by line, so that what one command does to aliases and options holds for the next. */
export class CommandReader {
  private readonly source: Source;
  private readonly parser: Parser;
  private failed = false;

  /** A function as `source` gives the next line with its newline, and is called only when that line is needed. */
  constructor(
    source: string | ((inHereDocument: boolean) => string | undefined),
    private readonly options: () => ParseOptions = () => ({}),
  ) {
    this.source = new Source(source, options());
    this.parser = parserOf(this.source);
  }

  /** The commands of the next line that has any, or nothing at the end. After an error it goes on a line later. */
  next(): List | undefined {
    const { parser, source } = this;
    source.configure(this.options());
    if (this.failed) parser.abandonLine();
    this.failed = true;
    let list: List;
    do {
      parser.advance();
      list = parseLine(parser);
    } while (list.sublists.length === 0 && !parser.is('end'));
    this.failed = false;
    return list.sublists.length > 0 ? list : undefined;
  }
}

/** Parses the arguments of a command line. Newlines count as blanks. */
export function parseWords(source: string, options?: ParseOptions): Word[] {
  const parser = parserOf(sourceOf(source, options));
  const words: Word[] = [];
  parser.advance('argument');
  while (!parser.is('end')) {
    if (!parser.accept('\n', 'argument')) words.push(parser.takeWord('argument'));
  }
  return words;
}

/** Parses text as the body of a here-document, where only `$`, backquotes and backslashes are special. */
export function parseQuotedText(text: string, options?: ParseOptions): WordPart[] {
  return readText(sourceOf(text, options));
}

export interface Reference {
  readonly name: string;
  readonly subscripts: readonly Subscript[];
}

/** Parses a parameter's name with any subscripts, such as `a[1][2]`. Gives nothing for any other text. */
export function parseReference(text: string, options?: ParseOptions): Reference | undefined {
  const cursor = new Cursor(sourceOf(text, options), 0, text.length);
  const name = cursor.takeTo(cursor.sees('#?!$-*@') ? 1 : skipName(cursor.input, 0, true));
  const subscripts = readSubscripts(cursor, TEXT);
  return name === '' || subscripts instanceof Rejection || cursor.peek() !== ''
    ? undefined
    : { name, subscripts };
}

/** Parses the modifiers that start with the colon at `at`. `end` is where the first thing that is none starts. */
export function parseModifiers(text: string, at: number): { modifiers: Modifier[]; end: number } {
  const cursor = new Cursor(sourceOf(text), at, text.length);
  const modifiers = readStandaloneModifiers(cursor);
  if (modifiers instanceof Rejection) throw cursor.input.error(modifiers.message, at, cursor.pos);
  return { modifiers, end: cursor.pos };
}
