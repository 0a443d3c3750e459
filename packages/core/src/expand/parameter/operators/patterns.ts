import type { Removal, Replacement, WordPart } from '@zshkit/syntax';
import { isArray, type Value } from '../../../params/value';
import { type RemovalRequest, removeMatch, replaceMatches } from '../../../pattern';
import { filterWords, mapWords } from '../../../text/words';
import { type PatternWord, patternWordIn } from '../../pattern-word';
import { scalarWordIn } from '../../single';
import type { Expansion } from '../expansion';
import type { Step } from '../rule';
import { compileFlagNumber } from '../rules/measures';
import type { Site } from '../site';
import { requireSet } from './unset';

/** The pattern is live even where the expansion is quoted. */
function compilePatternOf({ context, flags }: Site, parts: readonly WordPart[]): PatternWord {
  const inner = { ...context, quoted: false, single: true, nested: false };
  // A leading `~` expands here, but not a leading `=`.
  const [first] = parts;
  const filenames = first?.type === 'Literal' && first.text.startsWith('=') ? 'none' : 'leading';
  return patternWordIn(inner, parts, filenames, { extended: flags.has('*'), inParameter: true });
}

/** Only `(I)` can make a request differ from one evaluation to the next. */
function compileRequest<T extends { index: number }>(
  { runtime, flags }: Site,
  request: T,
): (() => T) | undefined {
  const expression = flags.last('I')?.args[0];
  if (expression === undefined) return undefined;
  const index = compileFlagNumber(runtime, expression);
  return () => ({ ...request, index: index() });
}

function plainValue(site: Site, value: Value, expansion: Expansion): Value {
  requireSet(site, expansion);
  if (isArray(value)) site.runtime.budget.spend(value.length);
  return expansion.flatten(value);
}

/** `${name#pattern}`, `${name%pattern}`, their doubled forms, and `${name:#pattern}`. */
export function compileRemoval(site: Site, { operator, pattern: parts }: Removal): Step {
  const { runtime, flags } = site;
  const written = compilePatternOf(site, parts);
  const [matched, rest] = [flags.has('M'), flags.has('R') || !flags.has('MBEN')];
  const usual: RemovalRequest = {
    from: operator === ':#' ? 'whole' : operator.startsWith('#') ? 'start' : 'end',
    longest: operator.length === 2,
    substring: flags.has('S'),
    index: 1,
    include: { matched, rest, begin: flags.has('B'), end: flags.has('E'), length: flags.has('N') },
  };
  const requestOf = compileRequest(site, usual);
  const filters = operator === ':#' && !flags.has('BEN') && matched !== rest;
  return (given, expansion) => {
    const request = requestOf?.() ?? usual;
    const pattern = written.pattern();
    const value = plainValue(site, given, expansion);
    if (!isArray(value)) return removeMatch(runtime, pattern, value, request);
    if (filters) return filterWords(value, (word) => pattern.test(word) === matched);
    const words = mapWords(runtime, value, (word) => removeMatch(runtime, pattern, word, request));
    return operator === ':#' ? words.filter((word) => word !== '') : words;
  };
}

/** `${name/pattern/replacement}`, with `//` and `:/`. */
export function compileReplacement(site: Site, node: Replacement): Step {
  const { runtime, flags, context } = site;
  const written = compilePatternOf(site, node.pattern);
  const inserted = scalarWordIn({ ...context, single: true, nested: false }, node.replacement, 'leading');
  const anchor = node.operator === ':/' ? '#%' : node.anchor;
  const usual = { all: node.operator === '//', anchor, shortest: flags.has('S'), index: 1 };
  const requestOf = compileRequest(site, usual);
  return (given, expansion) => {
    const request = requestOf?.() ?? usual;
    const pattern = written.pattern();
    const value = plainValue(site, given, expansion);
    // The replacement is expanded once and at once, unless it can see each match.
    const replacement = pattern.references ? inserted : inserted.expand();
    if (!isArray(value)) return replaceMatches(runtime, pattern, value, request, replacement);
    const words = mapWords(runtime, value, (word) =>
      replaceMatches(runtime, pattern, word, request, replacement),
    );
    // An element that is wholly replaced by nothing leaves the array.
    if (node.operator !== ':/') return words;
    return words.filter((word, at) => word !== '' || (value[at] === '' && !pattern.test('')));
  };
}
