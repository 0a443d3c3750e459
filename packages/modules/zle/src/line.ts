import { defineState, type Zsh } from '@zshkit/core';
import { MODULE } from './notation';

export interface Snapshot {
  readonly text: string;
  /** An index into the string. */
  readonly cursor: number;
}

/** It is state, so that what a widget's subshell does to it is undone. */
const LINE = defineState<Snapshot>(MODULE, 'line');

/** The text that is being edited. It may hold several lines. */
export class Line {
  constructor(private readonly zsh: Zsh) {}

  get snapshot(): Snapshot {
    return this.zsh.state(LINE).get('') ?? { text: '', cursor: 0 };
  }

  get text(): string {
    return this.snapshot.text;
  }

  get cursor(): number {
    return this.snapshot.cursor;
  }

  set cursor(cursor: number) {
    this.set(this.text, cursor);
  }

  get left(): string {
    return this.text.slice(0, this.cursor);
  }

  get right(): string {
    return this.text.slice(this.cursor);
  }

  /** Where the cursor's own line begins. */
  get lineStart(): number {
    return this.left.lastIndexOf('\n') + 1;
  }

  get lineEnd(): number {
    return `${this.text}\n`.indexOf('\n', this.cursor);
  }

  set(text: string, cursor = text.length): void {
    this.zsh.budget.checkString(text.length);
    this.zsh.state(LINE).set('', { text, cursor: Math.max(0, Math.min(cursor, text.length)) });
  }

  insert(text: string): void {
    this.replace(this.cursor, this.cursor, text);
  }

  /** Takes the two ends in either order, leaves the cursor after the new text, and returns the old. */
  replace(one: number, other: number, text = ''): string {
    const [start, end, before] = [Math.min(one, other), Math.max(one, other), this.text];
    this.set(before.slice(0, start) + text + before.slice(end), start + text.length);
    return before.slice(start, end);
  }
}
