import type { Context } from '../lexer/extent';

/** How the characters of a stretch of text are read. */
export interface Quoting {
  /** The characters that a backslash protects; all of them if absent. */
  readonly escapes?: string;
  /** Whether a `"` opens a quotation, closes the present one or is an ordinary character. */
  readonly doubleQuote: 'opens' | 'closes' | 'ordinary';
  /** Single quotes are ordinary characters. */
  readonly quoted: boolean;
  /** There are real double quotes around, not only text that is read like them. */
  readonly inDoubleQuotes?: boolean;
  /** `<(...)` and `>(...)` are substitutions. */
  readonly processes?: boolean;
  /** The result may be read again as a pattern, where the backslash left by `\\` is live. */
  readonly subscript?: boolean;
}

export const WORD: Quoting = { doubleQuote: 'opens', quoted: false, processes: true };
/** The operands of an unquoted `${...}`, and the patterns of any. */
export const UNQUOTED: Quoting = { doubleQuote: 'opens', quoted: false };
export const DOUBLE_QUOTES: Quoting = {
  escapes: '$`\\"',
  doubleQuote: 'closes',
  quoted: true,
  inDoubleQuotes: true,
};
/** Here-documents and arithmetic. */
export const TEXT: Quoting = { escapes: '$`\\', doubleQuote: 'ordinary', quoted: true };

const OPERAND_IN_TEXT: Quoting = { escapes: '$`\\}', doubleQuote: 'opens', quoted: true };
const OPERAND_IN_QUOTES: Quoting = {
  escapes: '$`\\}"',
  doubleQuote: 'opens',
  quoted: true,
  inDoubleQuotes: true,
};

/** The quoting of `word` in a `${name:-word}` that stands in `outer`. */
export function operandQuoting(outer: Quoting): Quoting {
  if (!outer.quoted) return UNQUOTED;
  return outer.inDoubleQuotes ? OPERAND_IN_QUOTES : OPERAND_IN_TEXT;
}

export function contextOf({ quoted, inDoubleQuotes, subscript }: Quoting): Context {
  if (!quoted) return 'unquoted';
  return inDoubleQuotes || subscript ? 'double' : 'text';
}
