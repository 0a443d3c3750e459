import type { LineDisplay, Zsh } from '@zshkit/core';
import { consoleOf } from '@zshkit/shell';
import type { Line } from './line';
import { caret } from './notation';

/** Before expansion. */
export type Prompts = () => readonly [left: string | undefined, right: string | undefined];

const PASTE_MODE = { on: '\x1b[?2004h', off: '\x1b[?2004l' };

/** Nothing in the line may act on the terminal. */
export const visible = (text: string): string =>
  text.replace(/[\0-\b\v-\x1f\x7f-\x9f]|[\udc80-\udcff]/gu, (character) =>
    character < '\x80' ? caret(character) : `<${(character.charCodeAt(0) & 0xff).toString(16)}>`,
  );

/** What the terminal shows of one edit. */
export class Screen {
  /** `$PREDISPLAY` and `$POSTDISPLAY` */
  before = '';
  after = '';
  /** Stands below the line until the next key. */
  message = '';
  private prompt = '';
  private rightPrompt = '';
  private shown = false;

  constructor(
    private readonly zsh: Zsh,
    private readonly display: LineDisplay,
    private readonly line: Line,
    private readonly prompts: Prompts,
  ) {}

  open(): void {
    this.expandPrompts();
    consoleOf(this.zsh).tell(PASTE_MODE.on);
  }

  expandPrompts(): void {
    const [left = '', right = ''] = this.prompts();
    this.prompt = consoleOf(this.zsh).expandPrompt(left);
    this.rightPrompt = consoleOf(this.zsh).expandPrompt(right);
  }

  draw(rightPrompt = this.rightPrompt): void {
    const { prompt, line, before, after, message } = this;
    const afterCursor = visible(line.right + after + (message && `\n${message}`));
    this.display.show({ prompt, rightPrompt, beforeCursor: visible(before + line.left), afterCursor });
    this.shown = true;
  }

  /** Moves below the line, so that output can follow. The next drawing starts afresh. */
  leave(): void {
    if (!this.shown) return;
    this.message = '';
    this.draw(this.zsh.options.transientRprompt ? '' : this.rightPrompt);
    this.display.leave();
    this.shown = false;
  }

  clear(): void {
    this.display.clearScreen();
    this.expandPrompts();
  }

  beep(): void {
    if (this.zsh.options.beep) consoleOf(this.zsh).tell('\x07');
  }

  close(): void {
    this.shown = true;
    this.leave();
    consoleOf(this.zsh).tell(PASTE_MODE.off);
  }
}
