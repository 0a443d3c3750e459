import { cleanScript } from '@zshkit/core/internal';
import { CommandReader, isSyntaxError, type List, type Span, type ZshSyntaxError } from '@zshkit/syntax';
import type { Analysis } from './analysis';
import { visitList } from './commands';
import { Facts } from './facts';
import { locator } from './locate';
import { Scan } from './scan';

/** A longer chain of `a=$b` that runs against the order of the source gets the worst case, and linear time. */
const MOST_READINGS = 6;

interface Script {
  readonly lists: readonly List[];
  readonly error?: ZshSyntaxError;
}

/** Line by line, since zsh runs what comes before a syntax error. */
function read(text: string): Script {
  const lists: List[] = [];
  const reader = new CommandReader(text);
  try {
    for (let list; (list = reader.next());) lists.push(list);
    return { lists };
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
    return { lists, error };
  }
}

function scanOf({ lists }: Script): Scan {
  const facts = new Facts();
  for (let readings = 1; ; readings++) {
    if (readings === MOST_READINGS) facts.assumeWorst();
    const scan = new Scan(facts);
    for (const list of lists) visitList(scan, list);
    if (facts.settle()) return scan;
  }
}

/** Sorts by place, and drops repeats. */
function tidy<T extends { readonly span: Span }>(findings: readonly T[]): T[] {
  const distinct = new Map(findings.map((finding) => [JSON.stringify(finding), finding]));
  return [...distinct.values()].sort((a, b) => a.span.start - b.span.start);
}

/**
 * Tells what a script may do, and runs nothing. Each command that a run in a fresh shell can start is either named
 * in `commands`, or one of those is unknown.
 */
export function analyze(script: string): Analysis {
  const text = cleanScript(script);
  const parsed = read(text);
  const { error } = parsed;
  const scan = scanOf(parsed);
  if (error) scan.unknown(error.span, 'unreadable', 'the script cannot be read from here on');
  const locate = locator(script, text);
  const located = <T extends { readonly span: Span }>(
    findings: readonly T[],
  ): (T & ReturnType<typeof locate>)[] =>
    tidy(findings).map((finding) => ({ ...finding, ...locate(finding.span) }));
  return {
    commands: located(scan.commands),
    files: located(scan.files),
    parameters: located(scan.parameters),
    flags: located(scan.flags),
    notes: located(scan.notes),
    ...(error && { error: { message: error.message, ...locate(error.span) } }),
  };
}
