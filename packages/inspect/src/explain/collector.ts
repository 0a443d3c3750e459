import { draftText, Fields } from '@zshkit/core/internal';

/** Collects words as the pipeline's own collector does, and remembers where rule 24 dropped an empty one. */
export class Collector extends Fields {
  /** Places in the list that has the dropped words too, from 0. */
  readonly removed: number[] = [];

  override endWord(): void {
    this.watch(() => super.endWord());
  }

  override addWords(words: readonly string[], from: number, to: number, keepEmpty: boolean): void {
    for (let at = from; at < to; at++) this.watch(() => super.addWords(words, at, at + 1, keepEmpty));
  }

  get kept(): string[] {
    return this.words.map(draftText);
  }

  get formed(): string[] {
    const [removed, kept] = [new Set(this.removed), this.kept.reverse()];
    return Array.from({ length: kept.length + removed.size }, (_, at) =>
      removed.has(at) ? '' : (kept.pop() ?? ''),
    );
  }

  private watch(addWord: () => void): void {
    const count = this.words.length;
    addWord();
    if (this.words.length === count) this.removed.push(count + this.removed.length);
  }
}
