import { ifsOf } from '../text/split';
import { getScalar } from '../params';
import { Cache } from '../runtime/cache';
import type { Runtime } from '../runtime/runtime';
import { explode, isRawByte } from '../text/bytes';
import type { Flags } from './tree';

/** `text` and `at` are there for the classes that look at the bytes that follow. */
export type CharacterTest = (code: number, text: string, at: number) => boolean;

/** What one character of the subject may be. Answers for ASCII are remembered unless they can change. */
export class CharacterSet {
  /** 0 is not yet known, 1 is out and 2 is in. */
  private readonly known = new Uint8Array(128);

  constructor(
    private readonly test: CharacterTest,
    readonly constant = true,
  ) {}

  has(code: number, text: string, at: number): boolean {
    const known = code < 128 ? this.known[code] : 0;
    return known === 0 ? this.learn(code, text, at) : known === 2;
  }

  /** Whether it never holds this character. */
  excludes(code: number): boolean {
    return this.constant && code < 128 && !this.has(code, '', 0);
  }

  private learn(code: number, text: string, at: number): boolean {
    const result = this.test(code, text, at);
    if (code < 128 && this.constant) this.known[code] = result ? 2 : 1;
    return result;
  }
}

const SPACE = '\\t-\\r \\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000';
const UNPRINTABLE = '\\p{Cc}\\p{Cs}\\p{Cn}\\u2028\\u2029';
const ALNUM = '\\p{Alpha}\\p{Nd}';

/** The classes of the C library, as glibc defines them for UTF-8 locales. */
const CLASSES = new Map([
  ['alnum', `[${ALNUM}]`],
  ['alpha', `(?!\\d)[${ALNUM}]`],
  ['ascii', '[\\0-\\x7f]'],
  ['blank', `(?![\\n-\\r\\u2028\\u2029])[${SPACE}]`],
  ['cntrl', '[\\p{Cc}\\u2028\\u2029]'],
  ['digit', '\\d'],
  ['graph', `[^${UNPRINTABLE}${SPACE}]`],
  ['lower', '\\p{Lowercase}'],
  ['print', `[^${UNPRINTABLE}]`],
  ['punct', `[^${UNPRINTABLE}${SPACE}${ALNUM}]`],
  ['space', `[${SPACE}]`],
  ['upper', '[\\p{Uppercase}\\p{Lt}]'],
  ['xdigit', '[\\da-fA-F]'],
]);

/** The same for ASCII, where they differ: a class with Unicode properties takes milliseconds to compile. */
const ASCII_CLASSES: Readonly<Record<string, string | undefined>> = {
  alnum: '[^\\W_]',
  alpha: '[a-zA-Z]',
  cntrl: '[^ -~]',
  graph: '[!-~]',
  lower: '[a-z]',
  print: '[ -~]',
  punct: '[!-/:-@[-`{-~]',
  upper: '[A-Z]',
};

/** The start of a UTF-8 sequence that the end of the text cuts short. */
const INCOMPLETE =
  /^(?:[\udcc2-\udcdf]|[\udce0-\udcef][\udc80-\udcbf]?|[\udcf0-\udcf4][\udc80-\udcbf]{0,2})$/;

/** Whether a class depends on parameters or options. */
export const isShellClass = (name: string): boolean => /^(?:IDENT|IFS|IFSSPACE|WORD)$/.test(name);

function libraryClass(name: string): CharacterTest {
  const source = CLASSES.get(name);
  if (source === undefined) return () => false;
  let ascii: RegExp | undefined;
  let unicode: RegExp | undefined;
  return (code) => {
    const expression =
      code < 128
        ? (ascii ??= new RegExp(ASCII_CLASSES[name] ?? source))
        : (unicode ??= new RegExp(source, 'u'));
    return expression.test(String.fromCodePoint(code));
  };
}

/** `[:name:]`. An unknown class holds nothing. */
export function namedClass(runtime: Runtime, name: string, multibyte: boolean): CharacterTest {
  const isAlphanumeric = libraryClass('alnum');
  switch (name) {
    case 'IDENT':
      return (code, text, at) =>
        code === 0x5f ||
        ((code < 128 || !runtime.options.posixIdentifiers) && isAlphanumeric(code, text, at));
    case 'IFS':
      return (code) => ifsOf(runtime).isSeparator(String.fromCodePoint(code));
    case 'IFSSPACE':
      return (code) => ifsOf(runtime).isWhitespace(String.fromCodePoint(code));
    case 'WORD':
      return (code, text, at) =>
        isAlphanumeric(code, text, at) ||
        (getScalar(runtime, 'WORDCHARS') ?? '').includes(String.fromCodePoint(code));
    case 'INCOMPLETE':
    case 'INVALID':
      return (code, text, at) =>
        multibyte && isRawByte(code) && INCOMPLETE.test(text.slice(at, at + 4)) === (name === 'INCOMPLETE');
    default:
      return libraryClass(name);
  }
}

/** One character's other case, where that is one character too. */
function changeCase(code: number, upper: boolean): number {
  const character = String.fromCodePoint(code);
  const changed = upper ? character.toUpperCase() : character.toLowerCase();
  const result = changed.codePointAt(0) ?? code;
  return String.fromCodePoint(result) === changed ? result : code;
}

let letterSets: Cache<string, CharacterSet> | undefined;

/** What one literal character matches under `(#i)`, `(#l)` or `(#I)`. */
function letterSet(letter: string, letterCase: string): CharacterSet {
  const known = (letterSets ??= new Cache(256)).get(letterCase + letter);
  if (known) return known;
  const own = letter.codePointAt(0) ?? 0;
  const other = letterCase === 'I' ? own : changeCase(own, letterCase === 'l');
  const test: CharacterTest = (code) =>
    code === own || (letterCase === 'i' ? changeCase(code, false) : code) === other;
  return letterSets.set(letterCase + letter, new CharacterSet(test));
}

export const lettersOf = (text: string, flags: Flags): CharacterSet[] =>
  Array.from(flags.multibyte ? text : explode(text), (letter) => letterSet(letter, flags.letterCase));

export const digitSet = (): CharacterSet => new CharacterSet((code) => code >= 0x30 && code <= 0x39);
