import { type Builtin, type ParsedOptions, takeOptions } from '@zshkit/core/internal';

const MOST_WORDS = 16;

/** Whether a word after the options could be another, or the number that the last one takes. */
function mayExtend(word: string | undefined): boolean {
  const code = word ? word.charCodeAt(0) : 0;
  return code === 0x2d || code === 0x2b || (code >= 0x30 && code <= 0x39);
}

/** The options that one command last gave its builtin. They are nearly always the same, and so are read once. */
export class KnownOptions {
  private words: readonly string[] = [];
  private options: ParsedOptions | undefined = undefined;

  constructor(readonly builtin: Builtin) {}

  /** Takes the options off the front of `args`. */
  take(args: string[]): ParsedOptions {
    const { words, options } = this;
    if (!options) return this.read(args);
    for (let at = 0; at < words.length; at++) if (args[at] !== words[at]) return this.read(args);
    if (mayExtend(args[words.length]) && !options.ended) return this.read(args);
    for (let left = words.length; left > 0; left--) args.shift();
    return options;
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
