import type { Operator } from '@zshkit/syntax';
import { compileModifiers } from '../../../filenames';
import { isArray } from '../../../params/value';
import { substitutedText } from '../../liveness';
import { bare } from '../../pieces';
import { LiveText } from '../live';
import { compileArrayOperation } from '../operators/arrays';
import { compileFallback } from '../operators/fallback';
import { compileRemoval, compileReplacement } from '../operators/patterns';
import { compileSlice } from '../operators/slice';
import { requireSet } from '../operators/unset';
import { eachWord, type Rule, type Step } from '../rule';
import { hasPrefix, type Site } from '../site';

function compileOperator(site: Site, operator: Operator): Step {
  switch (operator.type) {
    case 'Fallback':
      return compileFallback(site, operator);
    case 'Removal':
      return compileRemoval(site, operator);
    case 'Replacement':
      return compileReplacement(site, operator);
    case 'ArrayOperation':
      return compileArrayOperation(site, operator);
    case 'Slice':
      return compileSlice(site, operator);
  }
}

/** `${+name}`. */
const testIfSet: Step = (value, expansion) => {
  if (isArray(value)) expansion.lastArray = value;
  const answer = expansion.isSet ? '1' : '0';
  expansion.isSet = true;
  return expansion.flatten(answer);
};

const LIVE = /[*?[(<^#~{]/;

export const insertsLive = ({ quoted, node }: Site): boolean => !quoted && LIVE.test(substitutedText(node));

/** What `:s` puts in is expanded afterwards, as the rest of the word is. */
function enliven(text: string): Step {
  const live = new LiveText([[bare(text)]]);
  return (value, expansion) => {
    expansion.live ??= live;
    return value;
  };
}

/** Rule 7: the operator after the name, or its history-style modifiers. It also judges an unset parameter. */
export const modifiers: Rule = {
  number: 7,
  name: 'Modifiers',
  appliesTo: () => true,
  compile(site) {
    const { node, runtime } = site;
    const { operator } = node;
    const steps: Step[] = [];
    if (hasPrefix(node, '+') && (!operator || operator.type === 'Slice')) steps.push(testIfSet);
    steps.push(
      operator ? compileOperator(site, operator) : (value, expansion) => (requireSet(site, expansion), value),
    );
    if (node.modifiers.length > 0) {
      steps.push(eachWord(site, compileModifiers(runtime, node.modifiers, site.quoted)));
      if (insertsLive(site)) steps.push(enliven(substitutedText(node)));
    }
    return steps.reduce((first, next) => (value, expansion) => next(first(value, expansion), expansion));
  },
};
