import type { ZshErrorCode } from '@zshkit/core';
import type { Span } from '@zshkit/syntax';

/** How a word became its result. It is plain data, and has either `words` or `error`. */
export interface Explanation {
  readonly word: string;
  readonly steps: readonly Step[];
  readonly words?: readonly string[];
  readonly error?: { readonly code: ZshErrorCode; readonly message: string; readonly span: Span };
}

/** Steps are in the order in which they happened, so an inner substitution comes before the rule that uses it. */
export type Step = SubstitutionStep | RuleStep | StageStep;

/** One level of nesting: a `${...}`, `$(...)` or `$((...))`. */
export interface SubstitutionStep {
  readonly type: 'substitution';
  readonly source: Excerpt;
  readonly steps: readonly Step[];
  /** Absent where it failed. */
  readonly value?: StepValue;
}

/** One of the rules that zshexpn(1) lists under "Parameter Expansion". */
export interface RuleStep {
  readonly type: 'rule';
  readonly number: number;
  readonly name: string;
  /** The parts of the word that asked for it. None where it acts unasked. */
  readonly sources: readonly Excerpt[];
  /** The value after it. */
  readonly value: StepValue;
  /** What it did and why, in a sentence. */
  readonly note?: string;
}

/** What happens to whole words. */
export interface StageStep {
  readonly type: 'stage';
  readonly name:
    | 'Command substitution'
    | 'Arithmetic expansion'
    | 'Words formed'
    | 'Brace expansion'
    | 'Filename expansion'
    | 'Filename generation';
  readonly value: StepValue;
  readonly note?: string;
}

export interface Excerpt {
  readonly text: string;
  /** Absent for what is not written in the word, such as a substitution that `(e)` found in a value. */
  readonly span?: Span;
}

export type StepValue =
  | { readonly type: 'unset' }
  | { readonly type: 'scalar'; readonly text: string }
  | { readonly type: 'array' | 'words'; readonly elements: readonly string[] }
  | { readonly type: 'association'; readonly entries: readonly (readonly [string, string])[] };
