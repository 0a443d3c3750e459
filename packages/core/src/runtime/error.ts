import type { Span } from '@zshkit/syntax';

export type ZshErrorCode = 'syntax' | 'expansion' | 'module' | 'denied' | 'limit';

/** A failure, in zsh's words. `span` is its place in the text that was being run or expanded. */
export class ZshError extends Error {
  override readonly name = 'ZshError';

  constructor(
    readonly code: ZshErrorCode,
    message: string,
    public span?: Span,
  ) {
    super(message);
  }
}

/** Unlike `instanceof`, this holds where a program has loaded two copies of core. */
export function isZshError(error: unknown): error is ZshError {
  return error instanceof Error && error.name === 'ZshError';
}

/** A script may recover from any failure but a limit. */
export function isCatchable(error: unknown): error is ZshError {
  return isZshError(error) && error.code !== 'limit';
}

/** The message of anything that was thrown. An engine's errors may be of another realm, so `instanceof` cannot tell. */
export function messageOf(error: unknown): string {
  const isError = typeof error === 'object' && error !== null && 'message' in error;
  return String(isError ? error.message : error);
}

export const isStackOverflow = (error: unknown): boolean =>
  !isZshError(error) && /call stack size|too much recursion|Stack overflow$/.test(messageOf(error));
