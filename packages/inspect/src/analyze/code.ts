import { isSyntaxError, parse, type Span } from '@zshkit/syntax';
import type { FlagKind } from './analysis';
import { visitList } from './commands';
import type { Scan } from './scan';

const DEEPEST = 8;

/** Gives `undefined` for a syntax error. */
export function parseOr<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (isSyntaxError(error)) return undefined;
    throw error;
  }
}

/** Text that `runner` runs as commands. Where it is fixed, it is analysed like the rest of the script. */
export function visitCode(
  scan: Scan,
  span: Span,
  code: string | undefined,
  kind: FlagKind,
  runner: string,
): void {
  const list = code === undefined || scan.depth >= DEEPEST ? undefined : parseOr(() => parse(code));
  if (list) {
    scan.flag(span, kind, `${runner} runs a fixed string as code; its commands are listed`);
    scan.inside(span, () => visitList(scan, list));
  } else {
    scan.unknown(
      span,
      kind,
      `${runner} runs code that ${code === undefined ? 'is not fixed' : 'cannot be read'}`,
    );
  }
}
