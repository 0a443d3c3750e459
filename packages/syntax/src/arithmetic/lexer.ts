import { type Constant, invalidBase, matchAt, mistake, readConstant, readInBase } from './constants';
import type { ArithmeticOptions, MathExpression, MathFormat } from './tree';

/** Parses the text between a call's parentheses, given as offsets. */
export type ArgumentParser = (start: number, end: number) => MathExpression[];

const BLANKS = /[ \t\n"]*/y;
const OPERATOR = /\+\+|--|(?:<<|>>|&&|\|\||\^\^|\*\*|[-+*/%&|^<>=!])=?|[~?:,()]/y;
const FORMAT = /\[#(#?)(?=[\d_])(\d*)(?:(_)(\d*))?\]/y;
const OLD_BASE = /\[\d+\](?=\d)/y;
const KEY_SEQUENCE =
  /(?:\\[CM]-?|\^(?=[^]))*(?:\\(?:x[\da-fA-F]{0,2}|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8}|[0-7]{1,3}|[^])|[^])/uy;
const ASCII_NAME = /\w*/y;
let wideName: RegExp | undefined;

/** Splits an expression into operators and operands. The current token is in its fields. */
export class Lexer {
  /** The operator; empty for an operand, at the end, and at a character that belongs to no token. */
  operator = '';
  /** The operand, or a mistake. */
  operand: MathExpression | undefined = undefined;
  start: number;
  end: number;
  /** Where the token before this one ended. */
  previousEnd = 0;
  format: MathFormat | undefined = undefined;
  inputBase: number | undefined = undefined;

  constructor(
    readonly text: string,
    from: number,
    private readonly options: ArithmeticOptions,
    private readonly parseArguments: ArgumentParser,
  ) {
    this.start = this.end = from;
  }

  /** `?` is a parameter where an operand is wanted, and an operator elsewhere. */
  advance(wantOperand: boolean): void {
    this.previousEnd = this.end;
    this.skipBlanksAndFormats();
    const { text, start } = this;
    this.operator = wantOperand && text[start] === '?' ? '' : matchAt(OPERATOR, text, start);
    this.operand = this.operator === '' ? this.readOperand(start) : undefined;
    this.end = this.operand?.span.end ?? start + this.operator.length;
  }

  private skipBlanksAndFormats(): void {
    for (let at = this.end; ; at = FORMAT.lastIndex) {
      FORMAT.lastIndex = this.start = at + matchAt(BLANKS, this.text, at).length;
      const format = this.text[this.start] === '[' ? FORMAT.exec(this.text) : null;
      if (!format) return;
      const [, bare, base = '', underscore, group = ''] = format;
      if (base !== '' && invalidBase(Number(base)) !== undefined) return;
      this.format = { base: Number(base), prefix: !bare, group: underscore ? Number(group || 3) : 0 };
    }
  }

  private readOperand(start: number): MathExpression | undefined {
    const { text } = this;
    const first = text.charAt(start);
    if (this.options.placeholders && (first === '\0' || text.startsWith('10#\0', start))) {
      const decimal = first !== '\0';
      if (decimal) this.inputBase = 10;
      return { type: 'MathPlaceholder', decimal, span: { start, end: start + (decimal ? 4 : 1) } };
    }
    if (/^\.?\d/.test(text.slice(start, start + 2)))
      return this.accept(readConstant(text, start, this.options.octalZeroes ?? false));
    if (first === '[') return this.readBracket(start);
    if (first === '#') return this.readCharacterCode(start);
    if (first === '?' || first === '$') return this.parameter(start, start, start + 1);
    const end = this.endOfName(start);
    return end === start ? undefined : this.readNamed(start, end);
  }

  private accept({ node, base }: Constant): MathExpression {
    this.inputBase = base ?? this.inputBase;
    return node;
  }

  /** `[16]10`, or a format that was not valid. */
  private readBracket(start: number): MathExpression {
    const { text } = this;
    const base = matchAt(OLD_BASE, text, start);
    if (base !== '')
      return this.accept(readInBase(text, start, start + base.length, Number(base.slice(1, -1))));
    if (/\d/.test(text.charAt(start + 1))) return mistake('bad base syntax', start, start + 1);
    const digits = /\d+/.exec(matchAt(FORMAT, text, start));
    const problem = digits ? invalidBase(Number(digits[0])) : undefined;
    return mistake(problem ?? 'bad output format specification', start, start + 2);
  }

  private readCharacterCode(start: number): MathExpression {
    const { text } = this;
    if (text[start + 1] !== '#' && text[start + 1] !== '\\') {
      const end = this.endOfName(start + 1);
      return end === start + 1
        ? this.parameter(start, start, end)
        : this.parameter(start, start + 1, end, true);
    }
    const sequence = matchAt(KEY_SEQUENCE, text, start + 2);
    const span = { start, end: start + 2 + sequence.length };
    if (sequence !== '') return { type: 'MathCharacter', sequence, span };
    return mistake('bad math expression: character missing after ##', start, span.end);
  }

  private endOfWord(start: number): number {
    const { text, options } = this;
    const end = start + matchAt(ASCII_NAME, text, start).length;
    if (text.charAt(end) < '\x80' || options.posixIdentifiers || options.multibyte === false) return end;
    wideName ??= new RegExp('[\\w\\p{Alphabetic}\\p{Nd}]*', 'uy');
    return end + matchAt(wideName, text, end).length;
  }

  /** A name may have a namespace: `.ns.name`, or `name.field`. */
  private endOfName(start: number): number {
    const { text, options } = this;
    if (options.sh) return this.endOfWord(start);
    const from = text[start] === '.' ? start + 1 : start;
    let end = this.endOfWord(from);
    if (end === from) return start;
    while (text[end] === '.') {
      end = this.endOfWord(end + 1);
      if (!options.nestedNames) break;
    }
    return end;
  }

  private readNamed(start: number, end: number): MathExpression {
    const name = this.text.slice(start, end);
    if (!this.options.sh && /^(inf|nan)$/i.test(name))
      return { type: 'MathFloat', value: /^i/i.test(name) ? Infinity : NaN, span: { start, end } };
    if (this.text[end] !== '(') return this.parameter(start, start, end, true);
    const close = this.findCloser(end, ')');
    const span = { start, end: Math.min(close + 1, this.text.length) };
    const [raw, text] = [this.text.slice(start, span.end), this.text.slice(end + 1, span.end - 1)];
    return { type: 'MathCall', name, raw, text, args: this.parseArguments(end + 1, span.end - 1), span };
  }

  private parameter(
    start: number,
    nameStart: number,
    nameEnd: number,
    subscriptable = false,
  ): MathExpression {
    const { text } = this;
    const close = subscriptable && text[nameEnd] === '[' ? this.findCloser(nameEnd, ']') : undefined;
    return {
      type: 'MathParameter',
      name: text.slice(nameStart, nameEnd),
      subscript: close === undefined ? undefined : text.slice(nameEnd + 1, close),
      code: nameStart > start,
      span: { start, end: close === undefined ? nameEnd : Math.min(close + 1, text.length) },
    };
  }

  /** The offset of what closes the bracket at `open`, or the end of the text. */
  private findCloser(open: number, closer: string): number {
    const { text } = this;
    let depth = 0;
    for (let at = open; at < text.length; at++) {
      if (text[at] === '\\') at++;
      else if (text[at] === text[open]) depth++;
      else if (text[at] === closer && --depth === 0) return at;
    }
    return text.length;
  }
}
