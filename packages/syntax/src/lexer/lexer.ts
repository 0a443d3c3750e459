import { reservedWords } from '../options';
import { skipArithmetic, UNCLOSED } from './extent';
import { Excerpt, type Input } from './input';
import { angleStartsWord, skipAssignmentTarget, skipBlanks, skipWord } from './word-extent';

/**
 * What the grammar expects next, on which the reading of a token depends:
 * - `command`: reserved words, assignments, `(` and `((` are what they seem.
 * - `argument`: all of those are words or parts of words. `declaration` is the same, but has assignments.
 * - `condition`: inside `[[ ]]`, where `(` groups and `!` negates. In an `operand` they do not.
 * - `loop`: the token after `for`, where `((` opens the clauses.
 * - `name`: the further names of a `for` and the `in` of a `case`, which no alias replaces.
 */
export type Mode = 'command' | 'argument' | 'declaration' | 'condition' | 'operand' | 'loop' | 'name';

/** The kind of an `operator` or `reserved` token is told by its text. */
export type TokenKind =
  | 'word'
  | 'assignment'
  | 'array'
  | 'arithmetic'
  | 'redirection'
  | 'operator'
  | 'reserved'
  | 'declaration'
  | 'block'
  | 'comment'
  | 'end';

const OPERATOR = /;[;&|]?|&[&|!]?|\|[|&]?/y;
const REDIRECTION = /\d?(?:<(?:<<|<(?!\()-?|[>&])?|(?:&>>?|>(?:>(?!\())?&?)[|!]?)/y;

/** Cuts an input into tokens. It holds the current token itself, since few outlive the step that reads them. */
export class Lexer {
  kind: TokenKind = 'end';
  /** The token as written, less line continuations. An `array` is `name=(`. */
  text = '';
  start = 0;
  /** Where the token ends. */
  end = 0;
  /** Where the next one is looked for. */
  pos: number;
  /** The token's own text, where it has line continuations. */
  joined: Excerpt | undefined = undefined;
  comments: 'drop' | 'keep' | 'words' = 'drop';
  /** The input ended inside a comment that was dropped. */
  endedInComment = false;

  constructor(
    readonly input: Input,
    pos = 0,
  ) {
    this.pos = pos;
  }

  read(mode: Mode): void {
    const { input } = this;
    this.pos = skipBlanks(input, this.pos);
    if (this.comments === 'drop' && input.text[this.pos] === '#') this.skipComment();
    const start = (this.start = this.pos);
    if (input.joins.length > 0) input.joins = [];
    this.kind = this.scan(start, mode);
    const end = (this.end = this.pos);
    this.joined = input.joins.length > 0 ? Excerpt.joined(input, start, end, input.joins) : undefined;
    this.text = this.joined?.text ?? input.text.slice(start, end);
  }

  /** Turns the current word into a reserved word, if it is one here. */
  recognize(mode: Mode): void {
    const { text } = this;
    if (mode === 'condition' || mode === 'operand') {
      if (text === ']]' || (text === '!' && mode === 'condition')) this.kind = 'reserved';
    }
    const { options, settings } = this.input.reading;
    if (mode !== 'command' && (text !== '}' || options.ignoreBraces || options.ignoreCloseBraces)) return;
    const kind = settings.reservedWord ? settings.reservedWord(text) : reservedWords.get(text);
    if (kind) this.kind = kind === 'standard' ? 'reserved' : kind;
  }

  /** After an error, takes the text up to `end` as a word. */
  salvage(end: number): void {
    this.kind = this.take('word', (this.end = end));
    this.text = this.input.text.slice(this.start, end);
    this.input.reading.depth = 0;
  }

  /** A comment ends its line, even if no newline follows. */
  supplyNewline(): void {
    this.endedInComment = false;
    this.kind = 'operator';
    this.text = '\n';
  }

  private skipComment(): void {
    const newline = this.input.find('\n', this.pos);
    this.endedInComment = newline < 0;
    this.pos = newline < 0 ? this.input.text.length : newline;
  }

  private scan(start: number, mode: Mode): TokenKind {
    const c = this.input.text.charAt(start);
    switch (c) {
      case '':
        return 'end';
      case '\n':
      case ')':
        return this.take('operator', start + 1);
      case '&':
      case ';':
      case '|':
        return this.redirection(start) ?? this.take('operator', this.input.skip(OPERATOR, start));
      case '(':
        return this.parenthesis(start, mode);
      case '#':
        if (this.comments !== 'keep') return this.word(start, mode);
        this.skipComment();
        return 'comment';
      default:
        // `<`, `>` and the digits are close in ASCII.
        return (c >= '0' && c <= '>' ? this.redirection(start) : undefined) ?? this.word(start, mode);
    }
  }

  private take(kind: TokenKind, end: number): TokenKind {
    this.pos = end;
    return kind;
  }

  private redirection(start: number): TokenKind | undefined {
    const { input } = this;
    const end = input.skip(REDIRECTION, start);
    if (end === start) return undefined;
    const operator = input.text.charAt(start) <= '9' && input.text[start] !== '&' ? start + 1 : start;
    return end === operator + 1 && angleStartsWord(input, operator)
      ? undefined
      : this.take('redirection', end);
  }

  private parenthesis(start: number, mode: Mode): TokenKind {
    const next = this.input.text[start + 1];
    if (next === ')') return this.take('operator', start + 2);
    if (mode === 'condition') return this.take('operator', start + 1);
    const operator = mode === 'command' || mode === 'name' || (mode === 'loop' && next === '(');
    if (!operator && !this.input.reading.options.shGlob) return this.word(start, mode);
    const end = skipArithmetic(this.input, start);
    return end === UNCLOSED ? this.take('operator', start + 1) : this.take('arithmetic', end);
  }

  private word(start: number, mode: Mode): TokenKind {
    const { input } = this;
    if (
      (mode === 'command' || mode === 'name') &&
      input.text[start] === '{' &&
      !input.reading.options.ignoreBraces
    ) {
      return this.take('word', start + 1);
    }
    const value = mode === 'command' || mode === 'declaration' ? skipAssignmentTarget(input, start) : start;
    if (value === start)
      return this.take('word', skipWord(input, start, mode === 'command' ? mode : 'argument'));
    if (input.text[value] === '(') return this.take('array', value + 1);
    return this.take('assignment', skipWord(input, value, 'value'));
  }
}
