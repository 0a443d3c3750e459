import type { Integer } from '../params/value';
import type { CharacterSet } from './character-set';

/** The globbing flags in force at one place in a pattern. */
export interface Flags {
  /** `i`, `l` or `I`. */
  readonly letterCase: string;
  readonly backreferences: boolean;
  readonly wholeMatch: boolean;
  /** How many errors `(#a)` allows. */
  readonly errors: number;
  readonly multibyte: boolean;
}

export type Term = { readonly flags: Flags } & (
  | { readonly type: 'text'; readonly text: string }
  /** Without a set it is `?`. */
  | { readonly type: 'character'; readonly set?: CharacterSet }
  | { readonly type: 'star' | 'start' | 'end' }
  | { readonly type: 'number'; readonly low: Integer; readonly high: Integer }
  /** `capture` counts from 1, and is 0 for a group that is no backreference. */
  | { readonly type: 'group'; readonly branches: readonly Branch[]; readonly capture: number }
  | { readonly type: 'repeat'; readonly term: Term; readonly min: number; readonly max: number }
);

export interface Sequence {
  readonly terms: readonly Term[];
  /** The flags in force at its end. */
  readonly flags: Flags;
}

/** One side of a `|`, with whatever follows it after `~`. */
export interface Branch extends Sequence {
  readonly exclusions: readonly Sequence[];
}

export interface PatternTree {
  readonly branches: readonly Branch[];
  readonly captures: number;
  /** Whether some part counts bytes, so that the subject must be taken apart into them. */
  readonly bytes: boolean;
}
