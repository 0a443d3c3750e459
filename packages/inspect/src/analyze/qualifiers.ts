// Glob qualifiers are read after substitution and with quotes removed, so `*($x)` runs code if x is `e:cmd:`.
import type { Span } from '@zshkit/syntax';
import { evaluateText } from './arithmetic';
import { visitCode } from './code';
import type { Scan } from './scan';
import { HOLE, type Spelling } from './spelling';

const INERT =
  /^(?:[amc][Mwhmsd]?[+-]?\d+|L[kmgtp]?[+-]?\d+|L[KMGTP][+-]?\d+|[ldYug][+-]?\d+|f[=+-]?[0-7?]+|[oO][nLlamcdN]|%[bc]?|[-^,/F.@=p*rwxAIERWXsStUGMTNDn])/;
const DELIMITED = /^([oO]?e|[Pugf])(?::([^:]*):|\{([^}]*)\}|\[([^\]]*)\]|([!%,./@_+-])(.*?)\5)/s;
const FUNCTION = /^[oO]?\+([\p{L}\p{N}_]+)/u;
const RANGE = /^\[([^[\]]*)\]/;

function unreadable(scan: Scan, span: Span): void {
  scan.unknown(
    span,
    'glob-qualifier',
    'these glob qualifiers are not fixed, or cannot be read; e and + would run code',
  );
}

/** Reads one qualifier, and returns its length; 0 if it is none that is known. */
function visitQualifier(scan: Scan, span: Span, text: string, live: string): number {
  const [delimited, call, range] = [DELIMITED.exec(text), FUNCTION.exec(text), RANGE.exec(text)];
  if (delimited) {
    const [all, letters = '', colons, braces, brackets, , other] = delimited;
    // A live bracket is closed only by a live one, and a quoted one by a quoted one.
    if (brackets !== undefined && (live[letters.length] === ' ') !== (live[all.length - 1] === ' ')) return 0;
    const code = colons ?? braces ?? brackets ?? other;
    if (letters.endsWith('e')) visitCode(scan, span, code, 'glob-qualifier', `the glob qualifier ${letters}`);
    return all.length;
  }
  if (call) visitCode(scan, span, call[1], 'glob-qualifier', 'the glob qualifier +');
  for (const bound of range?.[1]?.split(',') ?? []) evaluateText(scan, span, bound, 'subscript');
  return (call ?? range ?? INERT.exec(text))?.[0].length ?? 0;
}

function visitList(scan: Scan, span: Span, text: string, live: string): void {
  let at = 0;
  for (let length = 1; length > 0 && at < text.length; at += length)
    length = visitQualifier(scan, span, text.slice(at), live.slice(at));
  const rest = text.slice(at);
  // Of the modifiers, F evaluates its count and S expands its replacement.
  if (rest.startsWith(':') ? /[$`F]/.test(rest) : /[e+[:]/.test(rest)) unreadable(scan, span);
}

/** The outermost pairs of live parentheses; `undefined` if they do not pair. */
function groupsOf(live: string): Span[] | undefined {
  const groups: Span[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: mark, index } of live.matchAll(/[()]/g)) {
    if (mark === '(' && depth++ === 0) start = index + 1;
    if (mark === ')' && --depth === 0) groups.push({ start, end: index });
    if (depth < 0) return undefined;
  }
  return depth === 0 ? groups : undefined;
}

/** Whether brace expansion could put together other qualifiers than those that are written. */
function hasBracesInGroup(live: string, groups: readonly Span[]): boolean {
  if (!live.includes('{')) return false;
  // Only a pair with no comma, range or substitution, as in `e{code}`, is left alone.
  return groups.some(({ start, end }) =>
    /[{},]|\.\./.test(live.slice(start, end).replace(/\{([^{},\0]*)\}/g, '$1')),
  );
}

export function visitQualifiers(scan: Scan, span: Span, { text, live }: Spelling): void {
  const groups = groupsOf(live);
  if (!groups || hasBracesInGroup(live, groups) || /\[[^[\]()]*[()][^[]*\]/.test(live)) {
    unreadable(scan, span);
    return;
  }
  for (const { start, end } of groups) {
    const isExplicit = /^#[q\0]/.test(text.slice(start, end));
    const mayBeLast = /^\0*(?:$|[,}{])/.test(live.slice(end + 1));
    if (!isExplicit && (!mayBeLast || live.slice(start, end).includes('|'))) continue;
    const from = isExplicit ? start + 2 : start;
    if (text.slice(start, end).includes(HOLE) || live.slice(start, end).includes('(')) unreadable(scan, span);
    else visitList(scan, span, text.slice(from, end), live.slice(from, end));
  }
}
