import { type Draft, draftField } from '../expand/fields';
import { type Field, textOf } from '../expand/pieces';
import { type LiveText, flatten, sliceField } from '../pattern/live-text';
import type { Runtime } from '../runtime/runtime';
import { WORD_BYTES } from '../runtime/storage';
import { concat } from '../text/bytes';
import { expandRange, isRange, listCharacters } from './brace-ranges';

/** A `{` with its `}`, and the commas that belong to them. */
interface Braces {
  readonly commas: number[];
  close: number;
}

const STILL_SPECIAL = /[*?[(<|^#~=]/;

/** A quick test; `expandBraces` may still find nothing to expand. */
export const hasBraces = (field: Field): boolean =>
  field.some(({ kind, text }) => kind === 'bare' && text.includes('{'));

/** By the place of each `{`. One that is never closed has a `close` of -1. */
function pairBraces(live: string): Map<number, Braces> {
  const pairs = new Map<number, Braces>();
  const open: Braces[] = [];
  for (const { 0: character, index } of live.matchAll(/[{},]/g)) {
    if (character === '{') {
      const braces = { commas: [], close: -1 };
      open.push(braces);
      pairs.set(index, braces);
    } else if (character === ',') open.at(-1)?.commas.push(index);
    else {
      const braces = open.pop();
      if (braces) braces.close = index;
    }
  }
  return pairs;
}

const join = (left: Draft, right: Draft): Draft =>
  typeof left === 'string' && typeof right === 'string'
    ? concat(left, right)
    : [...draftField(left), ...draftField(right)];

const sizeOf = (drafts: readonly Draft[]): number =>
  drafts.reduce(
    (size, draft) =>
      size + (typeof draft === 'string' ? draft.length : textOf(draft).length + draft.length * WORD_BYTES),
    0,
  );

class BraceExpansion {
  private readonly pairs: Map<number, Braces>;
  private readonly isPlain: boolean;

  constructor(
    private readonly runtime: Runtime,
    private readonly field: Field,
    private readonly word: LiveText,
  ) {
    this.pairs = pairBraces(word.live);
    this.isPlain = !STILL_SPECIAL.test(word.live);
  }

  /** The words that the text from `start` up to `end` stands for. */
  expand(start: number, end: number, depth: number): Draft[] {
    const { budget, options } = this.runtime;
    if (depth > budget.limits.nesting) throw budget.exceeded('nesting');
    const factors: Draft[][] = [];
    let count = 1;
    for (let at = start, unclosed = 0; at < end; at++) {
      const braces = this.pairs.get(at);
      // zsh looks past one brace that is never closed, but not past two.
      if (braces?.close === -1 && ++unclosed > +!options.braceCcl) break;
      const choices = braces && braces.close > at + 1 && this.choices(at, braces, depth);
      if (!choices) continue;
      budget.checkElements((count *= choices.length));
      factors.push([this.slice(start, at)], choices);
      at = braces.close;
      [start, unclosed] = [at + 1, 0];
    }
    factors.push([this.slice(start, end)]);
    return factors.reduce((words, factor) => this.product(words, factor));
  }

  private slice(start: number, end: number): Draft {
    if (this.isPlain || start === end) return this.word.text.slice(start, end);
    this.runtime.budget.spend(this.field.length);
    return sliceField(this.field, start, end);
  }

  private choices(open: number, { commas, close }: Braces, depth: number): Draft[] | undefined {
    const { runtime } = this;
    if (commas.length > 0) {
      let count = 0;
      return [...commas, close].flatMap((end, index) => {
        const words = this.expand((commas[index - 1] ?? open) + 1, end, depth + 1);
        runtime.budget.checkElements((count += words.length));
        return words;
      });
    }
    const body = this.word.text.slice(open + 1, close);
    const texts = expandRange(runtime, body) ?? (runtime.options.braceCcl ? listCharacters(body) : undefined);
    if (texts) return texts;
    // What looks like a range but is none, such as `{1..3..0}`, loses its braces.
    return isRange(body) ? [this.slice(open + 1, close)] : undefined;
  }

  private product(lefts: Draft[], rights: Draft[]): Draft[] {
    if (rights.length === 1 && rights[0] === '') return lefts;
    if (lefts.length === 1 && lefts[0] === '') return rights;
    const { budget } = this.runtime;

    budget.allocate(sizeOf(lefts) * rights.length + sizeOf(rights) * lefts.length);
    const words = new Array<Draft>(lefts.length * rights.length);
    lefts.forEach((left, row) => {
      budget.spend(rights.length * (typeof left === 'string' ? 1 : left.length));
      for (let at = 0; at < rights.length; at++)
        words[row * rights.length + at] = join(left, rights[at] ?? '');
    });
    return words;
  }
}

/** Where no later step could find anything special in them, the results are plain strings. */
export function expandBraces(runtime: Runtime, field: Field): Draft[] {
  const word = flatten(field, runtime.options.shGlob);
  return new BraceExpansion(runtime, field, word).expand(0, word.text.length, 0);
}
