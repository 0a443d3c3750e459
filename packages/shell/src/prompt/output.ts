import { displayWidth, LARGE, mend, type Runtime, splitCharacters, WORD_BYTES } from '@zshkit/core/internal';

/** Text, or a sequence for the terminal, which takes only the columns that `%G` gave it. */
interface Piece {
  readonly text: string;
  readonly glitches?: number;
}

export interface Truncation {
  readonly side: 'left' | 'right';
  readonly limit: number;
  /** What stands in for the part that is cut. */
  readonly marker: string;
}

const TAB_STOP = 8;

/** The expanded prompt so far. */
export class PromptOutput {
  /** How many `%{` are open. */
  hidden = 0;
  private pieces: Piece[] = [];
  private size = 0;

  constructor(private readonly runtime: Runtime) {}

  /** A place to truncate from later. */
  get mark(): number {
    return this.pieces.length;
  }

  add(text: string): void {
    this.push(this.hidden > 0 ? { text, glitches: 0 } : { text });
  }

  addSequence(text: string, glitches = 0): void {
    this.push({ text, glitches });
  }

  toString(): string {
    return mend(this.pieces.map(({ text }) => text).join(''));
  }

  /** The cursor's column on a terminal that is `columns` wide. */
  column(columns: number): number {
    let column = 0;
    for (const piece of this.characters(this.pieces)) {
      const shown = piece.glitches === undefined ? piece.text : undefined;
      const width = shown === '\t' ? TAB_STOP - (column % TAB_STOP) : this.widthOf(piece);
      column = shown === '\n' ? 0 : column + width;
      if (column > columns) column = width;
    }
    return column === columns ? 0 : column;
  }

  /** Cuts what came after `mark`. Sequences for the terminal survive, since later text may depend on them. */
  truncate(mark: number, { side, limit, marker }: Truncation): void {
    const region = this.characters(this.pieces.splice(mark));
    const width = region.reduce((sum, piece) => sum + this.widthOf(piece), 0);
    const room = limit - displayWidth(this.runtime, marker);
    let kept = region;
    if (width > limit && room <= 0) kept = [{ text: marker }];
    else if (width > limit) {
      const at = this.indexAfter(region, side === 'left' ? width - room : room);
      const [before, after] = [region.slice(0, at), region.slice(at)];
      const sequences = (side === 'left' ? before : after).filter(({ glitches }) => glitches !== undefined);
      kept =
        side === 'left'
          ? [{ text: marker }, ...sequences, ...after]
          : [...before, { text: marker }, ...sequences];
    }
    for (const piece of kept) this.pieces.push(piece);
  }

  private push(piece: Piece): void {
    this.runtime.budget.checkString((this.size += piece.text.length));
    // No census sees the pieces, so now and then all of them are asked for at once.
    const count = this.pieces.push(piece);
    if (count % LARGE === 0) this.runtime.budget.allocate(count * WORD_BYTES * 2);
  }

  private indexAfter(pieces: readonly Piece[], width: number): number {
    let remaining = width;
    const at = pieces.findIndex((piece) => remaining <= 0 || ((remaining -= this.widthOf(piece)), false));
    return at < 0 ? pieces.length : at;
  }

  private widthOf({ text, glitches }: Piece): number {
    return glitches ?? displayWidth(this.runtime, text);
  }

  private characters(pieces: readonly Piece[]): Piece[] {
    this.runtime.budget.spend(this.size);
    return pieces.flatMap((piece) =>
      piece.glitches === undefined
        ? splitCharacters(this.runtime, piece.text).map((text) => ({ text }))
        : piece,
    );
  }
}
