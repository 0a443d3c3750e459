import type { Flag } from '@zshkit/syntax';
import { getScalar } from '../../params';
import { decodeEscapes } from '../../quoting';
import type { Runtime } from '../../runtime/runtime';

/** The string argument of a flag. */
export interface FlagText {
  readonly get: () => string;
  /** It followed `(~)`, so it goes into the result as a pattern. */
  readonly isLive: boolean;
}

const SHORTHANDS: Readonly<Record<string, string>> = { f: '\n', F: '\n', '0': '\0' };

/** The flags of one expansion, as the rules ask about them. */
export class Flags {
  constructor(
    private readonly runtime: Runtime,
    private readonly flags: readonly Flag[],
  ) {}

  /** Whether any of these one-letter flags is there. */
  has(letters: string): boolean {
    return this.flags.length > 0 && this.last(letters) !== undefined;
  }

  count(name: string): number {
    return this.flags.filter((flag) => flag.name === name).length;
  }

  /** Of flags that contradict each other, the last wins. */
  last(letters: string): Flag | undefined {
    return this.flags.findLast(({ name }) => letters.includes(name.charAt(0)));
  }

  /** The first arguments of all flags of this name, run together, for those that take option letters. */
  letters(name: string): string {
    return this.flags.map((flag) => (flag.name === name ? (flag.args[0] ?? '') : '')).join('');
  }

  /** An argument of the last of these flags that has it. `(p)` and `(~)` act only on the flags that follow them. */
  text(letters: string, index = 0): FlagText | undefined {
    const flag = this.flags.findLast(
      ({ name, args }) => letters.includes(name) && (index === 0 || index < args.length),
    );
    if (!flag) return undefined;
    const shorthand = SHORTHANDS[flag.name];
    if (shorthand !== undefined) return { get: () => shorthand, isLive: false };
    const text = flag.args[index];
    if (text === undefined) return undefined;
    const earlier = new Flags(this.runtime, this.flags.slice(0, this.flags.indexOf(flag)));
    return { get: earlier.has('p') ? this.printed(text) : () => text, isLive: earlier.count('~') % 2 === 1 };
  }

  private printed(text: string): () => string {
    const { runtime } = this;
    const decoded = decodeEscapes(runtime, text, 'print').text;
    return /^\$\w+$/.test(text) ? () => getScalar(runtime, text.slice(1)) ?? decoded : () => decoded;
  }
}
