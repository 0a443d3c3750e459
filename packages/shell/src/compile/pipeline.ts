import type { Command, Pipeline, Sublist } from '@zshkit/syntax';
import { compileBackground, compileCoproc, compilePipeline } from '../process';
import type { Shell, Step } from '../shell';
import { type Context, lineOf, newContext, NO_LINE } from './context';

/** Stages are compiled by the code that runs them, which knows nothing of where they stand. */
const stageContexts = new WeakMap<Command, Context>();

export function contextOf(shell: Shell, node: Command | undefined): Context {
  const known = node && stageContexts.get(node);
  if (known?.shell === shell) return known;
  // A job in another process has its tree afresh, and its frames say where it came from.
  return newContext(shell, shell.frame?.kind === 'function' ? shell.running?.body?.firstLine : 0);
}

function placed(context: Context, node: Pipeline, compile: () => Step): Step {
  const { runtime } = context.shell;
  const line = lineOf(context, node);
  for (const command of node.commands) stageContexts.set(command, context);
  const step = compile();
  return () => {
    if (line !== NO_LINE) runtime.line = line;
    return step();
  };
}

function compileConnected(shell: Shell, node: Pipeline): Step {
  const run = compilePipeline(shell, node);
  return () => {
    const statuses = run();
    shell.pipeStatus = statuses;
    const failed = shell.runtime.options.pipeFail ? statuses.findLast((status) => status !== 0) : undefined;
    return failed ?? statuses.at(-1) ?? 0;
  };
}

/** A pipeline of several commands, or a coprocess. */
export function compileStages(context: Context, node: Pipeline): Step {
  return placed(context, node, () => (node.coproc ? compileCoproc : compileConnected)(context.shell, node));
}

/** Only the last pipeline of a chain goes to the background. */
export function compileInBackground(context: Context, node: Sublist, last: Pipeline): Step {
  const job: Sublist = { ...node, pipelines: [last], operators: [] };
  return placed(context, last, () => compileBackground(context.shell, job));
}
