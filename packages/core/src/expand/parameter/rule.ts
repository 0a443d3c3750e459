import { isArray, type Value } from '../../params/value';
import { mapWords } from '../../text/words';
import type { Expansion } from './expansion';
import type { Site } from './site';

export type Step = (value: Value, expansion: Expansion) => Value;

/** A whole substitution. It leaves what it knows about the value in `expansion`. */
export type Evaluate = (expansion: Expansion) => Value;

/** One of the rules that zshexpn(1) lists under "Parameter Expansion", with its number and name there. */
export interface Rule {
  readonly number: number;
  readonly name: string;
  /** The flags that can ask for it. */
  readonly flags?: string;
  /** Without it, the rule applies where one of its flags is given. */
  appliesTo?(site: Site): boolean;
  compile(site: Site): Step;
}

/** A step that changes each word on its own. */
export function eachWord({ runtime }: Site, change: (word: string) => string): Step {
  return (value) => {
    if (isArray(value)) return mapWords(runtime, value, change);
    runtime.budget.allocate(value.length);
    return change(value);
  };
}

/** An array of no elements counts as one empty word, unless `[@]` or RC_EXPAND_PARAM lets it vanish. */
export function orEmptyWord(site: Site, value: Value, expansion: Expansion): Value {
  return isArray(value) && value.length === 0 && !expansion.separate && !site.distributes ? [''] : value;
}
