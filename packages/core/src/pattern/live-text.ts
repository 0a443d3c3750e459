import type { Field, Piece } from '../expand/pieces';

/**
 * A word laid flat for scanning. `live` is as long as `text`, and repeats each character that may be special.
 * It has `INERT` for each quoted one, and a backslash only where that protects the next character.
 */
export interface LiveText {
  readonly text: string;
  readonly live: string;
}

const INERT = '\0';

const BARE_SPECIALS = /<\d*-\d*>|[\\<]/g;
const VALUE_SPECIALS = /\\[\\<>()|^#~[\]*?=!-]|<\d*-\d*>|[\\<{},]/g;
const SH_VALUE_SPECIALS = /\\[\\>^#~[\]*?=!-]|[\\<{},()|]/g;

export const sliceLive = ({ text, live }: LiveText, start: number, end?: number): LiveText => ({
  text: text.slice(start, end),
  live: live.slice(start, end),
});

function liveForm(found: string): string {
  if (found.length === 1) return INERT;
  return found.startsWith('<') ? found : `\\${INERT}`;
}

export function flatten(field: Field, shGlob: boolean): LiveText {
  let text = '';
  let live = '';
  for (const piece of field) {
    text += piece.text;
    if (piece.kind === 'quoted') live += INERT.repeat(piece.text.length);
    else if (piece.kind === 'bare') live += piece.text.replace(BARE_SPECIALS, liveForm);
    else live += piece.text.replace(shGlob ? SH_VALUE_SPECIALS : VALUE_SPECIALS, liveForm);
  }
  return { text, live };
}

/** Inside `${...}` a written `|` or `)` counts only after an open `(`, and under SH_GLOB none of them counts. */
export function asParameterPattern(field: Field, shGlob: boolean): Field {
  let depth = 0;
  const classify = (text: string): Piece => {
    const isInert = shGlob ? '(|)'.includes(text) : (text === '|' || text === ')') && depth === 0;
    if (!isInert) depth += text === '(' ? 1 : text === ')' ? -1 : 0;
    return { kind: isInert ? 'quoted' : 'bare', text };
  };
  return field.flatMap((piece) =>
    piece.kind === 'bare' ? piece.text.split(/([(|)])/).map(classify) : piece,
  );
}

/** Drops the backslashes that only protect. */
export function unprotect(word: LiveText): LiveText {
  if (!word.live.includes('\\')) return word;
  return {
    text: word.text.replace(/\\/g, (found, at: number) => (word.live[at] === '\\' ? '' : found)),
    live: word.live.replaceAll('\\', ''),
  };
}

/** The pieces that hold the characters from `start` up to `end`. */
export function sliceField(field: Field, start: number, end = Infinity): Piece[] {
  const pieces: Piece[] = [];
  let offset = 0;
  for (const { kind, text } of field) {
    const part = text.slice(Math.max(0, start - offset), Math.max(0, end - offset));
    if (part !== '') pieces.push({ kind, text: part });
    offset += text.length;
  }
  return pieces;
}
