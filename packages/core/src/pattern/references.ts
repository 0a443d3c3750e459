import { type Slot, compileAssign, writeNumeric } from '../params';
import type { Runtime } from '../runtime/runtime';
import { mend } from '../text/bytes';
import { decimal } from '../text/decimal';
import type { Shortcut } from './regexp';
import { following, preceding } from './subject';
import type { PatternTree } from './tree';

const HIGH_SURROGATE = /[\ud800-\udbff]/;

/** Sets the parameters of `(#m)` and `(#b)` after a match. */
export class References {
  private readonly assign;
  private readonly begin: Slot;
  private readonly end: Slot;
  // The count of characters goes on from the last match, so that a global replacement stays linear.
  private text = '';
  private isPlain = true;
  private counted = 0;
  private count = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly tree: PatternTree,
    private readonly wholeMatch: boolean,
  ) {
    this.begin = runtime.params.slot('MBEGIN');
    this.end = runtime.params.slot('MEND');
    const assigner = (name: string): ((value: string | string[]) => void) =>
      compileAssign(runtime, name, undefined, false);
    this.assign = {
      whole: assigner('MATCH'),
      texts: assigner('match'),
      begins: assigner('mbegin'),
      ends: assigner('mend'),
    };
  }

  /** `known` is what a shortcut has cut out already. Its text is ASCII. */
  set(text: string, start: number, end: number, marks: readonly number[], known?: Shortcut['texts']): void {
    const { runtime, assign } = this;
    const base = runtime.options.kshArrays ? 0 : 1;
    if (known || this.text !== text) {
      this.text = text;
      this.isPlain = known !== undefined || !HIGH_SURROGATE.test(text);
      this.counted = this.count = 0;
    }
    if (this.wholeMatch) {
      assign.whole(known?.[0] ?? this.slice(start, end));
      writeNumeric(runtime, this.begin, this.indexOf(start) + base);
      writeNumeric(runtime, this.end, this.indexOf(end) + base - 1);
    }
    if (marks.length > 0) this.setBackreferences(marks, base, known);
  }

  private setBackreferences(marks: readonly number[], base: number, known?: Shortcut['texts']): void {
    const { assign } = this;
    const count = marks.length / 2;
    const texts = new Array<string>(count);
    const begins = new Array<string>(count);
    const ends = new Array<string>(count);
    for (let at = 0; at < count; at++) {
      const from = marks[2 * at] ?? -1;
      const to = marks[2 * at + 1] ?? -1;
      texts[at] = to < 0 ? '' : (known?.[2 * at + 2] ?? this.slice(from, to));
      begins[at] = decimal(to < 0 ? -1 : this.indexOf(from) + base);
      ends[at] = decimal(to < 0 ? -1 : this.indexOf(to) + base - 1);
    }
    assign.texts(texts);
    assign.begins(begins);
    assign.ends(ends);
  }

  private slice(start: number, end: number): string {
    const part = this.text.slice(start, end);
    return this.tree.bytes ? mend(part) : part;
  }

  private indexOf(at: number): number {
    if (this.isPlain) return at;
    for (; this.counted < at; this.count++) this.counted = following(this.text, this.counted);
    for (; this.counted > at; this.count--) this.counted = preceding(this.text, this.counted);
    return this.count;
  }
}
