import type { Node } from '@zshkit/syntax';
import type { Shell } from '../shell';

/** The line of a command that leaves `$LINENO` as it is, such as one in a trap. */
export const NO_LINE = -1;

/** Where a command stands in its code. */
export interface Context {
  readonly shell: Shell;
  /** The line of the tree that counts as line 0, or `undefined` where lines are not counted. */
  readonly firstLine: number | undefined;
  /** The constructs around it, by the names that `%_` shows. */
  readonly constructs: readonly string[];
  /** Counts the commands compiled so far that set `$pipestatus`; a construct sets it only if it holds one. */
  readonly tally: { commands: number };
}

export function newContext(shell: Shell, firstLine: number | undefined): Context {
  return { shell, firstLine, constructs: [], tally: { commands: 0 } };
}

export function inside(context: Context, construct: string): Context {
  return { ...context, constructs: [...context.constructs, construct] };
}

export function lineOf({ firstLine }: Context, node: { readonly line: number }): number {
  return firstLine === undefined ? NO_LINE : node.line - firstLine;
}

/** What one pass through some code costs of the budget. Its commands spend nothing, so that they stay fast. */
export const stepsIn = ({ span }: Node): number => 1 + ((span.end - span.start) >> 7);
