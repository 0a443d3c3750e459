import { type Builtin, type ParsedOptions, takeOptions } from '@zshkit/core/internal';

const MOST_WORDS = 16;

const firstCode = (word: string | undefined): number => (word ? word.charCodeAt(0) : 0);
const isSign = (code: number): boolean => code === 0x2d || code === 0x2b;

/** The options that one command last gave its builtin. They are nearly always the same, and so are read once. */
export class KnownOptions {
  private words: readonly string[] = [];
  private options: ParsedOptions | undefined = undefined;
  private readonly takesNumbers: boolean;

  constructor(readonly builtin: Builtin) {
    this.takesNumbers = builtin.options?.includes('#') === true;
  }

  /** Takes the options off the front of `args`. */
  take(args: string[]): ParsedOptions {
    const { words, options } = this;
    if (!isSign(firstCode(args[0]))) return takeOptions(this.builtin, args);
    if (!options) return this.read(args);
    for (let at = 0; at < words.length; at++) if (args[at] !== words[at]) return this.read(args);
    if (this.mayExtend(args[words.length]) && !options.ended) return this.read(args);
    for (let left = words.length; left > 0; left--) args.shift();
    return options;
  }

  /** Whether a word after the options could be another, or the number that the last one takes. */
  private mayExtend(word: string | undefined): boolean {
    const code = firstCode(word);
    return isSign(code) || (this.takesNumbers && code >= 0x30 && code <= 0x39);
  }

  private read(args: string[]): ParsedOptions {
    const given = args.slice(0, MOST_WORDS);
    const { length } = args;
    const options = takeOptions(this.builtin, args);
    const count = length - args.length;
    this.words = given.slice(0, count);
    this.options = options.problem === undefined && count <= MOST_WORDS ? options : undefined;
    return options;
  }
}
