import type { Stream } from './files';

/** The terminal that a person types at, wherever the standard descriptors point. */
export interface Terminal {
  readonly stream: Stream;
  size(): { readonly columns: number; readonly lines: number } | undefined;
  /** Has keys arrive one by one and without echo, until the display is closed. `undefined` where it cannot. */
  openDisplay(): LineDisplay | undefined;
}

/** The place on a terminal where a line is edited. */
export interface LineDisplay {
  /** Waits for the next byte of a key; `undefined` once the terminal has gone. */
  readByte(): number | undefined;
  /** Replaces what was shown last. */
  show(view: LineView): void;
  /** Leaves what is shown where it is, and moves below it. */
  leave(): void;
  clearScreen(): void;
  close(): void;
}

/** Only the prompts may hold escape sequences. */
export interface LineView {
  readonly prompt: string;
  readonly rightPrompt: string;
  readonly beforeCursor: string;
  readonly afterCursor: string;
}
