import { hasRawBytes, isAscii } from '../text/bytes';
import { findLast } from '../text/find';
import type { PatternTree } from './tree';

/** A pattern of plain text and stars, which string searches can match: the texts around and between the stars. */
export type Wildcards = readonly string[];

export function wildcardsOf({ branches, bytes }: PatternTree): Wildcards | undefined {
  const [branch] = branches;
  if (!branch || branches.length > 1 || branch.exclusions.length > 0 || branch.flags.errors > 0)
    return undefined;
  const texts: string[] = [];
  let text = '';
  for (const term of branch.terms) {
    if (term.flags.errors > 0) return undefined;
    if (term.type === 'text' && term.flags.letterCase === 'I') text += term.text;
    else if (term.type !== 'star') return undefined;
    else {
      texts.push(text);
      text = '';
    }
  }
  texts.push(text);
  // A raw byte could be taken for half of a surrogate pair.
  return texts.every((one) => (bytes ? isAscii(one) : !hasRawBytes(one))) ? texts : undefined;
}

const TELLING_LENGTH = 3;

/** The longest plain text in a pattern with no alternatives, if it is long enough to rule out most subjects. */
export function requiredText({ branches: [branch, other] }: PatternTree): string {
  let longest = '';
  for (const term of (other ? undefined : branch?.terms) ?? []) {
    if (term.type !== 'text' || term.flags.letterCase !== 'I' || term.flags.errors > 0) continue;
    if (term.text.length > longest.length && isAscii(term.text)) longest = term.text;
  }
  return longest.length < TELLING_LENGTH ? '' : longest;
}

/** Where the texts before the last one end, if each comes as early as it can after `at`; or -1. */
function earliestEnd(texts: Wildcards, subject: string, at: number): number {
  const head = texts[0] ?? '';
  if (head.length > 0 && !subject.startsWith(head, at)) return -1;
  at += head.length;
  for (let index = 1; index < texts.length - 1; index++) {
    const text = texts[index] ?? '';
    at = subject.indexOf(text, at);
    if (at < 0) return -1;
    at += text.length;
  }
  return at;
}

/** The end of the longest or shortest match that starts at `start`, or -1. */
export function wildcardsEnd(texts: Wildcards, subject: string, start: number, longest: boolean): number {
  const at = earliestEnd(texts, subject, start);
  if (at < 0 || texts.length === 1) return at;
  const tail = texts[texts.length - 1] ?? '';
  const found = longest ? findLast(subject, tail) : subject.indexOf(tail, at);
  return found < at ? -1 : found + tail.length;
}

/** The start of the longest or shortest match that reaches the end, or -1. */
export function wildcardsStart(texts: Wildcards, subject: string, longest: boolean): number {
  const tail = texts[texts.length - 1] ?? '';
  if (tail.length > 0 && !subject.endsWith(tail)) return -1;
  let at = subject.length - tail.length;
  for (let index = texts.length - 2; index >= 0 && at >= 0; index--) {
    const text = texts[index] ?? '';
    const latest = at - text.length;
    if (latest < 0) return -1;
    at = index === 0 && longest ? subject.indexOf(text) : findLast(subject, text, latest);
    if (at > latest) return -1;
  }
  return at;
}

/** A test of a whole string, as direct as the shape allows. */
export function wildcardsTest(texts: Wildcards): (subject: string) => boolean {
  const [head = '', middle = ''] = texts;
  const tail = texts.at(-1) ?? '';
  if (texts.length === 1) return (subject) => subject === head;
  if (texts.length === 2 && tail === '') return (subject) => subject.startsWith(head);
  if (texts.length === 2 && head === '') return (subject) => subject.endsWith(tail);
  if (texts.length === 3 && head + tail === '') return (subject) => subject.includes(middle);
  return (subject) => {
    const at = subject.endsWith(tail) ? earliestEnd(texts, subject, 0) : -1;
    return at >= 0 && at <= subject.length - tail.length;
  };
}
