import type { Runtime } from '../runtime/runtime';
import { mend } from './bytes';
import { charactersOf, lengthOf } from './characters';
import { widthOf } from './width';

/** What one character counts for: 1, its width on a terminal, or 1 unless that width is 0. */
export type Measure = 'characters' | 'columns' | 'glyphs';

export interface Padding {
  readonly width: number;
  /** Repeated to fill the field. */
  readonly fill: string;
  /** Put once, next to the word. */
  readonly once: string;
}

/** Measures and cuts text in one unit. */
export class Ruler {
  private readonly multibyte: boolean;
  private readonly measure: Measure;

  constructor(runtime: Runtime, measure: Measure) {
    this.multibyte = runtime.multibyte;
    this.measure = this.multibyte ? measure : 'characters';
  }

  lengthOf(text: string): number {
    if (this.measure === 'characters') return lengthOf(text, this.multibyte);
    let length = 0;
    for (const character of text) length += this.sizeOf(character);
    return length;
  }

  /** Cuts after `length` units. A wide character across the cut goes to the first part. */
  cut(text: string, length: number): [string, string] {
    if (this.measure === 'characters') {
      const characters = charactersOf(text, this.multibyte);
      return [characters.slice(0, length), characters.slice(length, characters.length)];
    }
    let [at, left] = [0, length];
    for (const character of text) {
      if (left <= 0) break;
      left -= this.sizeOf(character);
      at += character.length;
    }
    return [text.slice(0, at), text.slice(at)];
  }

  head(text: string, length: number): string {
    return this.cut(text, length)[0];
  }

  tail(text: string, length: number): string {
    return this.cut(text, this.lengthOf(text) - length)[1];
  }

  private sizeOf(character: string): number {
    const width = Math.max(0, widthOf(character.codePointAt(0) ?? 0));
    return this.measure === 'glyphs' ? Math.min(width, 1) : width;
  }
}

function padLeft(ruler: Ruler, text: string, length: number, { width, fill, once }: Padding): string {
  const room = width - length;
  if (room <= 0) return ruler.tail(text, width);
  const rest = room - ruler.lengthOf(once);
  if (rest <= 0) return ruler.tail(once, room) + text;
  const unit = ruler.lengthOf(fill);
  if (unit === 0) return once + text;
  return (
    (rest % unit ? ruler.tail(fill, rest % unit) : '') + fill.repeat(Math.floor(rest / unit)) + once + text
  );
}

function padRight(ruler: Ruler, text: string, length: number, { width, fill, once }: Padding): string {
  const room = width - length;
  if (room <= 0) return ruler.head(text, width);
  const rest = room - ruler.lengthOf(once);
  if (rest <= 0) return text + ruler.head(once, room);
  const unit = ruler.lengthOf(fill);
  if (unit === 0) return text + once;
  return (
    text + once + fill.repeat(Math.floor(rest / unit)) + (rest % unit ? ruler.head(fill, rest % unit) : '')
  );
}

/** Pads or truncates. With both sides, each takes half of the word. */
export function pad(
  ruler: Ruler,
  text: string,
  left: Padding | undefined,
  right: Padding | undefined,
): string {
  const length = ruler.lengthOf(text);
  if (length === (left?.width ?? 0) + (right?.width ?? 0)) return text;
  if (!left?.width) return right?.width ? padRight(ruler, text, length, right) : text;
  if (!right?.width) return padLeft(ruler, text, length, left);
  const [first, second] = ruler.cut(text, length >> 1);
  return mend(
    padLeft(ruler, first, ruler.lengthOf(first), left) +
      padRight(ruler, second, ruler.lengthOf(second), right),
  );
}
