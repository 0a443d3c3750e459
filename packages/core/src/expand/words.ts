import type { Word, WordPart } from '@zshkit/syntax';
import { LARGE } from '../runtime/budget';
import type { Runtime } from '../runtime/runtime';
import { type Context, PerDialect } from './context';
import { compileDirectWord, type DirectWord } from './direct';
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
  return expand.bind(
    undefined,
    new PerDialect(runtime, 'words', (context) => new Words(context, words, options)),
  );
}

/** Compiles one word, which adds its results to a list. */
export function compileWord(runtime: Runtime, word: Word, options?: WordOptions): (out: string[]) => void {
  const results = compileWords(runtime, [word], options);
  return (out) => {
    for (const result of results()) out.push(result);
    runtime.budget.checkElements(out.length);
  };
}

export function compileWordsIn(
  context: Context,
  words: readonly Word[],
  options: WordOptions,
): () => string[] {
  return expand.bind(undefined, { current: new Words(context, words, options) });
}

/** Every word has its substitutions done before any generates filenames. */
function expand({ current: words }: { readonly current: Words }): string[] {
  const out: string[] = [];
  let at = 0;
  for (let size = 0; size < LARGE; at++) {
    if (at === words.count) return out;
    const direct = words.directs[at];
    const text = direct?.read();
    if (text === undefined) break;
    if (text.length > 0 || direct?.isKept) out.push(text);
    size += text.length;
  }
  const fields = words.collector(out);
  for (; at < words.directs.length; at++) {
    if (fields.size < LARGE) words.emitter(at)(fields);
    else fields.holdDuring(words.emitter(at));
    fields.endWord();
  }
  return words.finish(fields);
}

/** The words of a command line, in one dialect. */
class Words {
  readonly directs: readonly (DirectWord | undefined)[];
  /** How many must be read directly to spare the rest of the work. An observer has to see that even with none. */
  readonly count: number;
  private readonly filenames: Filenames;
  private readonly emitters: (Emit | undefined)[];

  constructor(
    private readonly context: Context,
    private readonly words: readonly Word[],
    private readonly options: WordOptions,
  ) {
    const { dialect, observer } = context;
    const isArgument = options.assignment === true || dialect.magicEqualSubst;
    this.filenames = options.elements ? 'assignment' : isArgument ? 'argument' : 'leading';
    this.emitters = words.map(() => undefined);
    this.count = observer ? -1 : words.length;
    this.directs = words.map(({ parts, raw }) =>
      // A lone `=`, as in `[ $a = $b ]`, names no command.
      observer || (raw !== '=' && mayBeLive(parts, dialect, this.filenames))
        ? undefined
        : compileDirectWord(context, parts),
    );
  }

  collector(first: readonly string[]): Fields {
    const { runtime, observer } = this.context;
    const fields = observer?.collector() ?? new Fields(runtime.budget);
    if (first.length > 0) fields.addWords(first, 0, first.length, true);
    return fields;
  }

  emitter(at: number): Emit {
    return (this.emitters[at] ??= compileArgument(this.context, this.words[at]?.parts ?? [], this.filenames));
  }

  finish(fields: Fields): string[] {
    const { context, options } = this;
    const { runtime, observer } = context;
    observer?.collected(fields);
    runtime.budget.checkElements(fields.words.length);
    if (!fields.isLive) return fields.words as string[];
    const drafts = expandBracesAndFilenames(context, fields.words, this.filenames);
    const globs = options.glob !== false && runtime.options.glob;
    const results = globs ? generateAllFilenames(context, drafts) : drafts.map(draftText);
    if (results.length === 0 && drafts[0] !== undefined) options.onNoMatch?.(draftText(drafts[0]));
    return results;
  }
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
