import type { Pipeline, Sublist } from '@zshkit/syntax';
import { compileBackground, compilePipeline } from '../process';
import type { Step } from '../shell';
import { type Context, lineOf, NO_LINE } from './context';

/** A pipeline of several commands. */
export function compileStages(context: Context, node: Pipeline): Step {
  const { shell } = context;
  const line = lineOf(context, node);
  const run = compilePipeline(context, node);
  return () => {
    if (line !== NO_LINE) shell.runtime.line = line;
    const statuses = run();
    shell.pipeStatus = statuses;
    const failed = shell.runtime.options.pipeFail ? statuses.findLast((status) => status !== 0) : undefined;
    return failed ?? statuses.at(-1) ?? 0;
  };
}

/** A background job or a coprocess. */
export function compileJob(context: Context, node: Pipeline, terminator: Sublist['terminator']): Step {
  const { runtime } = context.shell;
  const line = lineOf(context, node);
  const start = compileBackground(context, node, terminator);
  return () => {
    if (line !== NO_LINE) runtime.line = line;
    return start();
  };
}
