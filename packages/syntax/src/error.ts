import type { Span } from './tree';

interface Details {
  readonly span: Span;
  readonly line: number;
  readonly incomplete?: boolean;
  readonly limit?: 'nesting' | 'sourceLength';
}

/** Text that zsh would refuse to read. `message` and `line` are the ones that zsh reports. */
export class ZshSyntaxError extends Error {
  override readonly name = 'ZshSyntaxError';
  readonly span: Span;
  readonly line: number;
  /** The text ended too early, so more of it might mend the error. */
  readonly incomplete: boolean;
  /** Set where the text may be valid, but nests too deeply or its aliases expand to too much. */
  readonly limit: 'nesting' | 'sourceLength' | undefined;

  constructor(message: string, details: Details) {
    super(message);
    this.span = details.span;
    this.line = details.line;
    this.incomplete = details.incomplete ?? false;
    this.limit = details.limit;
  }
}

const SHOWN = 20;

/** zsh shows the start of the offending token's first line. */
export function parseErrorNear(text: string): string {
  const line = text === '\n' ? '\\n' : (text.split('\n', 1)[0] ?? '');
  if (line === '') return 'parse error';
  return `parse error near \`${line.slice(0, SHOWN)}${line.length > SHOWN ? '...' : ''}'`;
}

/** Works across copies of this package, as `instanceof` does not. */
export function isSyntaxError(error: unknown): error is ZshSyntaxError {
  return error instanceof Error && error.name === 'ZshSyntaxError';
}
