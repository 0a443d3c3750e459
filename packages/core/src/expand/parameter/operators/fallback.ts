import type { Fallback } from '@zshkit/syntax';
import { assignNamed, fetchNamed } from '../../../params';
import { isArray, type Value } from '../../../params/value';
import { joinWords, splitOn } from '../../../text/split';
import { compileInnerWord, compileSplitWord } from '../../inner';
import { compileScalarIn } from '../../single';
import { Expansion } from '../expansion';
import type { Evaluate, Step } from '../rule';
import { compileJoin, joinsInQuotes } from '../rules/splitting';
import { hasPrefix, type Site } from '../site';
import { subjectText } from './unset';

/** `${name-word}`, `${name+word}`, `${name=word}`, `${name?word}`, their forms with a colon, and `::=`. */
export function compileFallback(site: Site, operator: Fallback): Step {
  const { colon } = operator;
  const isMissing = (value: Value, expansion: Expansion): boolean =>
    !expansion.isSet || (colon && value.length === 0);
  const fallback = compileAction(site, operator);
  switch (operator.operator) {
    case '+':
      return (value, expansion) =>
        isMissing(value, expansion) ? expansion.flatten('') : fallback(expansion);
    case '::=':
      return (_, expansion) => fallback(expansion);
    default:
      return (value, expansion) => (isMissing(value, expansion) ? fallback(expansion) : value);
  }
}

function compileAction(site: Site, operator: Fallback): Evaluate {
  if (operator.operator === '?') return compileComplaint(site, operator);
  return operator.operator.endsWith('=')
    ? compileAssignment(site, operator)
    : compileSubstitute(site, operator);
}

function compileWord({ context }: Site, { word }: Fallback, splits: boolean): Evaluate {
  const inner = { ...context, single: false, nested: false, splits };
  return splits ? compileSplitWord(inner, word) : compileInnerWord(inner, word);
}

function compileSubstitute(site: Site, operator: Fallback): Evaluate {
  const evaluate = compileWord(site, operator, site.splitsOnIfs);
  const joins = site.flags.has('P') && !site.context.nested;
  const ownsQuoting = !hasPrefix(site.node, '~');
  return (expansion) => {
    expansion.isOperatorWord = true;
    expansion.ownsQuoting = ownsQuoting;
    expansion.separate = false;
    expansion.flatten('');
    const value = evaluate(expansion);
    return joins && isArray(value) ? joinWords(site.runtime, value) : value;
  };
}

function compileComplaint(site: Site, operator: Fallback): Evaluate {
  const { runtime } = site;
  const message = compileText(site, operator);
  return (expansion) => {
    const error = runtime.error(
      `${subjectText(site, expansion)}: ${operator.word.length ? message() : 'parameter not set'}`,
    );
    runtime.interpreter?.abandon();
    throw error;
  };
}

/** The result is the parameter read back, so its attributes show. */
function compileAssignment(site: Site, operator: Fallback): Evaluate {
  const { runtime, flags } = site;
  const valueOf = flags.has('A') ? compileElements(site, operator) : compileJoined(site, operator);
  const [association, join] = [flags.count('A') > 1, compileJoin(site)];
  const access = { keys: flags.has('k'), values: flags.has('v') };
  return (expansion) => {
    const name = subjectText(site, expansion);
    const value = valueOf();
    if (/^(?:$|[#*@?$!-])|]\[/.test(name)) throw runtime.error(`not an identifier: ${name}`);
    assignNamed(runtime, name, value, { association, inExpansion: !flags.has('P') });
    expansion.isOperatorWord = flags.has('A') && !flags.has('sf0');
    const result = expansion.flatten(fetchNamed(runtime, name, access, expansion) ?? value);
    return isArray(result) && joinsInQuotes(site) && !expansion.separate ? join(result, expansion) : result;
  };
}

function compileText({ context }: Site, { word }: Fallback): () => string {
  return compileScalarIn({ ...context, single: true, nested: false }, word, 'leading');
}

/** The words are expanded apart and then joined, unless that would split them on `$IFS`. */
function compileJoined(site: Site, operator: Fallback): () => string {
  if (site.splitsOnIfs) return compileText(site, operator);
  const evaluate = compileWord(site, operator, false);
  return () => {
    const value = evaluate(new Expansion());
    return isArray(value) ? joinWords(site.runtime, value) : value;
  };
}

function compileElements(site: Site, operator: Fallback): () => string[] {
  const { runtime, flags } = site;
  const separator = flags.text('sf0');
  if (separator) {
    const text = compileJoined(site, operator);
    return () => {
      const words = splitOn(runtime, text(), separator.get());
      return words.slice(Number(words[0] === ''), words.at(-1) === '' ? -1 : undefined);
    };
  }
  const evaluate = compileWord(site, operator, site.splitsOnIfs);
  return () => {
    const value = evaluate(new Expansion());
    return isArray(value) ? [...value] : value === '' && flags.count('A') > 1 ? [] : [value];
  };
}
