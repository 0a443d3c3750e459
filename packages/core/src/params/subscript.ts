import type { Subscript } from '@zshkit/syntax';
import type { Runtime } from '../runtime/runtime';
import { charactersOf } from '../text/characters';
import { searchCharacters, searchElements } from './search';
import { CompiledArgument } from './subscript-argument';
import { placedWords } from './subscript-words';
import type { Value } from './value';

/** What a subscript comes to. Both ends are inclusive and count from 1, or from -1 at the end. */
export interface Range {
  readonly first: number;
  readonly last: number;
  /** It is one element, and not a list that happens to have one. */
  readonly single: boolean;
}

const EVERYTHING: Range = { first: 1, last: -1, single: false };

/** Element 0, which does not exist. */
export const isNowhere = (range: Range): boolean => range.first === 0 && range.last === 0;

/** The offset of the range's start; negative where that is before the first element. */
export const startOf = ({ first }: Range, length: number): number =>
  first < 0 ? first + length : Math.max(first - 1, 0);

/** The offset just past the range's end. */
export const endOf = ({ last }: Range, length: number): number => (last < 0 ? last + length + 1 : last);

export class CompiledSubscript {
  readonly raw: string;
  readonly all: '@' | '*' | undefined;
  /** The subscript as one argument, which is how an association reads it. */
  readonly whole: CompiledArgument;
  readonly first: CompiledArgument;
  readonly last: CompiledArgument | undefined;
  /** It is one index or key, with no flag that searches or counts words. */
  readonly plain: boolean;

  /** An `inert` subscript runs no command. */
  constructor(
    private readonly runtime: Runtime,
    node: Subscript,
    inert = false,
  ) {
    this.raw = node.raw;
    this.all = node.all;
    this.whole = new CompiledArgument(runtime, node.whole, inert);
    this.first = node.range ? new CompiledArgument(runtime, node.range[0], inert) : this.whole;
    this.last = node.range && new CompiledArgument(runtime, node.range[1], inert);
    this.plain = !node.all && !node.range && !this.whole.flags.search && !this.whole.flags.words;
  }

  /** Whether any part looks at the value, and not only at its length. */
  get searches(): boolean {
    return [this.first, this.last].some(
      (side) => side && (side.flags.search !== undefined || side.flags.words),
    );
  }

  range(subject: Value): Range {
    if (this.all) return EVERYTHING;
    const range = this.rangeAsWritten(subject);
    return isNowhere(range) && this.runtime.options.kshZeroSubscript
      ? { ...range, first: 1, last: 1 }
      : range;
  }

  /** Without what KSH_ZERO_SUBSCRIPT does, as `(i)` reports it. */
  rangeAsWritten(subject: Value): Range {
    const from = this.place(this.first, subject, false);
    return this.last
      ? { first: from.first, last: this.place(this.last, subject, true).last, single: false }
      : from;
  }

  private place(argument: CompiledArgument, subject: Value, isEnd: boolean): Range {
    if (typeof subject === 'string' && argument.flags.words) return this.word(argument, subject);
    const at = argument.flags.search ? this.search(argument, subject, isEnd) : this.index(argument);
    return { first: at, last: at, single: true };
  }

  private index(argument: CompiledArgument): number {
    const index = argument.index();
    return index >= 0 && this.runtime.options.kshArrays ? index + 1 : index;
  }

  private search(argument: CompiledArgument, subject: Value, isEnd: boolean): number {
    const { runtime } = this;
    if (typeof subject !== 'string') return searchElements(runtime, argument, subject);
    return searchCharacters(runtime, argument, charactersOf(subject, runtime.multibyte), isEnd);
  }

  private word(argument: CompiledArgument, subject: string): Range {
    const { separator, search } = argument.flags;
    const { words, count } = placedWords(this.runtime, subject, separator);
    // With a separator zsh searches the empty words too, and then counts as if it had not.
    const searched = (): string[] => (separator ? subject.split(separator) : words.map(({ text }) => text));
    const at = search ? searchElements(this.runtime, argument, searched()) : this.index(argument);
    const word = words[at < 0 ? at + count : at - 1];
    if (word) return { first: word.start + 1, last: word.end, single: true };
    return { first: 0, last: 0, single: true };
  }
}
