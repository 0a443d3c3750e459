/**
 * How far the characters of a piece are special:
 * - `bare` is unquoted source text. Its braces, tildes and pattern characters are live; a backslash is ordinary.
 * - `pattern` is a value under GLOB_SUBST. Its tildes and pattern characters are live, and a backslash protects
 *   a special character after it but stays in the text.
 * - `quoted` is everything else, and stands for itself.
 */
export type PieceKind = 'bare' | 'pattern' | 'quoted';

export interface Piece {
  readonly kind: PieceKind;
  readonly text: string;
}

/** A word between substitution and filename generation. With no piece at all it is an empty word to be removed. */
export type Field = readonly Piece[];

export const bare = (text: string): Piece => ({ kind: 'bare', text });
export const quoted = (text: string): Piece => ({ kind: 'quoted', text });
export const pattern = (text: string): Piece => ({ kind: 'pattern', text });

/** Quote removal. */
export function textOf(field: Field): string {
  let text = '';
  for (const piece of field) text += piece.text;
  return text;
}
