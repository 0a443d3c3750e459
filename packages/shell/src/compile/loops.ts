import {
  compileLoopAssign,
  compileScalar,
  compileWords,
  evaluateInteger,
  isTrue,
  loopWords,
  positionals,
} from '@zshkit/core/internal';
import type { ArithmeticFor, For, Repeat, Select, While } from '@zshkit/syntax';
import { Jump, type Shell, type Step } from '../shell';
import { compileLoopExpression } from './arithmetic';
import { type Context, lineOf, NO_LINE, stepsIn } from './context';
import { Tolerate } from './failure';
import { FastForward } from './fast-forward';
import { compileListIn, compileTestedList } from './list';
import { isBlank } from './loop-program';
import { traceIn } from './trace';

/** Takes this loop's share of a jump. Returns whether the loop ends. */
function takeJump(shell: Shell): boolean {
  const { jump } = shell;
  if (jump >= Jump.return || --shell.jumpLevels > 0) return true;
  shell.jump = Jump.none;
  return jump === Jump.break;
}

/** Ends one pass of a loop, and returns whether it was the last. Signals are noticed here. */
export function endsLoop(shell: Shell, steps = 1): boolean {
  shell.runtime.budget.spend(steps);
  return shell.jump !== Jump.none && takeJump(shell);
}

export function compileLoopWords(context: Context, node: For | Select): () => string[] {
  const { runtime } = context.shell;
  const line = lineOf(context, node);
  const expand = node.words ? compileWords(runtime, node.words) : (): string[] => [...positionals(runtime)];
  return () => {
    if (line !== NO_LINE) runtime.line = line;
    return expand();
  };
}

export function compileFor(context: Context, node: For): Step {
  const { shell } = context;
  const { runtime } = shell;
  const line = lineOf(context, node);
  const expand = compileLoopWords(context, node);
  const [first = '', ...others] = node.names;
  const only = others.length === 0 ? runtime.params.slot(first) : undefined;
  const variables = node.names.map((name) => ({ name, assign: compileLoopAssign(runtime, name) }));
  const body = compileListIn(context, node.body);
  const steps = stepsIn(node);
  const loop = (words: readonly string[]): number => {
    let status = 0;
    shell.loops++;
    for (let at = 0; at < words.length;) {
      if (line !== NO_LINE) runtime.line = line;
      for (const variable of variables) {
        const word = words[at++] ?? '';
        if (runtime.options.xtrace) traceIn(context, `${variable.name}=${word}`);
        variable.assign(word);
      }
      status = body();
      if (endsLoop(shell, steps)) break;
    }
    shell.loops--;
    return status;
  };
  return () => {
    const words = only ? loopWords(runtime, only, expand()) : expand();
    return runtime.budget.holding(words, loop.bind(undefined, words));
  };
}

export function compileArithmeticFor(context: Context, node: ArithmeticFor): Step {
  const { shell } = context;
  const { runtime } = shell;
  const line = lineOf(context, node);
  const init = compileLoopExpression(context, node.init);
  const condition = isBlank(node.condition) ? undefined : compileLoopExpression(context, node.condition);
  const step = compileLoopExpression(context, node.step);
  const body = compileListIn(context, node.body);
  const steps = stepsIn(node);
  const fastForward = FastForward.of(shell, node);
  return () => {
    let status = 0;
    if (line !== NO_LINE) runtime.line = line;
    init();
    shell.loops++;
    for (;;) {
      status = fastForward?.run() ?? status;
      if (condition && !isTrue(condition())) break;
      status = body();
      if (endsLoop(shell, steps)) break;
      if (line !== NO_LINE) runtime.line = line;
      step();
    }
    shell.loops--;
    return status;
  };
}

export function compileWhile(context: Context, node: While): Step {
  const { shell } = context;
  const { until } = node;
  const condition = compileTestedList(context, node.condition);
  const body = compileListIn(context, node.body);
  const steps = stepsIn(node);
  const fastForward = FastForward.of(shell, node);
  return () => {
    const { tolerance } = shell;
    let status = 0;
    shell.loops++;
    do {
      status = fastForward?.run() ?? status;
      shell.tolerance = Tolerate.both;
      const holds = condition() === 0;
      shell.tolerance = tolerance;
      if (shell.jump !== Jump.none) continue;
      if (holds === until) break;
      status = body();
    } while (!endsLoop(shell, steps));
    shell.loops--;
    return status;
  };
}

export function compileRepeat(context: Context, node: Repeat): Step {
  const { shell } = context;
  const { runtime } = shell;
  const line = lineOf(context, node);
  const count = compileScalar(runtime, node.count.parts, 'none');
  const body = compileListIn(context, node.body);
  const steps = stepsIn(node);
  return () => {
    if (line !== NO_LINE) runtime.line = line;
    let left = Number(evaluateInteger(runtime, count()));
    let status = (runtime.status = 0);
    shell.loops++;
    while (left-- > 0) {
      status = body();
      if (endsLoop(shell, steps)) break;
    }
    shell.loops--;
    return status;
  };
}
