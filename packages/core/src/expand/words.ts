import type { Word, WordPart } from '@zshkit/syntax';
import { LARGE } from '../runtime/budget';
import type { Runtime } from '../runtime/runtime';
import { type Context, PerDialect } from './context';
import { compileDirectWord } from './direct';
import { draftText, type Emit, Fields } from './fields';
import { constantText, mayBeLive } from './liveness';
import { compileParts, type Filenames } from './parts';
import { expandBracesAndFilenames, generateAllFilenames } from './stages';

export interface WordOptions {
  /** False under `noglob`. */
  readonly glob?: boolean;
  /** Whether `name=~` expands as an assignment does, which it always does under MAGIC_EQUAL_SUBST. */
  readonly assignment?: boolean;
  /** The words are the elements of an array assignment, where `~` also expands after a colon. */
  readonly elements?: boolean;
  /** Gets the first of the patterns, where they have all matched nothing and left no word. */
  readonly onNoMatch?: (pattern: string) => void;
}

/** Compiles the words of a command line. Each call returns a new array. */
export function compileWords(
  runtime: Runtime,
  words: readonly Word[],
  options: WordOptions = {},
): () => string[] {
  const constants = words.map(({ parts }) => constantText(parts));
  if (constants.every((text) => text !== undefined)) return () => constants.slice();
  const code = new PerDialect(runtime, 'words', (context) => compileWordsIn(context, words, options));
  return () => code.current();
}

/** Compiles one word, which adds its results to a list. */
export function compileWord(runtime: Runtime, word: Word, options?: WordOptions): (out: string[]) => void {
  const expand = compileWords(runtime, [word], options);
  return (out) => {
    for (const result of expand()) out.push(result);
    runtime.budget.checkElements(out.length);
  };
}

/** Every word has its substitutions done before any generates filenames. */
export function compileWordsIn(
  context: Context,
  words: readonly Word[],
  options: WordOptions,
): () => string[] {
  const { runtime, dialect, observer } = context;
  const isArgument = options.assignment === true || dialect.magicEqualSubst;
  const filenames = options.elements ? 'assignment' : isArgument ? 'argument' : 'leading';
  const directs = words.map(({ parts, raw }) =>
    // A lone `=`, as in `[ $a = $b ]`, names no command.
    observer || (raw !== '=' && mayBeLive(parts, dialect, filenames))
      ? undefined
      : compileDirectWord(context, parts),
  );
  let emits: Emit[] | undefined;
  const finish = ({ words: live }: Fields): string[] => {
    const drafts = expandBracesAndFilenames(context, live, filenames);
    const globs = options.glob !== false && runtime.options.glob;
    const results = globs ? generateAllFilenames(context, drafts) : drafts.map(draftText);
    if (results.length === 0 && drafts[0] !== undefined) options.onNoMatch?.(draftText(drafts[0]));
    return results;
  };
  return () => {
    const out: string[] = [];
    let at = 0;
    let size = 0;
    for (let direct; size < LARGE && (direct = directs[at]); at++) {
      const text = direct.read();
      if (text === undefined) break;
      if (text.length > 0 || direct.isKept) out.push(text);
      size += text.length;
    }
    if (at === words.length && size < LARGE && !observer) return out;
    emits ??= words.map(({ parts }) => compileArgument(context, parts, filenames));
    const fields = observer?.collector() ?? new Fields(runtime.budget);
    if (out.length > 0) fields.addWords(out, 0, out.length, true);
    for (let emit; (emit = emits[at]); at++) {
      if (fields.size < LARGE) emit(fields);
      else fields.holdDuring(emit);
      fields.endWord();
    }
    observer?.collected(fields);
    runtime.budget.checkElements(fields.words.length);
    return fields.isLive ? finish(fields) : (fields.words as string[]);
  };
}

function compileArgument(context: Context, parts: readonly WordPart[], filenames: Filenames): Emit {
  const isLive = mayBeLive(parts, context.dialect, filenames);
  // Under KSH_TYPESET, what follows the `=` of an argument is one word, as in an assignment.
  const isAssignment = context.dialect.kshTypeset && filenames === 'argument';
  const value = isAssignment
    ? parts.findIndex((part) => part.type === 'Literal' && part.text.includes('='))
    : -1;
  if (value < 0) return compileParts(context, parts, isLive, filenames);
  const name = compileParts(context, parts.slice(0, value), isLive);
  const rest = compileParts({ ...context, single: true }, parts.slice(value), isLive, filenames);
  return (fields) => {
    name(fields);
    rest(fields);
  };
}
