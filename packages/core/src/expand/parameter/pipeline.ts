import type { Value } from '../../params/value';
import { LARGE } from '../../runtime/budget';
import { isZshError } from '../../runtime/error';
import { observed } from '../observer';
import type { Expansion } from './expansion';
import type { Evaluate, Rule, Step } from './rule';
import * as lists from './rules/lists';
import * as lookup from './rules/lookup';
import * as measures from './rules/measures';
import { modifiers } from './rules/modifiers';
import { reEvaluation } from './rules/re-evaluation';
import * as splitting from './rules/splitting';
import * as text from './rules/text';
import type { Site } from './site';

/**
 * The manual's rules, in the order in which zsh really applies them. That is not quite the order of their
 * numbers: nested subscripts see the array before quotes join it, a single word is joined before it could be
 * sorted, and padding counts the text that `(e)` has yet to expand. Rule 24, empty argument removal, needs the
 * whole word, so `Fields` applies it. The list is made late, because some rules import this file in their turn.
 */
const allRules = (): readonly Rule[] => [
  lookup.nestedSubstitution,
  lookup.internalParameterFlags,
  lookup.parameterSubscripting,
  lookup.parameterNameReplacement,
  lookup.nestedParameterNameReplacement,
  lookup.nestedSubscripting,
  splitting.doubleQuotedJoining,
  modifiers,
  measures.characterEvaluation,
  measures.length,
  splitting.forcedJoining,
  splitting.simpleWordSplitting,
  text.caseModification,
  text.escapeSequenceReplacement,
  text.quoteApplication,
  text.directoryNaming,
  text.visibilityEnhancement,
  splitting.lexicalWordSplitting,
  splitting.semanticJoining,
  lists.uniqueness,
  lists.ordering,
  lists.rcExpandParam,
  measures.padding,
  reEvaluation,
];

const appliesTo = (rule: Rule, site: Site): boolean =>
  rule.appliesTo?.(site) ?? site.flags.has(rule.flags ?? '');

function compileRule(rule: Rule, site: Site): Step {
  const step = rule.compile(site);
  const { observer } = site.context;
  if (!observer) return step;
  return (before, expansion) => {
    const after = step(before, expansion);
    observer.rule(rule, site, before, after, expansion.isSet);
    return after;
  };
}

/** One step may take long, and an operator's word may run any script while the value waits. */
function stepOnLarge({ runtime: { budget } }: Site, step: Step, value: Value, expansion: Expansion): Value {
  budget.checkTime();
  return budget.holding(value, step.bind(undefined, value, expansion));
}

/** Strings together the rules that this expansion needs, and no others. */
export function compileParameter(site: Site): Evaluate {
  const steps = allRules()
    .filter((rule) => appliesTo(rule, site))
    .map((rule) => compileRule(rule, site));
  const separate = site.flags.has('@');
  return observed(site.context.observer, site.node, (expansion: Expansion) => {
    let value: Value = '';
    expansion.separate = separate || splitting.cannotJoin(site);
    try {
      for (let at = 0, step; (step = steps[at]); at++)
        value = value.length < LARGE ? step(value, expansion) : stepOnLarge(site, step, value, expansion);
      if (value.length >= LARGE) site.runtime.budget.checkTime();
    } catch (error) {
      if (isZshError(error)) error.span ??= site.node.span;
      throw error;
    }
    return value;
  });
}
