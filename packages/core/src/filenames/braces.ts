import { type Field, quoted } from '../expand/pieces';
import { type LiveText, flatten, sliceField } from '../pattern/live-text';
import type { Runtime } from '../runtime/runtime';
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

function join(left: Field, right: Field): Field {
  const last = left[left.length - 1];
  const first = right[0];
  if (!last || !first) return last ? left : right;
  if (last.kind !== 'quoted' || first.kind !== 'quoted') return [...left, ...right];
  const joined = quoted(last.text + first.text);
  return left.length + right.length === 2 ? [joined] : [...left.slice(0, -1), joined, ...right.slice(1)];
}

class BraceExpansion {
  private readonly pairs: Map<number, Braces>;

  constructor(
    private readonly runtime: Runtime,
    private readonly field: Field,
    private readonly word: LiveText,
  ) {
    this.pairs = pairBraces(word.live);
  }

  /** The words that the text from `start` up to `end` stands for. */
  expand(start: number, end: number, depth: number): Field[] {
    const { budget, options } = this.runtime;
    if (depth > budget.limits.nesting) throw budget.exceeded('nesting');
    let words: Field[] = [[]];
    for (let at = start, unclosed = 0; at < end; at++) {
      const braces = this.pairs.get(at);
      // zsh looks past one brace that is never closed, but not past two.
      if (braces?.close === -1 && ++unclosed > +!options.braceCcl) break;
      const choices = braces && braces.close > at + 1 && this.choices(at, braces, depth);
      if (!choices) continue;
      words = this.product(this.product(words, [this.slice(start, at)]), choices);
      at = braces.close;
      start = at + 1;
    }
    return this.product(words, [this.slice(start, end)]);
  }

  private slice(start: number, end: number): Field {
    this.runtime.budget.spend(this.field.length);
    return sliceField(this.field, start, end);
  }

  private choices(open: number, { commas, close }: Braces, depth: number): Field[] | undefined {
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
    if (texts) return texts.map((text) => [quoted(text)]);
    // What looks like a range but is none, such as `{1..3..0}`, loses its braces.
    return isRange(body) ? [this.slice(open + 1, close)] : undefined;
  }

  private product(lefts: Field[], rights: Field[]): Field[] {
    if (rights.length === 1 && rights[0]?.length === 0) return lefts;
    const { budget } = this.runtime;
    budget.checkElements(lefts.length * rights.length);
    const words: Field[] = [];
    for (const left of lefts) {
      budget.spend(rights.length * (left.length + 1));
      for (const right of rights) words.push(join(left, right));
    }
    return words;
  }
}

export function expandBraces(runtime: Runtime, field: Field): Field[] {
  const word = flatten(field, runtime.options.shGlob);
  // Where no later step can find anything special, each result is a single piece.
  const source = STILL_SPECIAL.test(word.live) ? field : [quoted(word.text)];
  const words = new BraceExpansion(runtime, source, word).expand(0, word.text.length, 0);
  return words.map((one) => (one.length === 0 ? [quoted('')] : one));
}
