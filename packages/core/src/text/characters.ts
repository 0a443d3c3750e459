import { explode, isAscii, mend } from './bytes';

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/;

/** A string indexed as zsh indexes it: by code point, or by byte where `multibyte` is false. */
export class Characters {
  readonly length: number;
  /** Absent where each UTF-16 unit is one character. */
  private readonly units: string | readonly string[] | undefined;

  constructor(
    readonly text: string,
    readonly multibyte: boolean,
  ) {
    if (multibyte) this.units = SURROGATE_PAIR.test(text) ? Array.from(text) : undefined;
    else this.units = isAscii(text) ? undefined : explode(text);
    this.length = (this.units ?? text).length;
  }

  /** From `start` up to but not including `end`; neither is negative. */
  slice(start: number, end: number): string {
    if (this.units === undefined) return this.text.slice(start, end);
    const part = this.units.slice(start, end);
    return typeof part === 'string' ? mend(part) : part.join('');
  }
}

const WORTH_KEEPING = 128;
const recent: Characters[] = [];

/** The last few long strings are remembered, so that a walk with `$s[i]` scans the string once. */
export function charactersOf(text: string, multibyte: boolean): Characters {
  if (text.length < WORTH_KEEPING) return new Characters(text, multibyte);
  for (const known of recent) if (known.text === text && known.multibyte === multibyte) return known;
  const characters = new Characters(text, multibyte);
  if (recent.unshift(characters) > 4) recent.pop();
  return characters;
}

export function lengthOf(text: string, multibyte: boolean): number {
  return charactersOf(text, multibyte).length;
}

/** Each character on its own. Join them with `mend(characters.join(''))`. */
export function splitCharacters(text: string, multibyte: boolean): string[] {
  return Array.from(multibyte ? text : explode(text));
}
