import { readNumber } from './numbers';

type Test = (text: string) => boolean;

/** Text that means the same in a subscript wherever it came from. */
const INERT = /^(?![@*]$)[^$`\\"'[\](),\0]+$/;
/** What would run together with a number that came after it, or before it. */
const JOINS_NEXT = /[\w.#\]\0\x80-\uffff]/;
const JOINS_PREVIOUS = /[\w.#[\0\x80-\uffff]/;

const isNumber: Test = (text) => readNumber(text) !== undefined;
const isUnsigned: Test = (text) => !text.startsWith('-') && isNumber(text);
const isDigits: Test = (text) => /^\d{1,15}$/.test(text);
const isInert: Test = (text) => INERT.test(text);

export function interleave(chunks: readonly string[], texts: readonly string[], first = 0): string {
  let text = chunks[0] ?? '';
  for (let at = 1; at < chunks.length; at++) text += (texts[first + at - 1] ?? '') + (chunks[at] ?? '');
  return text;
}

/** The places where substitutions go in an expression that was parsed with a NUL in each. */
export class Holes {
  /** What is in them during one evaluation. */
  texts: readonly string[] = [];
  private refused = false;
  private readonly offsets: number[];
  /** What each may hold without changing the parse. One that nothing claimed may hold nothing. */
  private readonly tests: (Test | undefined)[] = [];

  constructor(private readonly source: string) {
    this.offsets = Array.from(source.matchAll(/\0/g), ({ index }) => index);
  }

  /** Notes that an operand is substituted at this offset, and gives its index. */
  claimOperand(offset: number, decimal: boolean): number {
    const index = this.firstFrom(offset);
    const [before, after] = [this.source.charAt(offset - 1), this.source.charAt(offset + 1)];
    if (JOINS_PREVIOUS.test(after)) return index;
    // zsh reads `1-$x` with a negative `x` as a decrement.
    if (decimal) this.tests[index] = isDigits;
    else if (!JOINS_NEXT.test(before)) this.tests[index] = before === '-' ? isUnsigned : isNumber;
    return index;
  }

  /** Notes that the next `count` substitutions are inside a subscript, and gives the first index. */
  claimSubscript(offset: number, count: number): number {
    const first = this.firstFrom(offset);
    for (let index = first; index < first + count; index++) this.tests[index] = isInert;
    return first;
  }

  /** A message quotes the expression, so one that has something to say must be parsed with its real text. */
  refuse(): void {
    this.refused = true;
  }

  accept(texts: readonly string[]): boolean {
    if (this.refused) return false;
    for (let index = 0; index < texts.length; index++)
      if (!this.tests[index]?.(texts[index] ?? '')) return false;
    return true;
  }

  /** A stretch of the expression that starts at or just after `offset`, with its substitutions made. */
  fill(stretch: string, offset: number): string {
    return interleave(stretch.split('\0'), this.texts, this.firstFrom(offset));
  }

  private firstFrom(offset: number): number {
    return this.offsets.findIndex((candidate) => candidate >= offset);
  }
}
