import type { Interface } from 'node:readline';
import { encodeText, type LineDisplay, type LineView, type Stream } from '@zshkit/core';
import { orNothing } from './errors';
import { requireLate } from './lazy';

const readline = (): typeof import('node:readline') =>
  requireLate()('node:readline') as typeof import('node:readline');
const streams = (): typeof import('node:stream') =>
  requireLate()('node:stream') as typeof import('node:stream');

const [LINE_FEED, RETURN] = [10, 13];

/** What node:readline draws from. `prevRows` is how far below the start of the prompt it left the cursor. */
type Drawing = Omit<Interface, 'line' | 'cursor'> & { line: string; cursor: number; prevRows?: number };

/** Has node:readline lay out and redraw a line. It gets no input, since its own reading is asynchronous. */
export class ReadlineDisplay implements LineDisplay {
  private readonly output: NodeJS.WritableStream & { columns?: number };
  private readonly drawing: Drawing;
  private unwritten = '';

  constructor(
    private readonly stream: Stream,
    private readonly columns: () => number,
    private readonly restoreMode: () => void,
  ) {
    const { PassThrough } = streams();
    const write = (text: string): boolean => Boolean((this.unwritten += text));
    this.output = Object.assign(new PassThrough(), { write });
    this.drawing = readline().createInterface({
      input: new PassThrough(),
      output: this.output,
      terminal: true,
    });
  }

  /** The terminal's mode has exchanged these two. */
  readByte(): number | undefined {
    const buffer = new Uint8Array(1);
    if (!orNothing(() => this.stream.read(buffer))) return undefined;
    return buffer[0] === LINE_FEED ? RETURN : buffer[0] === RETURN ? LINE_FEED : buffer[0];
  }

  show({ prompt, rightPrompt, beforeCursor, afterCursor }: LineView): void {
    const { drawing } = this;
    this.followResize();
    drawing.setPrompt(prompt);
    drawing.line = beforeCursor + afterCursor;
    drawing.cursor = beforeCursor.length;
    drawing.prompt(true);
    if (rightPrompt !== '') this.showRightPrompt(rightPrompt);
    this.flush();
  }

  leave(): void {
    const { drawing } = this;
    const end = this.positionAt(drawing.line.length);
    readline().moveCursor(this.output, 0, end.rows - drawing.getCursorPos().rows);
    // A line that fills its last row has brought the cursor to the next one already.
    this.unwritten += end.cols === 0 && end.rows > 0 && !drawing.line.endsWith('\n') ? '\r' : '\r\n';
    this.forget();
  }

  clearScreen(): void {
    readline().cursorTo(this.output, 0, 0);
    readline().clearScreenDown(this.output);
    this.forget();
  }

  close(): void {
    this.drawing.close();
    this.restoreMode();
  }

  /** A terminal wraps its lines anew when its width changes. */
  private followResize(): void {
    const columns = this.columns();
    if (columns === this.output.columns) return;
    this.output.columns = columns;
    if (this.drawing.prevRows !== undefined) this.drawing.prevRows = this.drawing.getCursorPos().rows;
  }

  /** It stands on the first row of the line, while that leaves room. */
  private showRightPrompt(text: string): void {
    const { drawing, output } = this;
    const cursor = drawing.getCursorPos();
    const { rows } = this.positionAt(0);
    const end = this.positionAt(`${drawing.line}\n`.indexOf('\n'));
    const column = this.columns() - 1 - this.widthOf(text);
    if (end.rows > rows || end.cols >= column) return;
    readline().moveCursor(output, column - cursor.cols, rows - cursor.rows);
    output.write(text);
    readline().cursorTo(output, cursor.cols);
    readline().moveCursor(output, 0, cursor.rows - rows);
  }

  private widthOf(text: string): number {
    const prompt = this.drawing.getPrompt();
    this.drawing.setPrompt(text);
    const { cols, rows } = this.positionAt(0);
    this.drawing.setPrompt(prompt);
    return rows > 0 ? Infinity : cols;
  }

  private positionAt(index: number): { rows: number; cols: number } {
    const { cursor } = this.drawing;
    this.drawing.cursor = index;
    const position = this.drawing.getCursorPos();
    this.drawing.cursor = cursor;
    return position;
  }

  private forget(): void {
    this.drawing.prevRows = undefined;
    this.flush();
  }

  /** One write for each redraw keeps it from flickering. */
  private flush(): void {
    const bytes = encodeText(this.unwritten);
    this.unwritten = '';
    orNothing(() => {
      for (let at = 0; at < bytes.length;) at += this.stream.write(bytes.subarray(at));
    });
  }
}
