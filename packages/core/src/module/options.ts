import type { BuiltinOptions, OptionSyntax } from './types';

/** For zsh/main alone: after `print -R`, the words that follow are read as `echo` reads them. */
export interface ChangingSyntax extends OptionSyntax {
  syntaxAfter?(options: BuiltinOptions): OptionSyntax | undefined;
}

const isDigit = (character: string | undefined): boolean =>
  character !== undefined && character >= '0' && character <= '9';

/** The options of one call. There are few, so strings serve better than sets. */
export class ParsedOptions implements BuiltinOptions {
  /** Why parsing stopped, in zsh's words. */
  problem: string | undefined = undefined;
  /** Whether `--` or the like ended them. */
  ended = false;
  private minus = '';
  private plus = '';
  /** The letters of `minus` again, as a bit for each ASCII code. Builtins ask about many that are not there. */
  private readonly bits = [0, 0, 0, 0];
  /** Letters and their arguments, in turn. */
  private values: string[] | undefined = undefined;

  get letters(): string {
    return this.minus + this.plus;
  }

  has(letter: string): boolean {
    const code = letter.charCodeAt(0);
    return code < 128 ? ((this.bits[code >> 5] ?? 0) & (1 << code)) !== 0 : this.minus.includes(letter);
  }

  hasPlus(letter: string): boolean {
    return this.plus.includes(letter);
  }

  argument(letter: string): string | undefined {
    const { values } = this;
    if (!values) return undefined;
    for (let at = values.length - 2; at >= 0; at -= 2) if (values[at] === letter) return values[at + 1];
    return undefined;
  }

  add(letter: string, on: boolean): void {
    if (on) {
      if (!this.has(letter)) this.minus += letter;
      if (this.plus !== '') this.plus = this.plus.replaceAll(letter, '');
    } else {
      if (!this.hasPlus(letter)) this.plus += letter;
      this.minus = this.minus.replaceAll(letter, '');
    }
    const code = letter.charCodeAt(0);
    if (code < 128 && this.has(letter) !== on)
      this.bits[code >> 5] = (this.bits[code >> 5] ?? 0) ^ (1 << code);
  }

  addArgument(letter: string, value: string): void {
    (this.values ??= []).push(letter, value);
  }
}

const NO_OPTIONS = new ParsedOptions();

/** Where `letter` stands in the specification, or -1. */
function findLetter(letters: string, letter: string): number {
  return letter === ':' || letter === '#' || letter === '+' ? -1 : letters.indexOf(letter);
}

function isOptionWord(word: string, syntax: OptionSyntax): boolean {
  const letters = syntax.options ?? '';
  if (!word.startsWith('-') && !(word.startsWith('+') && letters.startsWith('+'))) return false;
  if (isDigit(word[1]) && !/\d/.test(letters)) return false;
  if (syntax.loneDash === 'argument' && word.length <= 2) {
    if (word.length === 1 || word === '--') return word === '--';
  }
  if (syntax.unknownOption !== 'argument') return true;
  for (let at = 1; at < word.length; at++) if (findLetter(letters, word.charAt(at)) < 0) return false;
  return true;
}

/** Reads the letters of one word. Returns whether the last of them took the next word as its argument. */
function readLetters(
  options: ParsedOptions,
  letters: string,
  word: string,
  next: string | undefined,
): boolean {
  const on = word.startsWith('-');
  for (let at = word[1] === '-' ? 2 : 1; at < word.length; at++) {
    const letter = word.charAt(at);
    const place = findLetter(letters, letter);
    if (place < 0) {
      options.problem = `bad option: ${word.charAt(0)}${letter}`;
      return false;
    }
    options.add(letter, on);
    const kind = letters[place + 1];
    if (kind !== ':' && kind !== '#') continue;
    if (kind === ':' ? at + 1 < word.length : isDigit(word[at + 1])) {
      options.addArgument(letter, word.slice(at + 1));
      return false;
    }
    if (kind === '#' ? !isDigit(next?.[0]) : letters[place + 2] === ':') continue;
    if (next === undefined) options.problem = `argument expected: -${letter}`;
    else options.addArgument(letter, next);
    return true;
  }
  return false;
}

/** Takes the options off the front of `args`. */
export function takeOptions(first: ChangingSyntax, args: string[]): ParsedOptions {
  let word = args[0];
  if (word === undefined || first.options === undefined || !isOptionWord(word, first)) return NO_OPTIONS;
  const options = new ParsedOptions();
  let syntax: OptionSyntax = first;
  do {
    args.shift();
    if (word.length === 1 || (word.length === 2 && word[1] === '-')) {
      options.add('-', true);
      options.ended = true;
      if (word.startsWith('+')) options.add('+', true);
      break;
    }
    if (readLetters(options, syntax.options ?? '', word, args[0])) args.shift();
    syntax = first.syntaxAfter?.(options) ?? syntax;
    word = args[0];
  } while (options.problem === undefined && word !== undefined && isOptionWord(word, syntax));
  return options;
}
