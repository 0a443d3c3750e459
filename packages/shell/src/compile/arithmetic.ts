import {
  compileQuoted,
  evaluateArithmetic,
  Expression,
  isCatchable,
  isTrue,
  type MathValue,
  lazy,
} from '@zshkit/core/internal';
import type { ArithmeticCommand, Word } from '@zshkit/syntax';
import type { Step } from '../shell';
import { type Context, lineOf, NO_LINE } from './context';
import { traceIn } from './trace';

const ARITHMETIC_ERROR = 2;

function compileTraced(context: Context, word: Word, show: (text: string) => string): () => MathValue {
  const { runtime } = context.shell;
  const expand = lazy(() => compileQuoted(runtime, word.parts));
  return () => {
    const text = expand()();
    traceIn(context, show(text));
    return evaluateArithmetic(runtime, text);
  };
}

/** One of the three expressions of an arithmetic `for`. */
export function compileLoopExpression(context: Context, word: Word): () => MathValue {
  const { runtime } = context.shell;
  const expression = new Expression(runtime, word.parts);
  const traced = compileTraced(context, word, (text) => text.trimStart());
  return () => (runtime.options.xtrace ? traced() : expression.evaluate());
}

/** `(( ... ))`. With `watched`, it stands for a whole list, and runs that instead where a trap must see it. */
export function compileArithmeticCommand(context: Context, node: ArithmeticCommand, watched?: Step): Step {
  const { runtime, traps } = context.shell;
  const line = lineOf(context, node);
  const expression = new Expression(runtime, node.expression.parts);
  const traced = compileTraced(context, node.expression, (text) => `(( ${text} ))`);
  return () => {
    const { options } = runtime;
    if (watched !== undefined && (traps.watching || !options.exec)) return watched();
    if (line !== NO_LINE) runtime.line = line;
    try {
      return (runtime.status = isTrue(options.xtrace ? traced() : expression.evaluate()) ? 0 : 1);
    } catch (error) {
      if (!isCatchable(error)) throw error;
      return (runtime.status = ARITHMETIC_ERROR);
    }
  };
}
