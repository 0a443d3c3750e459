import { decodeText, encodeText, type Zsh } from '@zshkit/core';

export interface Spec {
  readonly value: string;
  /** Whether each `%` in the value is doubled. */
  readonly escaped: boolean;
}

export interface FormatStyle {
  /** `-F`: a ternary expression tests a value's length rather than the number that it gives. */
  readonly byLength: boolean;
  /** `-q`: `%%` and `%)` stay as they are. */
  readonly keepEscapes: boolean;
}

const MAX_NESTING = 1000;
const NON_ASCII = /[^\0-\x7f]/;

// zsh measures these widths in bytes.
const sizeOf = (text: string): number => (NON_ASCII.test(text) ? encodeText(text).length : text.length);
const truncate = (text: string, size: number): string =>
  NON_ASCII.test(text) ? decodeText(encodeText(text).subarray(0, size)) : text.slice(0, size);

/** One pass over a format string. */
export class Formatter {
  private at = 0;
  private depth = 0;
  private output = '';

  constructor(
    private readonly zsh: Zsh,
    private readonly format: string,
    private readonly specNamed: (name: string) => Spec | undefined,
    private readonly style: FormatStyle,
  ) {}

  /** `undefined` where the format is malformed. */
  run(): string | undefined {
    return this.text('', true) ? this.output : undefined;
  }

  /** Reads up to and over `end`; an empty `end` is the end of the format. */
  private text(end: string, shown: boolean): boolean {
    const { format } = this;
    for (;;) {
      const start = this.at;
      let character = format.charAt(start);
      while (character !== end && character !== '%' && character !== '') character = format.charAt(++this.at);
      if (this.at > start) this.emit(format.slice(start, this.at), shown);
      this.at++;
      if (character === end) return true;
      if (character === '' || !this.sequence(shown)) return false;
    }
  }

  private emit(text: string, shown: boolean): void {
    if (!shown) return;
    this.zsh.budget.checkString(this.output.length + text.length);
    this.output += text;
  }

  private take(character: string): boolean {
    if (this.format.charAt(this.at) !== character) return false;
    this.at++;
    return true;
  }

  private number(): number | undefined {
    let value: number | undefined;
    for (let digit = this.digit(); digit >= 0 && digit <= 9; digit = this.digit()) {
      value = (value ?? 0) * 10 + digit;
      this.at++;
    }
    return value;
  }

  private digit(): number {
    return this.format.charCodeAt(this.at) - 48;
  }

  /** What follows a `%`. */
  private sequence(shown: boolean): boolean {
    const start = this.at - 1;
    let negative = this.take('-');
    const min = this.number();
    const ternary = this.take('(');
    if (ternary && this.take('-')) negative = true;
    const max = ternary || this.take('.') ? this.number() : undefined;
    const name = this.format.charAt(this.at);
    if (name !== '') this.at++;
    if (ternary && name !== '') return this.ternary(name, min ?? max ?? 0, negative, shown);
    const spec = this.specNamed(name);
    if (!shown) return true;
    this.emit(spec ? this.field(spec, min ?? 0, max, negative) : this.literal(start), true);
    return true;
  }

  private literal(start: number): string {
    const text = this.format.slice(start, this.at);
    return !this.style.keepEscapes && (text === '%%' || text === '%)') ? text.charAt(1) : text;
  }

  private field({ value, escaped }: Spec, min: number, max: number | undefined, padLeft: boolean): string {
    const cut = max === undefined ? value : truncate(value, max);
    const text = escaped ? cut.replaceAll('%', '%%') : cut;
    if (min === 0) return text;
    this.zsh.budget.checkString(min);
    const padding = ' '.repeat(Math.max(0, min - sizeOf(cut)));
    return padLeft ? padding + text : text + padding;
  }

  private holds(value: string, number: number, negative: boolean): boolean {
    if (this.style.byLength) return this.zsh.width(value) > number !== negative;
    const result = value === '' ? 0 : this.zsh.arithmetic(value);
    return (typeof result === 'object' ? Math.trunc(result.float) : result) === (negative ? -number : number);
  }

  private ternary(name: string, number: number, negative: boolean, shown: boolean): boolean {
    const holds = this.holds(this.specNamed(name)?.value ?? '', number, negative);
    const delimiter = this.format.charAt(this.at++);
    if (delimiter === '' || ++this.depth > MAX_NESTING) return false;
    const wellFormed = this.text(delimiter, shown && holds) && this.text(')', shown && !holds);
    this.depth--;
    return wellFormed;
  }
}
