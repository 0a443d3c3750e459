import { compileWords } from '@zshkit/core/internal';
import type { AnonymousFunction, FunctionDefinition } from '@zshkit/syntax';
import { type Context, lineOf, NO_LINE } from '../compile/context';
import { quoteWords, traceIn } from '../compile/trace';
import type { Step } from '../shell';
import { callFunction } from './call';
import { ANONYMOUS, bodyOf } from './definition';
import { defineFunction, newFunction } from './table';

export function compileFunctionDefinition(context: Context, node: FunctionDefinition): Step {
  const { shell } = context;
  const line = lineOf(context, node);
  const names = compileWords(shell.runtime, node.names);
  const body = bodyOf(node);
  return () => {
    if (line !== NO_LINE) shell.runtime.line = line;
    const { zsh, features } = shell.runtime;
    let words: readonly string[] = names();
    for (const hooks of features.language.functionHooks) words = hooks.define?.(zsh, words) ?? words;
    for (const name of words) {
      // A function that redefines itself stays traced.
      const before = shell.running?.name === name ? shell.running : undefined;
      const tracedAlone = node.traced || before?.tracedAlone;
      defineFunction(shell, { ...newFunction(shell, name, body), traced: before?.traced, tracedAlone });
    }
    return 0;
  };
}

export function compileAnonymousFunction(context: Context, node: AnonymousFunction): Step {
  const { shell } = context;
  const { runtime } = shell;
  const line = lineOf(context, node);
  const expand = compileWords(runtime, node.args);
  const body = bodyOf(node);
  context.tally.commands++;
  return () => {
    if (line !== NO_LINE) runtime.line = line;
    const args = expand();
    shell.lastArgument = args.at(-1) ?? '';
    if (runtime.options.xtrace) traceIn(context, quoteWords(shell, [ANONYMOUS, ...args]));
    const definition = newFunction(shell, ANONYMOUS, body);
    const tracedAlone = node.traced || shell.running?.tracedAlone;
    const warnsNested = shell.running?.warnsNested;
    return callFunction(
      shell,
      tracedAlone || warnsNested ? { ...definition, tracedAlone, warnsNested } : definition,
      args,
    );
  };
}
