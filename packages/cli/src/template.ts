// A template is no here-document: outside its substitutions, backslashes and backquotes are plain text.
import { createZsh, decodeText, isZshError, type Zsh } from '@zshkit/core';
import type { Runtime } from '@zshkit/core/internal';
import { isSyntaxError, parseQuotedText, type Span } from '@zshkit/syntax';
import { UsageError } from './invocation';

interface Request {
  /** For messages. */
  readonly file: string;
  readonly strict: boolean;
}

/** `$1`, `$$` and their kin mean nothing in a template, so they stay, as in "$5 each". */
const isSubstitution = (text: string): boolean => /^\$(?:[{([]|[#=+^~]*[\p{L}_])/u.test(text);
const HINT = 'write \\$ for a plain dollar sign';
const REFUSAL = `a template runs no command; ${HINT}`;

function failure({ file }: Request, text: string, at: number, message: string): UsageError {
  return new UsageError(message, 1, `${file}:${text.slice(0, at).split(/\r\n?|\n/).length}`);
}

function findSubstitutions(text: string, request: Request): Span[] {
  try {
    const spans = parseQuotedText(text.replaceAll('`', ' ')).map(({ span }) => span);
    return spans.filter(({ start, end }) => isSubstitution(text.slice(start, end)));
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
    // What follows a `$(` is read as commands, so the error itself may be far below.
    const opening = text.slice(0, error.span.end).search(/(?<!\\)\$\((?!\()/);
    if (opening >= 0) throw failure(request, text, opening, REFUSAL);
    throw failure(request, text, error.span.start, `${error.message}; ${HINT}`);
  }
}

function substitute(zsh: Zsh, text: string, { start, end }: Span, request: Request): string {
  try {
    return zsh.expandText(text.slice(start, end));
  } catch (error) {
    if (!isZshError(error)) throw error;

    const message = error.message.startsWith('prompt') ? 'a template has no prompt escapes' : REFUSAL;
    throw failure(request, text, start, error.code === 'denied' ? message : error.message);
  }
}

/** Just before a dollar sign, a backslash quotes that or another backslash. */
function unescaped(text: string, endsAtDollar: boolean): string {
  return text.replace(/\\+/g, (run, at: number) => {
    const next = text[at + run.length] ?? (endsAtDollar ? '$' : '');
    return next === '$' ? run.slice(0, run.length >> 1) : run;
  });
}

function fill({ host, budget, options }: Runtime, text: string, request: Request): string {
  // Core alone, with no files and no commands, has nothing that could run.
  const zsh = createZsh({
    host: { environment: host.environment, directory: host.directory },
    limits: budget.limits,
    options: { extendedGlob: options.extendedGlob, unset: options.unset && !request.strict },
  });
  let [filled, done] = ['', 0];
  for (const span of findSubstitutions(text, request)) {
    filled += unescaped(text.slice(done, span.start), true) + substitute(zsh, text, span, request);
    done = span.end;
  }
  return filled + unescaped(text.slice(done), false);
}

/** Gives the whole of the result, in the template's own encoding, or throws. */
export function fillTemplate(runtime: Runtime, bytes: Uint8Array, request: Request): string {
  const buffer = Buffer.from(bytes);
  const mark = buffer.length % 2 === 0 ? buffer.toString('hex', 0, 4) : '';
  const isUtf16 = /^(?:fffe(?!0000)|feff)/.test(mark);
  const ordered = (units: Buffer): Buffer => (mark.startsWith('feff') ? units.swap16() : units);
  const text = isUtf16 ? ordered(buffer).toString('utf16le') : decodeText(bytes);
  if (text.includes('$\0'))
    throw failure(
      request,
      text,
      0,
      'it looks like UTF-32, or UTF-16 with no byte-order mark; save it as UTF-8',
    );
  const filled = fill(runtime, text, request);
  return isUtf16 ? decodeText(ordered(Buffer.from(filled, 'utf16le'))) : filled;
}
