import { isSyntaxError, type ParseOptions, parseQuotedText, parseWords } from '@zshkit/syntax';
import type { Options } from '../options/names';
import { Cache } from '../runtime/cache';
import type { Runtime } from '../runtime/runtime';
import { compileQuoted } from './single';
import { compileWords } from './words';

// Expansion of text that has not been parsed yet.

const CACHED_TEXTS = 512;
const LONGEST_CACHED = 4096;

export function parseOptions(runtime: Runtime): ParseOptions {
  return (
    runtime.interpreter?.parseOptions() ?? {
      options: runtime.options,
      namespaces: runtime.features.language.nestedNames ? 'nested' : undefined,
      maxNesting: runtime.budget.limits.nesting,
      onProgress: runtime.budget.watchParse(),
    }
  );
}

/** Parses with this shell's options and limits, and reports a syntax error as this shell's own. */
export function parseWith<T>(
  runtime: Runtime,
  text: string,
  parse: (text: string, options: ParseOptions) => T,
): T {
  if (text.length > runtime.budget.limits.sourceLength) throw runtime.budget.exceeded('sourceLength');
  try {
    return parse(text, parseOptions(runtime));
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
    if (error.limit) throw runtime.budget.exceeded(error.limit);
    throw runtime.error(error.message, { code: 'syntax', span: error.span });
  }
}

/** Remembers what each text compiled to, for as long as the options that it was parsed under stand. */
export class TextCache<T> {
  private readonly known = new Cache<string, { options: Options; code: T }>(CACHED_TEXTS);

  constructor(
    private readonly runtime: Runtime,
    private readonly compile: (text: string) => T,
  ) {}

  get(text: string): T {
    const { options } = this.runtime;
    const known = this.known.get(text);
    if (known?.options === options) return known.code;
    const code = this.compile(text);
    if (text.length <= LONGEST_CACHED) this.known.set(text, { options, code });
    return code;
  }
}

export function compileWordSource(runtime: Runtime, source: string): () => string[] {
  return compileWords(runtime, parseWith(runtime, source, parseWords));
}

const wordCache = (runtime: Runtime): TextCache<() => string[]> =>
  new TextCache(runtime, (source) => compileWordSource(runtime, source));

const textCache = (runtime: Runtime): TextCache<() => string> =>
  new TextCache(runtime, (text) => compileQuoted(runtime, parseWith(runtime, text, parseQuotedText)));

/** Expands the words of a command line. */
export const expandWords = (runtime: Runtime, source: string): string[] =>
  runtime.state(wordCache).get(source)();

export const hasSubstitution = (text: string): boolean => /[$`\\]/.test(text);

/** Expands text as the body of a here-document. */
export function expandText(runtime: Runtime, text: string): string {
  return hasSubstitution(text) ? runtime.state(textCache).get(text)() : text;
}
