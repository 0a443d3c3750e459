import {
  compilePattern,
  compilePieces,
  type Field,
  LARGE,
  type PatternWord,
  patternWord,
  quote,
  type Runtime,
  scalarWord,
} from '@zshkit/core/internal';
import type { Case, CaseBranch, Word } from '@zshkit/syntax';
import { Jump, type Step } from '../shell';
import { mayHoldFiles, releasing } from './command';
import { type Context, lineOf, NO_LINE } from './context';
import { compileListIn } from './list';
import { traceIn } from './trace';

/** A pattern as XTRACE shows it, where only what is live goes without a backslash. */
export function patternText(runtime: Runtime, field: Field): string {
  const show = (text: string): string => (text === '' ? '' : quote(runtime, text, 'backslash'));
  return field.map(({ kind, text }) => (kind === 'quoted' ? show(text) : text)).join('');
}

function matchTraced(context: Context, { patterns, grouped }: CaseBranch, subject: string): boolean {
  const { runtime } = context.shell;
  const shown: string[] = [];
  const test = (word: Word): boolean => {
    const field = compilePieces(runtime, word.parts, 'leading')();
    shown.push(patternText(runtime, field));
    return compilePattern(runtime, field).test(subject);
  };
  // Patterns inside one pair of parentheses are one word to zsh.
  const matched = grouped ? patterns.map(test).includes(true) : patterns.some(test);
  traceIn(context, `case ${subject} (${shown.join(grouped ? '|' : ' | ')})`);
  return matched;
}

function matches(patterns: readonly PatternWord[], subject: string): boolean {
  for (let at = 0; at < patterns.length; at++) if (patterns[at]?.pattern().test(subject)) return true;
  return false;
}

export function compileCase(context: Context, node: Case): Step {
  const { shell } = context;
  const { runtime } = shell;
  const line = lineOf(context, node);
  const word = scalarWord(runtime, node.subject.parts, 'leading');
  const branches = node.branches.map((branch) => ({
    node: branch,
    patterns: branch.patterns.map(({ parts }) => patternWord(runtime, parts)),
    body: compileListIn(context, branch.body),
    ends: branch.terminator === ';;',
    fallsThrough: branch.terminator === ';&',
  }));
  const select = (subject: string): number => {
    let status = 0;
    let falling = false;
    for (let at = 0, branch; (branch = branches[at]); at++) {
      const isTaken =
        falling ||
        (runtime.options.xtrace
          ? matchTraced(context, branch.node, subject)
          : matches(branch.patterns, subject));
      if (!isTaken) continue;
      status = branch.body();
      if (branch.ends || shell.jump !== Jump.none) break;
      falling = branch.fallsThrough;
    }
    return status;
  };
  const step = (): number => {
    if (line !== NO_LINE) runtime.line = line;
    const subject = word.expand();
    return subject.length < LARGE
      ? select(subject)
      : runtime.budget.holding(subject, select.bind(undefined, subject));
  };
  return mayHoldFiles(node.subject.raw) ? releasing(context, step) : step;
}
