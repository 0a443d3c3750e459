import type { CommandSubstitution, DollarQuoted, WordPart } from '@zshkit/syntax';
import { Expression } from '../arithmetic';
import { isArray, type Value } from '../params/value';
import { decodeEscapes } from '../quoting';
import type { Runtime } from '../runtime/runtime';
import { joinWords, splitFields } from '../text/split';
import type { Context } from './context';
import { observed } from './observer';
import type { Expansion } from './parameter/expansion';
import type { Evaluate } from './parameter/rule';

type TextPart = Extract<
  WordPart,
  { type: 'DollarQuoted' | 'ArithmeticExpansion' | 'ProcessSubstitution' | 'BadSubstitution' }
>;

/** The parts that give one string, which is never split and never live. */
export function compileTextPart({ runtime, observer }: Context, part: TextPart): () => string {
  switch (part.type) {
    case 'DollarQuoted':
      return compileDollarQuoted(runtime, part);
    case 'ArithmeticExpansion': {
      const expression = new Expression(runtime, part.parts);
      return observed(observer, part, () => expression.text(expression.substitute())) as () => string;
    }
    case 'ProcessSubstitution':
      return (
        runtime.interpreter?.compileProcessSubstitution(part) ?? refuse(runtime, 'process substitution', part)
      );
    case 'BadSubstitution':
      return () => {
        throw runtime.error(part.message, { span: part.span });
      };
  }
}

function compileDollarQuoted(runtime: Runtime, { body }: DollarQuoted): () => string {
  let known: { text: string; options: unknown; utf8: boolean } | undefined;
  return () => {
    const { options, utf8 } = runtime;
    if (known?.options !== options || known.utf8 !== utf8)
      known = { text: decodeEscapes(runtime, body, 'dollar').text, options, utf8 };
    return known.text;
  };
}

/** It is refused when it is reached, so that `${x:-$(cmd)}` works while `x` is set. */
function refuse(runtime: Runtime, what: string, { span }: WordPart): () => never {
  return () => {
    throw runtime.denied(what, span);
  };
}

const compileRun = ({ runtime, quoted }: Context, node: CommandSubstitution): (() => Value) =>
  runtime.interpreter?.compileCommandSubstitution(node, quoted) ??
  refuse(runtime, 'command substitution', node);

/** The output where one word is wanted. */
export const compileWholeOutput = (context: Context, node: CommandSubstitution): (() => Value) =>
  observed(context.observer, node, compileRun(context, node));

/** Unquoted output is split on `$IFS`. The forms that run in the current shell split as a parameter does. */
export function compileCommandOutput(context: Context, node: CommandSubstitution): Evaluate {
  const { runtime, quoted, single } = context;
  const run = compileRun(context, node);
  const splits =
    !quoted && !single && (context.splits || node.form === 'parentheses' || node.form === 'backquotes');
  return observed(context.observer, node, (expansion: Expansion): Value => {
    const output = run();
    if (isArray(output) && !quoted && !single && !splits) return output;
    const text = isArray(output) ? joinWords(runtime, output) : output;
    return splits ? expansion.takeSplit(splitFields(runtime, text)) : text;
  });
}
