import {
  assignNamed,
  byteLength,
  charactersOf,
  decodeEscapes,
  evaluateArithmetic,
  explode,
  firstCharacterCode,
  isCatchable,
  lengthOf,
  type MathValue,
  quote,
  readPlainInteger,
  type Runtime,
  setInteger,
  toDouble,
  toIndex,
  toInteger,
} from '@zshkit/core/internal';
import { convertFloat, convertInteger, pad, readFloat, readLargeUnsigned } from './conversions';
import type { Directive, Format, Size } from './format';

/** Applies a format to arguments, one round at a time. */
export class Formatter {
  /** What the present round has made. */
  text = '';
  /** Becomes 1 when an argument is no valid expression, which does not stop the output. */
  status = 0;
  /** Why the output stopped, if it did. */
  problem: string | undefined = undefined;
  private stopped = false;
  /** This round's first argument, and the next one in turn. */
  private first = 0;
  private next = 0;
  /** The highest position that this round has named. */
  private highest = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly format: Format,
    private readonly args: readonly string[],
  ) {}

  /** Uses the format once, and returns whether it is to be used again. */
  round(): boolean {
    const { format } = this;
    this.text = '';
    this.first = this.next;
    this.highest = 0;
    for (const directive of format.directives) {
      this.text += directive.lead;
      const converted = this.apply(directive);
      if (this.problem !== undefined) return false;
      this.text += converted;
      if (this.stopped) return false;
    }
    this.text += format.tail;
    if (this.highest > 0) this.next = this.first + this.highest;
    return !format.stopped && this.next > this.first && this.next < this.args.length;
  }

  private apply(directive: Directive): string {
    const named = directive.position === undefined ? undefined : this.args[this.locate(directive.position)];
    const size = this.size(directive.width) ?? 0;
    const precision = this.size(directive.precision) ?? -1;
    this.problem ??= directive.problem;
    if (this.problem !== undefined) return '';
    const argument = named ?? this.take();
    if (this.highest > 0) this.highest = Math.max(this.highest, this.next - this.first);
    const width = directive.left && size > 0 ? -size : size;
    return this.convert(directive, argument, width, precision);
  }

  private take(): string | undefined {
    return this.next < this.args.length ? this.args[this.next++] : undefined;
  }

  private locate(position: number): number {
    if (position < 1 || this.first + position > this.args.length)
      this.problem ??= `${position}: argument specifier out of range`;
    this.highest = Math.max(this.highest, position);
    return this.first + position - 1;
  }

  private size(size: Size): number | undefined {
    if (typeof size !== 'object') return size;
    if (size.position !== undefined) this.next = this.locate(size.position);
    const argument = this.problem === undefined ? this.take() : undefined;
    return argument === undefined ? undefined : toIndex(this.evaluate(argument)) | 0;
  }

  private convert(
    directive: Directive,
    argument: string | undefined,
    width: number,
    precision: number,
  ): string {
    const { runtime } = this;
    const text = argument ?? '';
    const isText = 'sbq'.includes(directive.conversion);
    runtime.budget.checkString(
      this.text.length + Math.max(Math.abs(width), isText ? text.length : precision),
    );
    switch (directive.conversion) {
      case 's':
        return fit(text, runtime.multibyte, width, precision);
      case 'b': {
        const decoded = decodeEscapes(runtime, text, 'echo');
        this.stopped = decoded.stopped;
        return fit(decoded.text, runtime.multibyte, width, precision);
      }
      case 'q':
        return fit(argument === undefined ? '' : quote(runtime, text, 'backslash'), false, width, precision);
      case 'c':
        return pad(explode(text.slice(0, 2)).charAt(0) || '\0', 1, width);
      case 'n':
        if (argument !== undefined) this.storeCount(argument);
        return '';
      case 'd':
      case 'i':
        return convertInteger(directive, toInteger(this.number(text)), width, precision);
      case 'o':
      case 'u':
      case 'x':
      case 'X':
        return convertInteger(
          directive,
          readLargeUnsigned(runtime, text) ?? toInteger(this.number(text)),
          width,
          precision,
        );
      default:
        return convertFloat(directive, readFloat(text) ?? toDouble(this.number(text)), width, precision);
    }
  }

  private storeCount(name: string): void {
    const count = byteLength(this.text);
    if (/^[a-z_]\w*$/i.test(name)) setInteger(this.runtime, name, count);
    else assignNamed(this.runtime, name, String(count));
  }

  private number(text: string): MathValue {
    if (text.startsWith("'") || text.startsWith('"')) return firstCharacterCode(this.runtime, text.slice(1));
    return readPlainInteger(text) ?? this.evaluate(text);
  }

  private evaluate(text: string): MathValue {
    try {
      return evaluateArithmetic(this.runtime, text);
    } catch (error) {
      if (!isCatchable(error)) throw error;
      this.status = 1;
      return 0;
    }
  }
}

function fit(text: string, multibyte: boolean, width: number, precision: number): string {
  const kept = precision < 0 ? text : charactersOf(text, multibyte).slice(0, precision);
  return width === 0 ? kept : pad(kept, lengthOf(kept, multibyte), width);
}
