import type { ParameterExpansion, Span, Word, WordPart } from '@zshkit/syntax';
import type { Scan } from './scan';
import { ARRAYS, ASSOCIATIONS } from './specials';
import { HOLE, spell } from './spelling';

/** What is known of a word of a command before it is expanded. */
export interface Argument {
  readonly span: Span;
  /** All of it, where that is fixed. */
  readonly text: string | undefined;
  /** How its first word is sure to begin. */
  readonly prefix: string;
  /** How many words it makes. */
  readonly count: 'one' | 'optional' | 'any';
  /** Absent where it is more than substitution that makes the words. */
  readonly parts: readonly WordPart[] | undefined;
}

/** Patterns, those of EXTENDED_GLOB too, and braces that may expand. */
const MULTIPLIES = /[*?(<^]|.#|^[^[]*\[.*\]|^[^{]*\{.+\}/s;

export const fixedArgument = (span: Span, text: string): Argument => ({
  span,
  text,
  prefix: text,
  count: 'one',
  parts: [{ type: 'Quoted', style: 'single', text, span }],
});

export function argumentOf(scan: Scan, word: Word): Argument {
  const { parts, span } = word;
  const { text, live } = spell(parts);
  if (MULTIPLIES.test(live)) {
    // Glob qualifiers can rewrite the whole word.
    const prefix = live.includes('(') ? '' : text.slice(0, live.search(/[*?<^[{~=\0]|.#/s));
    return { span, text: undefined, prefix, count: 'any', parts: undefined };
  }
  return singleArgumentOf(scan, word);
}

/** For a place where patterns and braces are plain text. */
export function singleArgumentOf(scan: Scan, { parts, span }: Word): Argument {
  const { text, live } = spell(parts);
  if (/^(?:~|=.)/s.test(live) || /[=:][~=]/.test(live))
    return {
      span,
      text: undefined,
      prefix: text.slice(0, live.search(/(?<=^|[=:])[~=]|\0/)),
      count: countOf(scan, parts),
      parts: undefined,
    };
  if (!text.includes(HOLE)) return fixedArgument(span, text);
  return {
    span,
    text: undefined,
    prefix: text.slice(0, text.indexOf(HOLE)),
    count: countOf(scan, parts),
    parts,
  };
}

function countOf(scan: Scan, parts: readonly WordPart[]): Argument['count'] {
  if (!parts.every((part) => isSingle(scan, part, false))) return 'any';
  return parts.every(({ type }) => type === 'ParameterExpansion' || type === 'CommandSubstitution')
    ? 'optional'
    : 'one';
}

export const mayBeArray = (scan: Scan, name: string): boolean =>
  ARRAYS.has(name) || ASSOCIATIONS.has(name) || name.startsWith('.') || scan.facts.has('array', name);

function isSingle(scan: Scan, part: WordPart, quoted: boolean): boolean {
  if (part.type === 'DoubleQuoted') return part.parts.every((inner) => isSingle(scan, inner, true));
  if (part.type === 'CommandSubstitution') return quoted;
  return part.type !== 'ParameterExpansion' || isSingleParameter(scan, part, quoted);
}

function isSingleParameter(scan: Scan, node: ParameterExpansion, quoted: boolean): boolean {
  const { subject, flags, prefixes, subscripts, operator } = node;
  if (subject?.type !== 'ParameterName' || flags.length > 0) return false;
  if (prefixes.some(({ name }) => name !== '#' && name !== '+')) return false;
  if (prefixes.length > 0 && !operator) return true;
  if (subject.name === '@' || subscripts.some(({ raw }) => raw.includes('@'))) return false;
  if (operator?.type === 'ArrayOperation') return false;
  if (operator?.type === 'Fallback') {
    if (!operator.word.every((part) => isSingle(scan, part, quoted))) return false;
    if (!quoted && /[^\w\0 ./]/.test(spell(operator.word).live)) return false;
  }
  return quoted || !mayBeArray(scan, subject.name);
}

/** The argument without its first characters, which must lie in its prefix. */
export function after(argument: Argument, length: number): Argument {
  const { span, text, prefix, parts } = argument;
  if (text !== undefined) return fixedArgument(span, text.slice(length));
  const spelling = parts && spell(parts);
  const isLone = spelling?.text.slice(length) === HOLE;
  return { ...argument, prefix: prefix.slice(length), parts: isLone ? spelling.holes : undefined };
}
