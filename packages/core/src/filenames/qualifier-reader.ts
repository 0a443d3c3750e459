import type { LiveText } from '../pattern/live-text';
import type { Runtime } from '../runtime/runtime';

const CLOSERS = new Map(['()', '[]', '{}', '<>'].map((pair) => [pair.charAt(0), pair.charAt(1)]));
const METACHARACTERS = '#^*()=|[]?~';

/** A place in a list of glob qualifiers, with the ways to read their arguments. */
export class QualifierReader {
  at = 0;

  constructor(
    readonly runtime: Runtime,
    readonly word: LiveText,
  ) {}

  /** The next character, or '' at the end. */
  next(): string {
    return this.word.text.charAt(this.at++);
  }

  /** Reads what `expression`, which starts with `^`, matches here. */
  take(expression: RegExp): string {
    const found = expression.exec(this.word.text.slice(this.at))?.[0] ?? '';
    this.at += found.length;
    return found;
  }

  number(): number {
    const digits = this.take(/^\d+/);
    if (digits === '') throw this.runtime.error('number expected');
    return Number(digits);
  }

  /** Reads `n`, `-n` or `+n`, as a test for a number equal to it, less or greater. */
  comparison(): (value: number) => boolean {
    const sign = ['-', '', '+'].indexOf(this.take(/^[+-]/)) - 1;
    const bound = this.number();
    return (value) => Math.sign(value - bound) === sign;
  }

  /** Reads a string between delimiters. An unquoted metacharacter is not closed by a quoted one. */
  delimited(complaint = 'missing end of string'): string {
    const { text, live } = this.word;
    const start = this.at;
    const closer = CLOSERS.get(text.charAt(start)) ?? text.charAt(start);
    const isMeta = (at: number): boolean => METACHARACTERS.includes(live.charAt(at));
    for (let at = start + 1; at < text.length; at++) {
      if (text[at] !== closer || isMeta(at) !== isMeta(start)) continue;
      this.at = at + 1;
      return text.slice(start + 1, at);
    }
    throw this.runtime.error(complaint);
  }

  /** Reads the shell code after `e` or `+`. */
  code(letter: string): string {
    if (letter === 'e') return this.delimited();
    const name = this.take(/^[\p{L}\p{N}_]+/u);
    if (name === '') throw this.runtime.error("missing identifier after `+'");
    return name;
  }
}
