import type { Node, WordPart } from '@zshkit/syntax';
import type { Value } from '../params/value';
import type { Fields } from './fields';
import type { Rule } from './parameter/rule';
import type { Site } from './parameter/site';

/** What a word goes through after its substitutions, in the manual's names. */
export type Stage = 'brace expansion' | 'filename expansion' | 'filename generation';

/** Watches an expansion. Words are compiled for it specially, so it costs nothing where there is none. */
export interface Observer {
  /** Brackets the evaluation of one substitution. The value is absent where it failed. */
  enter(part: WordPart): void;
  leave(part: WordPart, value: Value | undefined): void;
  rule(rule: Rule, site: Site, before: Value, after: Value, isSet: boolean): void;
  /** Rule 24 acts as words are collected, so the observer supplies the collector and sees it when it is full. */
  collector(): Fields;
  collected(fields: Fields): void;
  stage(stage: Stage, words: readonly string[]): void;
}

let watched: WeakMap<Node, Observer> | undefined;

/** Subscripts and arithmetic compile their parts with no context to hand on, so those find their observer here. */
export function observe(part: Node, observer: Observer): void {
  (watched ??= new WeakMap()).set(part, observer);
}

export const observerOf = ([first]: readonly WordPart[]): Observer | undefined =>
  first && watched?.get(first);

/** Brackets `evaluate` for the observer, if there is one. */
export function observed<A extends unknown[]>(
  observer: Observer | undefined,
  part: WordPart,
  evaluate: (...args: A) => Value,
): (...args: A) => Value {
  if (!observer) return evaluate;
  return (...args) => {
    let value: Value | undefined;
    observer.enter(part);
    try {
      return (value = evaluate(...args));
    } finally {
      observer.leave(part, value);
    }
  };
}
