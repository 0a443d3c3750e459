import type { Runtime } from '../runtime/runtime';
import { explode, fromByte, mend } from '../text/bytes';

/** The escapes that only some places know, which are also the options of the `(g)` flag. */
export interface EscapeRules {
  /** `\101` needs no leading zero. */
  readonly octal: boolean;
  /** `^A` */
  readonly control: boolean;
  /** `\M-a`, `\C-a` and `\E`; and a backslash before any other character is dropped. */
  readonly meta: boolean;
  /** `\c` ends the text. */
  readonly stop?: boolean;
  /** A `%` that is given by its code comes out doubled. */
  readonly percent?: boolean;
  /** A code that is no character gives nothing, and is no error. */
  readonly lenient?: boolean;
}

export type EscapeStyle = 'dollar' | 'print' | 'echo' | 'printf' | 'bindkey';

export interface Decoded {
  readonly text: string;
  /** Whether `\c` ended it. */
  readonly stopped: boolean;
}

const RULES: Record<EscapeStyle, EscapeRules> = {
  dollar: { octal: true, control: false, meta: true },
  print: { octal: true, control: false, meta: true, stop: true },
  echo: { octal: false, control: false, meta: false, stop: true },
  printf: { octal: true, control: false, meta: false, stop: true, percent: true },
  bindkey: { octal: true, control: true, meta: true },
};

const LETTERS: Readonly<Record<string, string | undefined>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
};

// A code is read as C reads a number, so blanks and a sign may come first.
const OCTAL = /^[ \t\n]*([-+]?)([0-7]*)/;
const HEXADECIMAL = /^[ \t\n]*([-+]?)([\da-f]*)/i;

/** UTF-8 as first defined, which reaches 31 bits. */
function encodeBeyondUnicode(code: number): string {
  const length = code < 0x200000 ? 4 : code < 0x4000000 ? 5 : 6;
  let bytes = fromByte(((0xff00 >> length) & 0xff) | (code >> (6 * length - 6)));
  for (let shift = 6 * length - 12; shift >= 0; shift -= 6)
    bytes += fromByte(0x80 | ((code >> shift) & 0x3f));
  return bytes;
}

/** The character with this code in the locale's character set, if it has one. */
function characterFor(runtime: Runtime, code: number): string | undefined {
  if (code < 0x80) return String.fromCharCode(code);
  if (!runtime.utf8 || code > 0x7fffffff || (code >= 0xd800 && code <= 0xdfff)) return undefined;
  return code > 0x10ffff ? encodeBeyondUnicode(code) : String.fromCodePoint(code);
}

/** `(#)`: a code that is no character gives its low byte. */
export function fromCharacterCode(runtime: Runtime, code: number | bigint): string {
  const low = typeof code === 'bigint' ? Number(BigInt.asUintN(32, code)) : code >>> 0;
  return (runtime.multibyte && code > 0 ? characterFor(runtime, low) : undefined) ?? fromByte(low & 0xff);
}

class EscapeDecoder {
  stopped = false;
  private at = 0;
  /** The `\C-` and `\M-` that wait for their character. */
  private keys = '';

  constructor(
    private readonly runtime: Runtime,
    private readonly text: string,
    private readonly rules: EscapeRules,
  ) {}

  decode(): string {
    let decoded = '';
    while (this.at < this.text.length && !this.stopped) decoded += this.next();
    return mend(decoded);
  }

  private next(): string {
    const { text, at } = this;
    if (at + 1 < text.length) {
      if (text[at] === '\\') return this.escape(text.charAt((this.at += 2) - 1));
      if (text[at] === '^' && this.rules.control && !this.keys.includes('C')) {
        this.at++;
        this.keys += 'C';
        return '';
      }
    }
    do this.at++;
    while (this.at < text.length && text[this.at] !== '\\' && text[this.at] !== '^');
    return this.press(text.slice(at, this.at));
  }

  private escape(letter: string): string {
    const { meta, octal, stop } = this.rules;
    const simple = LETTERS[meta && letter === 'E' ? 'e' : letter];
    if (simple !== undefined) return this.press(simple);
    if (letter === 'u' || letter === 'U') return this.unicode(letter === 'u' ? 4 : 8);
    if (letter === 'x') return this.byte(16);
    if (octal && letter >= '0' && letter <= '7') {
      this.at--;
      return this.byte(8);
    }
    if (letter === '0') return this.byte(this.skip('x') ? 16 : 8);
    if (letter === 'c' && stop) this.stopped = true;
    else if (meta && (letter === 'C' || letter === 'M')) {
      this.skip('-');
      this.keys += letter;
    } else if (meta && letter < '\x80') return this.press(letter);
    else {
      this.at--;
      if (!meta) return this.press('\\');
    }
    return '';
  }

  private skip(character: string): boolean {
    const found = this.text[this.at] === character;
    if (found) this.at++;
    return found;
  }

  private byte(base: 8 | 16): string {
    const field = this.text.slice(this.at, this.at + (base === 8 ? 3 : 2));
    const [all = '', sign = '', digits = ''] = (base === 8 ? OCTAL : HEXADECIMAL).exec(field) ?? [];
    this.at += all.length;
    const character = fromByte(parseInt(`${sign}0${digits}`, base) & 0xff);
    return character === '%' && this.rules.percent ? '%%' : this.press(character);
  }

  private unicode(length: number): string {
    const digits = /^[\da-f]*/i.exec(this.text.slice(this.at, this.at + length))?.[0] ?? '';
    this.at += digits.length;
    const character = characterFor(this.runtime, parseInt(`0${digits}`, 16));
    if (character === undefined && !this.rules.lenient) throw this.runtime.error('character not in range');
    return character ?? '';
  }

  /** Applies the waiting keys to the first byte of `text`. */
  private press(text: string): string {
    const { keys } = this;
    if (keys === '') return text;
    this.keys = '';
    const bytes = explode(text);
    let byte = bytes.charCodeAt(0) & 0xff;
    if (keys.includes('CM')) byte |= 0x80;
    if (keys.includes('C')) byte = byte === 0x3f ? 0x7f : byte & 0x9f;
    return fromByte(keys.includes('M') ? byte | 0x80 : byte) + bytes.slice(1);
  }
}

/** Interprets backslash escapes as `$'...'` or one of the builtins does. */
export function decodeEscapes(runtime: Runtime, text: string, style: EscapeStyle | EscapeRules): Decoded {
  const rules = typeof style === 'string' ? RULES[style] : style;
  if (!text.includes('\\') && !rules.control) return { text, stopped: false };
  runtime.budget.allocatePieces(text);
  const decoder = new EscapeDecoder(runtime, text, rules);
  const decoded = decoder.decode();
  const end = style === 'dollar' && runtime.options.posixStrings ? decoded.indexOf('\0') : -1;
  return { text: end < 0 ? decoded : decoded.slice(0, end), stopped: decoder.stopped };
}
