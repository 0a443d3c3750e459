/** A half-open range of UTF-16 offsets in the source. Text that an alias supplied has the alias's range. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Spanned {
  readonly span: Span;
}
