import type { Word } from '@zshkit/syntax';
import type { Runtime } from '../runtime/runtime';
import { type Context, PerDialect } from './context';
import { draftText, type Emit, Fields } from './fields';
import { constantText, mayBeLive } from './liveness';
import { compileParts, type Filenames } from './parts';
import { expandBracesAndFilenames, generateAllFilenames } from './stages';

export interface WordOptions {
  /** False under `noglob`. */
  readonly glob?: boolean;
  /** Whether `name=~` expands as an assignment does, which it always does under MAGIC_EQUAL_SUBST. */
  readonly assignment?: boolean;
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
  const filenames: Filenames = options.assignment || dialect.magicEqualSubst ? 'argument' : 'leading';
  const emits: Emit[] = words.map(({ parts }) =>
    compileParts(context, parts, mayBeLive(parts, dialect), filenames),
  );
  return () => {
    const fields = new Fields(runtime.budget);
    for (const emit of emits) {
      emit(fields);
      fields.endWord();
    }
    observer?.stage('substitution', fields.words.map(draftText));
    if (!fields.isLive) return fields.words as string[];
    const drafts = expandBracesAndFilenames(context, fields.words, filenames);
    const globs = options.glob !== false && runtime.options.glob;
    return globs ? generateAllFilenames(context, drafts) : drafts.map(draftText);
  };
}
