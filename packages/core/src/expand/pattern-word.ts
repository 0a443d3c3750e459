import type { WordPart } from '@zshkit/syntax';
import { compilePattern, type Pattern, type PatternContext } from '../pattern';
import type { Runtime } from '../runtime/runtime';
import { detach } from '../text/memory';
import { type Context, PerDialect } from './context';
import { type Draft, draftField } from './fields';
import { constantText } from './liveness';
import type { Filenames } from './parts';
import type { Field } from './pieces';
import { compileDraft } from './single';

const LONGEST_KEPT = 1024;

/** A word that is used as a pattern. */
export class PatternWord {
  private readonly isFixed: boolean;
  private known: Pattern | undefined = undefined;
  private source: Field = [];

  constructor(
    private readonly runtime: Runtime,
    parts: readonly WordPart[],
    private readonly expand: () => Draft,
    private readonly how?: PatternContext,
  ) {
    this.isFixed = isFixed(parts);
  }

  pattern(): Pattern {
    const { known } = this;
    return this.isFixed && known?.isCurrent ? known : this.patternOf(this.expand());
  }

  private patternOf(word: Draft): Pattern {
    const { runtime, known, how } = this;
    const field = draftField(word);
    if (this.isFixed) return (this.known = compilePattern(runtime, field, how));
    // A pattern from a parameter is mostly the one from last time, which costs less to compare than to look up.
    if (known?.isCurrent && isSameField(field, this.source)) return known;
    if (typeof word === 'string' || field.some(({ text }) => text.length > LONGEST_KEPT))
      return compilePattern(runtime, field, how);
    const kept = field.map(({ kind, text }) => ({ kind, text: detach(text) }));
    this.known = compilePattern(runtime, kept, how);
    this.source = kept;
    return this.known;
  }
}

export function patternWord(runtime: Runtime, parts: readonly WordPart[]): PatternWord {
  const code = new PerDialect(runtime, 'single', (context) => compileDraft(context, parts, 'leading'));
  return new PatternWord(runtime, parts, () => code.current());
}

export function patternWordIn(
  context: Context,
  parts: readonly WordPart[],
  filenames: Filenames,
  how: PatternContext,
): PatternWord {
  return new PatternWord(context.runtime, parts, compileDraft(context, parts, filenames), how);
}

const isSameField = (one: Field, other: Field): boolean =>
  one.length === other.length &&
  one.every(({ kind, text }, at) => kind === other[at]?.kind && text === other[at].text);

/** Whether the parts give the same pieces every time. */
function isFixed(parts: readonly WordPart[]): boolean {
  return parts.every((part, at) => {
    if (part.type === 'DoubleQuoted') return constantText(part.parts, true) !== undefined;
    if (part.type === 'Literal') return at > 0 || !/^[~=]/.test(part.text);
    return part.type === 'Quoted' || part.type === 'DollarQuoted';
  });
}
