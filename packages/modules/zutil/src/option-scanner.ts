import type { OptionSpec } from './option-specs';

export interface ScanStyle {
  /** `-E`: go on past words that are no options. */
  readonly extract: boolean;
  /** `-F`: an unknown option is an error. */
  readonly strict: boolean;
  /** `-G` */
  readonly gnu: boolean;
}

export interface Occurrence {
  readonly spec: OptionSpec;
  readonly argument: string | undefined;
}

/** With `-G`, a long option's argument follows `=`. */
export const takesEquals = (spec: OptionSpec, gnu: boolean): boolean =>
  gnu && spec.argument !== 'none' && spec.option.length > 2;

/** Finds the options in a list of words. */
export class OptionScanner {
  readonly found: Occurrence[] = [];
  /** The words that are left once the options are removed. */
  readonly rest: string[] = [];
  /** Why the scan failed. */
  problem: string | undefined = undefined;
  private at = 0;

  constructor(
    private readonly specs: readonly OptionSpec[],
    private readonly words: readonly string[],
    private readonly style: ScanStyle,
  ) {}

  scan(): this {
    const { words, rest } = this;
    const { extract, gnu } = this.style;
    for (let word = words[0]; word !== undefined; word = words[this.at]) {
      this.at++;
      if (word === '--' || (word === '-' && !gnu)) {
        if (extract) rest.push(word);
        break;
      }
      const isOption = word.length > 1 && word.startsWith('-') && this.readWord(word);
      if (this.problem !== undefined) break;
      if (!isOption) rest.push(word);
      if (!isOption && !extract) break;
    }
    for (let { at } = this; at < words.length; at++) rest.push(words[at] ?? '');
    return this;
  }

  private describes(spec: OptionSpec, word: string): boolean {
    if (spec.argument === 'none') return word === spec.option;
    if (!word.startsWith(spec.option)) return false;
    return !takesEquals(spec, this.style.gnu) || (word[spec.option.length] ?? '=') === '=';
  }

  /** Where specs overlap, the last wins. */
  private readWord(word: string): boolean {
    for (let index = this.specs.length - 1; index >= 0; index--) {
      const spec = this.specs[index];
      if (!spec || !this.describes(spec, word)) continue;
      this.readArgument(spec, word.slice(spec.option.length));
      return true;
    }
    return this.readLetters(word);
  }

  /** A word such as `-abc`. The letters before an unknown one still count. */
  private readLetters(word: string): boolean {
    let at = 1;
    for (const letter of word.slice(1)) {
      const spec = this.specs.find(({ option }) => option === `-${letter}`);
      if (!spec) {
        if (this.style.strict)
          this.problem = `bad option: ${at === 1 && letter === '-' ? word : `-${letter}`}`;
        return false;
      }
      at += letter.length;
      this.readArgument(spec, word.slice(at));
      if (spec.argument !== 'none') break;
    }
    return true;
  }

  private readArgument(spec: OptionSpec, attached: string): void {
    const { gnu } = this.style;
    const next = this.words[this.at];
    let argument: string | undefined;
    if (spec.argument === 'none') argument = undefined;
    else if (attached !== '') argument = takesEquals(spec, gnu) ? attached.slice(1) : attached;
    else if (spec.argument === 'required' || (next !== undefined && !gnu && !next.startsWith('-'))) {
      if (next === undefined) this.problem = `missing argument for option: ${spec.option}`;
      argument = next;
      this.at++;
    }
    this.found.push({ spec, argument });
  }
}
