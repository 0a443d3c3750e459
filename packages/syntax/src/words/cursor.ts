import type { Input } from '../lexer/input';
import type { BadSubstitution, Span, WordPart } from '../tree';

/** Why a substitution will fail when it is reached. Readers return it, since a script may hold many. */
export class Rejection {
  constructor(readonly message = 'bad substitution') {}
}

/** A position in a range of an input whose end is already known. */
export class Cursor {
  /** Substitutions by their start, with their end, where the range is read more than once. */
  known: Map<number, readonly [WordPart, number]> | undefined = undefined;

  constructor(
    readonly input: Input,
    public pos: number,
    readonly end: number,
  ) {}

  /** The character so many places ahead, or '' past the end. */
  peek(ahead = 0): string {
    return this.pos + ahead < this.end ? this.input.text.charAt(this.pos + ahead) : '';
  }

  /** Whether the character so many places ahead is among `characters`. */
  sees(characters: string, ahead = 0): boolean {
    const c = this.peek(ahead);
    return c !== '' && characters.includes(c);
  }

  eat(character: string): boolean {
    if (this.peek() !== character) return false;
    this.pos++;
    return true;
  }

  /** Moves to `end`, and gives the text passed. */
  takeTo(end: number): string {
    const start = this.pos;
    this.pos = Math.min(end, this.end);
    return this.input.text.slice(start, this.pos);
  }

  /** Takes what the sticky `pattern` matches here. */
  match(pattern: RegExp): string {
    return this.takeTo(this.input.skip(pattern, this.pos));
  }

  /** Moves to `end`, and gives a cursor over the text passed. */
  cut(end: number): Cursor {
    const passed = new Cursor(this.input, this.pos, end);
    this.pos = end;
    return passed;
  }

  textFrom(start: number): string {
    return this.input.text.slice(start, this.pos);
  }

  spanFrom(start: number): Span {
    return this.input.span(start, this.pos);
  }

  bad(start: number, message: string): BadSubstitution {
    return { type: 'BadSubstitution', message, span: this.spanFrom(start) };
  }
}
