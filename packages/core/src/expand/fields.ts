import { type Budget, LARGE } from '../runtime/budget';
import { type Census, type Keeper, WORD_BYTES } from '../runtime/storage';
import { concat } from '../text/bytes';
import { type Field, type Piece, quoted, textOf } from './pieces';

/** A word after substitution. It is a plain string unless some of its characters are live. */
export type Draft = string | Field;

export const draftText = (draft: Draft): string => (typeof draft === 'string' ? draft : textOf(draft));
export const draftField = (draft: Draft): Field => (typeof draft === 'string' ? [quoted(draft)] : draft);

export const hasEmpty = (words: readonly string[]): boolean => words.some((word) => word.length === 0);

const LONG_LIST = 1000;

export const UNKEPT: Field = [];

/** Collects the words that the parts of a word make. An empty word is dropped unless something keeps it. */
export class Fields implements Keeper {
  words: Draft[] = [];
  /** Whether any word has live characters. */
  isLive = false;
  /** Whether the last substitution gave an array. It decides what a nested substitution is. */
  isArray = false;
  /** Whether the last substitution gave no word at all, as `"$@"` can. */
  vanished = false;
  /** How many words begin where the word began: one, unless RC_EXPAND_PARAM multiplied that beginning. */
  firstWords = 1;
  /** The characters of the words so far, and how many of them the budget has heard of. */
  size = 0;
  private reported = 0;
  private text = '';
  private pieces: Piece[] | undefined = undefined;
  private isKept = false;
  private keptOutsideQuotes = true;

  /** With `listsUnkept`, an empty word is listed as `UNKEPT`, since text may yet be put before it. */
  constructor(
    readonly budget: Budget,
    private readonly listsUnkept = false,
  ) {}

  append(text: string): void {
    this.grow(text.length);
    if (this.text.length === 0) {
      this.text = text;
    } else {
      this.budget.checkString(this.text.length + text.length);
      this.text = concat(this.text, text);
    }
  }

  appendPiece(piece: Piece): void {
    if (piece.kind === 'quoted') {
      this.append(piece.text);
    } else if (piece.text !== '') {
      this.grow(piece.text.length + WORD_BYTES);
      this.flush().push(piece);
      this.isLive = true;
    }
  }

  appendDraft(draft: Draft): void {
    if (typeof draft === 'string') this.append(draft);
    else for (const piece of draft) this.appendPiece(piece);
  }

  /** Makes the current word stay even if it is empty. */
  keep(): void {
    this.isKept = true;
  }

  openQuote(): void {
    this.keptOutsideQuotes = this.isKept;
    this.isKept = true;
  }

  /** Quotes keep an empty word, unless all that they hold is an array of no elements. */
  closeQuote(afterParameter: boolean): void {
    this.isKept = afterParameter && this.vanished ? this.keptOutsideQuotes : true;
  }

  /** Takes the word so far, to be put before each element of an array. */
  takeWord(): Draft | undefined {
    const draft = this.pieces ? this.flush() : this.text.length > 0 || this.isKept ? this.text : undefined;
    this.text = '';
    this.pieces = undefined;
    this.isKept = false;
    this.keptOutsideQuotes = true;
    return draft;
  }

  endWord(): void {
    const draft = this.takeWord();
    if (draft !== undefined) this.words.push(draft);
    else if (this.listsUnkept) this.words.push(UNKEPT);
  }

  /** Adds whole words between two others. */
  addWords(words: readonly string[], from: number, to: number, keepEmpty: boolean): void {
    this.budget.checkElements(this.words.length + to - from);
    this.budget.spend(to - from);
    // A long list is copied once, with room for the word before it and the word after.
    if (
      to - from > LONG_LIST &&
      this.words.length <= from &&
      to < words.length &&
      (keepEmpty || !hasEmpty(words))
    ) {
      this.grow(words.reduce((size, word) => size + word.length, 0));
      const all: Draft[] = words.slice(from - this.words.length, to + 1);
      this.words.forEach((word, at) => (all[at] = word));
      all.pop();
      this.words = all;
      return;
    }
    for (let at = from; at < to; at++) {
      const word = words[at] ?? '';
      if (keepEmpty || word.length > 0) this.words.push(word);
      this.size += word.length;
    }
    this.grow(0);
  }

  /** Runs `emit`, which may run any script, while the words so far count as stored. */
  holdDuring(emit: Emit): void {
    this.budget.holding(this, emit.bind(undefined, this));
  }

  count(census: Census): void {
    census.bytes += this.size + this.words.length * WORD_BYTES;
  }

  private grow(length: number): void {
    if ((this.size += length) - this.reported >= LARGE) this.report();
  }

  private report(): void {
    const { budget } = this;
    budget.owe(this.size - this.reported);
    this.reported = this.size;
    budget.holding(this, budget.spend.bind(budget, 0));
  }

  private flush(): Piece[] {
    const pieces = (this.pieces ??= []);
    if (this.text.length > 0) pieces.push(quoted(this.text));
    this.text = '';
    return pieces;
  }
}

/** Adds what one part of a word expands to. */
export type Emit = (fields: Fields) => void;
