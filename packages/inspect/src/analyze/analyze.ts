import { checkSettings, checkText, checkTexts, cleanScript } from '@zshkit/core/internal';
import type { Span } from '@zshkit/syntax';
import type { Analysis, AnalyzeOptions } from './analysis';
import { visitModules } from './builtins/definitions';
import { visitList } from './commands';
import { ANY, Facts } from './facts';
import { locator } from './locate';
import { readScript, type Script } from './read';
import { Scan } from './scan';

/** A longer chain of `a=$b` that runs against the order of the source gets the worst case, and linear time. */
const MOST_READINGS = 6;

function scanOf({ lists }: Script, modules: readonly string[]): Scan {
  const facts = new Facts();
  for (let readings = 1; ; readings++) {
    if (readings === MOST_READINGS) facts.add('text', ANY);
    const scan = new Scan(facts);
    visitModules(scan, { start: 0, end: 0 }, modules);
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
export function analyze(script: string, options: AnalyzeOptions = {}): Analysis {
  checkText('the script', script);
  checkSettings('the options', options, ['modules']);
  const { modules = [] } = options;
  checkTexts('modules', modules);
  const text = cleanScript(script);
  const parsed = readScript(text, modules);
  const { error } = parsed;
  const scan = scanOf(parsed, modules);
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
