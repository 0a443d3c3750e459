import { ZshSyntaxError } from '../error';
import type { ParseOptions, SyntaxOptions } from '../options';
import type { List, Span } from '../tree';

const DEFAULT_NESTING = 256;
const PROGRESS_INTERVAL = 1024;

/** The commands of a `$(...)` or its kin, and their length with the closing parenthesis. */
export interface Commands {
  readonly body: List;
  readonly length: number;
}

/** What all the inputs of one parse share. */
export interface Reading {
  settings: ParseOptions;
  options: Partial<SyntaxOptions>;
  depth: number;
  nodes?: number;
  /** This is a second reading of some substitution, with aliases. Those inside it get none. */
  retried?: boolean;
  /** Substitutions already parsed, by `Input.key`. Without this, nested ones would take exponential time. */
  commands: Map<number, Commands> | undefined;
}

/** Text to read, which knows where in the source each of its positions lies. */
export abstract class Input {
  /** The backslashes of the line continuations that the current token has. */
  joins: number[] = [];

  constructor(
    public text: string,
    readonly reading: Reading,
  ) {}

  /** Where in the source the text from `pos` on starts. */
  abstract startOf(pos: number): number;
  /** Where in the source the text before `pos` ends. */
  abstract endOf(pos: number): number;
  abstract lineAt(pos: number): number;
  /** The same number for the same character, in an input and in its excerpts. */
  abstract key(pos: number): number;
  /** Adds to `text`, if anything is left. */
  abstract more(): boolean;
  /** Tells that the lines from `pos` on will all be needed, which saves copying `text` for each of them. */
  expectLines?(pos: number, isLast: (line: string) => boolean): void;

  /** The character at `pos`, or '' at the end. */
  at(pos: number): string {
    return pos < this.text.length || this.more() ? this.text.charAt(pos) : '';
  }

  /** The position of the next `character`, or -1. */
  find(character: string, from: number): number {
    for (let pos = from; ;) {
      const found = this.text.indexOf(character, pos);
      pos = Math.max(pos, this.text.length);
      if (found >= 0 || !this.more()) return found;
    }
  }

  /** The end of what the sticky `pattern` matches at `pos`; `pos` if it does not. */
  skip(pattern: RegExp, pos: number): number {
    pattern.lastIndex = pos;
    return pattern.test(this.text) ? pattern.lastIndex : pos;
  }

  countNode(): void {
    const { reading } = this;
    reading.nodes = (reading.nodes ?? 0) + 1;
    if (reading.nodes % PROGRESS_INTERVAL === 0) reading.settings.onProgress?.(PROGRESS_INTERVAL);
  }

  span(start: number, end: number): Span {
    this.countNode();
    const from = this.startOf(start);
    return { start: from, end: Math.max(from, this.endOf(end)) };
  }

  error(message: string, start: number, end: number, incomplete = false): ZshSyntaxError {
    return new ZshSyntaxError(message, { span: this.span(start, end), line: this.lineAt(end), incomplete });
  }

  /** The error for something that starts at `start` and is never closed. */
  unclosed(message: string, start: number): ZshSyntaxError {
    return this.error(message, start, this.text.length, true);
  }

  exceeded(limit: 'nesting' | 'sourceLength', message: string, pos: number): ZshSyntaxError {
    return new ZshSyntaxError(message, { span: this.span(pos, pos + 1), line: this.lineAt(pos), limit });
  }

  /** Counts a level of nesting, until `leave`. */
  enter(pos: number): void {
    const max = this.reading.settings.maxNesting ?? DEFAULT_NESTING;
    if (++this.reading.depth > max) {
      throw this.exceeded('nesting', `syntax nested more than ${String(max)} deep`, pos);
    }
  }

  leave<T>(result: T): T {
    this.reading.depth--;
    return result;
  }

  /** Runs `read`, and turns to `recover` after a syntax error. A limit is never recovered from. */
  attempt<T>(read: () => T, recover: (error: ZshSyntaxError) => T): T {
    const { depth } = this.reading;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ZshSyntaxError) || error.limit) throw error;
      this.reading.depth = depth;
      return recover(error);
    }
  }
}

/** A range of another input, less the characters at some positions, which must ascend. */
export class Excerpt extends Input {
  constructor(
    private readonly parent: Input,
    private readonly start: number,
    end: number,
    private readonly dropped: readonly number[] = [],
  ) {
    let text = '';
    let from = start;
    for (const pos of dropped) {
      text += parent.text.slice(from, pos);
      from = pos + 1;
    }
    super(text + parent.text.slice(from, end), parent.reading);
  }

  /** The range without its line continuations. */
  static joined(parent: Input, start: number, end: number, joins: readonly number[]): Excerpt {
    const dropped = joins.flatMap((pos) => [pos, pos + 1]);
    return new Excerpt(parent, start, end, dropped);
  }

  startOf(pos: number): number {
    return this.parent.startOf(this.origin(pos));
  }

  endOf(pos: number): number {
    return this.parent.endOf(this.origin(pos - 1) + 1);
  }

  lineAt(pos: number): number {
    return this.parent.lineAt(this.origin(pos));
  }

  key(pos: number): number {
    return this.parent.key(this.origin(pos));
  }

  more(): boolean {
    return false;
  }

  private origin(pos: number): number {
    let low = 0;
    for (let high = this.dropped.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((this.dropped[middle] ?? 0) - middle <= this.start + pos) low = middle + 1;
      else high = middle;
    }
    return this.start + pos + low;
  }
}
