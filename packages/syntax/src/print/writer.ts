/** Collects printed text, and lays it out on many lines or on one. */
export class Writer {
  private text = '';
  /** Here-documents that wait for the end of the line. */
  private documents = '';

  constructor(
    readonly multiline: boolean,
    private readonly indent: string,
    private depth: number,
  ) {}

  write(text: string): void {
    this.text += text;
  }

  hold(document: string): void {
    this.documents += `\n${document}`;
  }

  /** Starts a new line. On one line, `separator` stands for it. */
  newline(separator = '; '): void {
    this.text += this.multiline ? `${this.documents}\n${this.indent.repeat(this.depth)}` : separator;
    if (this.multiline) this.documents = '';
  }

  indented(write: () => void): void {
    this.depth++;
    write();
    this.depth--;
  }

  finish(): string {
    return this.text + this.documents;
  }
}
