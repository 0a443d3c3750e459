import {
  compilePattern,
  compilePatternWord,
  compilePieces,
  compileScalar,
  type Field,
  LARGE,
  quote,
  type Runtime,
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
  const matches = (word: Word): boolean => {
    const field = compilePieces(runtime, word.parts, 'leading')();
    shown.push(patternText(runtime, field));
    return compilePattern(runtime, field).test(subject);
  };
  // Patterns inside one pair of parentheses are one word to zsh.
  const matched = grouped ? patterns.map(matches).includes(true) : patterns.some(matches);
  traceIn(context, `case ${subject} (${shown.join(grouped ? '|' : ' | ')})`);
  return matched;
}

function compileMatch(context: Context, branch: CaseBranch): (subject: string) => boolean {
  const { runtime } = context.shell;
  const patterns = branch.patterns.map((word) => compilePatternWord(runtime, word.parts, 'leading'));
  return (subject) => {
    if (runtime.options.xtrace) return matchTraced(context, branch, subject);
    for (const pattern of patterns) if (pattern().test(subject)) return true;
    return false;
  };
}

export function compileCase(context: Context, node: Case): Step {
  const { shell } = context;
  const line = lineOf(context, node);
  const expand = compileScalar(shell.runtime, node.subject.parts, 'leading');
  const branches = node.branches.map((branch) => ({
    matches: compileMatch(context, branch),
    body: compileListIn(context, branch.body),
    ends: branch.terminator === ';;',
    fallsThrough: branch.terminator === ';&',
  }));
  const select = (subject: string): number => {
    let status = 0;
    let falling = false;
    for (let at = 0, branch; (branch = branches[at]); at++) {
      if (!falling && !branch.matches(subject)) continue;
      status = branch.body();
      if (branch.ends || shell.jump !== Jump.none) break;
      falling = branch.fallsThrough;
    }
    return status;
  };
  const step = (): number => {
    const { runtime } = shell;
    if (line !== NO_LINE) runtime.line = line;
    const subject = expand();
    return subject.length < LARGE
      ? select(subject)
      : runtime.budget.holding(subject, select.bind(undefined, subject));
  };
  return mayHoldFiles(node.subject.raw) ? releasing(context, step) : step;
}
