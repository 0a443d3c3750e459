import { explode, type Ifs, isAscii, mend } from '@zshkit/core/internal';

const BACKSLASH = 92;
const ASCII = 128;
const [SEPARATOR, WHITESPACE] = [1, 2];

const classTables = new WeakMap<Ifs, Uint8Array>();

/** The class of each ASCII character, and after those whether any other is a separator. */
function classesOf(ifs: Ifs): Uint8Array {
  let classes = classTables.get(ifs);
  if (!classes) {
    classes = new Uint8Array(ASCII + 1);
    if (!isAscii(ifs.text)) classes[ASCII] = SEPARATOR;
    for (const character of ifs.text)
      if (isAscii(character))
        classes[character.charCodeAt(0)] = ifs.isWhitespace(character) ? WHITESPACE : SEPARATOR;
    classTables.set(ifs, classes);
  }
  return classes;
}

/** Takes a line apart as `read` does, one field at a time. */
export class Fields {
  /** Whether the last field reached the end of the line. */
  exhausted = false;
  private readonly text: string;
  private readonly classes: Uint8Array;
  private readonly wide: boolean;
  private readonly escapes: boolean;
  private at = 0;
  /** Whether a separator that is not whitespace would end an empty field, and not belong to the gap before it. */
  private separated = true;

  constructor(
    line: string,
    private readonly ifs: Ifs,
    raw: boolean,
  ) {
    this.classes = classesOf(ifs);
    this.wide = this.classes[ASCII] === SEPARATOR;
    this.text = this.wide && !ifs.multibyte ? explode(line) : line;
    this.escapes = !raw && line.includes('\\');
  }

  next(): string {
    const { text, classes, escapes, wide } = this;
    this.skipGap();
    const start = this.at;
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (escapes && code === BACKSLASH) end++;
      else if (code < ASCII ? classes[code] : wide && this.classAt(end)) break;
    }
    this.exhausted = end >= text.length;
    this.separated = this.classAt(end) === SEPARATOR;
    this.at = this.after(end);
    return this.clean(text.slice(start, end));
  }

  /** All that is left, without the whitespace around it. */
  rest(): string {
    this.skipGap();
    const text = this.clean(this.text.slice(this.at));
    let end = text.length;
    while (end > 0 && this.classes[Math.min(text.charCodeAt(end - 1), ASCII)] === WHITESPACE) end--;
    return text.slice(0, end);
  }

  private skipGap(): void {
    for (let kind; (kind = this.classAt(this.at)) !== 0; this.at = this.after(this.at)) {
      if (kind === WHITESPACE) continue;
      if (this.separated) return;
      this.separated = true;
    }
  }

  private after(at: number): number {
    return at + (this.wide && (this.text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
  }

  private classAt(at: number): number {
    if (at >= this.text.length) return 0;
    const code = this.text.charCodeAt(at);
    if (code < ASCII) return this.classes[code] ?? 0;
    return this.wide && this.ifs.isSeparator(this.text.slice(at, this.after(at))) ? SEPARATOR : 0;
  }

  private clean(field: string): string {
    const text = this.escapes ? field.replace(/\\(.?)/gs, '$1') : field;
    return this.wide ? mend(text) : text;
  }
}
