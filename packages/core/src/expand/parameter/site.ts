import type { ParameterExpansion, Prefix } from '@zshkit/syntax';
import type { Runtime } from '../../runtime/runtime';
import type { Context } from '../context';
import { Flags } from './flags';

/** One `${...}` in its place: all that decides which rules it needs. */
export interface Site {
  readonly runtime: Runtime;
  readonly context: Context;
  readonly node: ParameterExpansion;
  readonly flags: Flags;
  readonly quoted: boolean;
  /** `${=name}`, or SH_WORD_SPLIT. */
  readonly splitsOnIfs: boolean;
  /** `${^name}`, or RC_EXPAND_PARAM. */
  readonly distributes: boolean;
  /** `${~name}`, or GLOB_SUBST. */
  readonly globSubst: boolean;
}

export const hasPrefix = (node: ParameterExpansion, name: Prefix['name']): boolean =>
  node.prefixes.some((prefix) => prefix.name === name);

/** A prefix turns its option on for one expansion, and a doubled one turns it off. */
function switched(node: ParameterExpansion, character: string, option: boolean): boolean {
  const prefix = node.prefixes.findLast(({ name }) => name.startsWith(character));
  return prefix ? prefix.name.length === 1 : option;
}

export function siteOf(context: Context, node: ParameterExpansion): Site {
  const { runtime, dialect, quoted, single } = context;
  return {
    runtime,
    context,
    node,
    flags: new Flags(runtime, node.flags),
    quoted,
    splitsOnIfs: switched(node, '=', context.splits && !quoted && !single),
    distributes: switched(node, '^', dialect.rcExpandParam) && !single,
    globSubst: switched(node, '~', dialect.globSubst) && !quoted,
  };
}
