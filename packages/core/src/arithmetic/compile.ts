import type {
  MathAssignment,
  MathBinary,
  MathCall,
  MathChange,
  MathError,
  MathExpression,
  MathInteger,
  MathOperator,
  MathParameter,
  MathPlaceholder,
  MathUnary,
  MathUpdate,
} from '@zshkit/syntax';
import type { MathValue } from '../params/value';
import { decodeEscapes } from '../quoting/escapes';
import { visible } from '../quoting/visible';
import { isTrue, readNumber, toInteger } from './numbers';
import { codeOfOperator, negate, operate } from './operators';
import { asConfigured, compileRead, firstCharacterCode, isVariable, placeOf, Variable } from './places';
import type { Context, Evaluate } from './state';

/** Finishes an operation whose left side is known. */
type Continuation = (left: MathValue) => MathValue;

/** A chain such as `${(j:+:)numbers}` may be as long as it likes, so beyond this it becomes a loop. */
const LONGEST_NESTED_CHAIN = 16;

export function compileExpression(context: Context, node: MathExpression): Evaluate {
  const { runtime } = context;
  switch (node.type) {
    case 'MathInteger':
      return compileInteger(context, node);
    case 'MathFloat':
      return constant({ float: node.value });
    case 'MathCharacter':
      return () => firstCharacterCode(runtime, decodeEscapes(runtime, node.sequence, 'bindkey').text);
    case 'MathParameter':
      return compileRead(context, node);
    case 'MathPlaceholder':
      return compilePlaceholder(context, node);
    case 'MathCall':
      return compileCall(context, node);
    case 'MathUnary':
      return compileUnary(context, node);
    case 'MathUpdate':
      return compileUpdate(context, node);
    case 'MathBinary':
      return compileChain(context, node);
    case 'MathAssignment':
      return compileAssignment(context, node);
    case 'MathConditional': {
      const test = compileExpression(context, node.test);
      const consequent = compileExpression(context, node.consequent);
      const alternate = compileExpression(context, node.alternate);
      return () => (isTrue(test()) ? consequent() : alternate());
    }
    case 'MathError':
      return compileError(context, node);
  }
}

const constant =
  (value: MathValue): Evaluate =>
  () =>
    value;

function compileInteger(context: Context, { value, warning }: MathInteger): Evaluate {
  const result = asConfigured(context, value);
  if (warning === undefined) return constant(result);
  context.holes?.refuse();
  return () => {
    context.runtime.warn(visible(context.runtime, warning));
    return result;
  };
}

function compilePlaceholder(context: Context, { span, decimal }: MathPlaceholder): Evaluate {
  const { holes } = context;
  const index = holes?.claimOperand(span.end - 1, decimal) ?? 0;
  return () => {
    const text = holes?.texts[index] ?? '';
    return asConfigured(context, decimal ? Number(text) : (readNumber(text) ?? 0));
  };
}

function compileError(context: Context, { message, before }: MathError): Evaluate {
  context.holes?.refuse();
  // A parameter is not read until an operator needs it.
  const steps = before
    .filter(({ type }) => type !== 'MathParameter')
    .map((node) => compileExpression(context, node));
  return () => {
    for (const step of steps) step();
    throw context.runtime.error(visible(context.runtime, message));
  };
}

function compileCall(context: Context, { name, raw, text, args, span }: MathCall): Evaluate {
  const { runtime, holes } = context;
  const steps = args.map((argument) => compileExpression(context, argument));
  const written = (source: string): string => holes?.fill(source, span.start) ?? source;
  return () => {
    const definition = runtime.features.mathFunction(name);
    if (!definition) throw runtime.error(`unknown function: ${name}`);
    if (definition.string) return definition.call(runtime.zsh, written(text));
    const values = steps.map((step) => step());
    if (values.length < definition.minArgs || (definition.maxArgs >= 0 && values.length > definition.maxArgs))
      throw runtime.error(`wrong number of arguments: ${visible(runtime, written(raw))}`);
    return definition.call(runtime.zsh, values);
  };
}

function compileUnary(context: Context, { operator, operand }: MathUnary): Evaluate {
  const value = compileExpression(context, operand);
  if (operator === '-') return () => negate(value());
  if (operator === '!') return () => (isTrue(value()) ? 0 : 1);
  if (operator === '+') return value;
  const xor = codeOfOperator('^');
  return () => operate(context.runtime, xor, value(), -1);
}

const isLogical = (operator: MathOperator): operator is '&&' | '||' => operator === '&&' || operator === '||';

const smallConstant = ({ dialect }: Context, node: MathExpression): number | undefined =>
  node.type === 'MathInteger' && typeof node.value === 'number' && !node.warning && !dialect.forceFloat
    ? node.value
    : undefined;

function compileChain(context: Context, node: MathBinary): Evaluate {
  const links: MathBinary[] = [];
  let first = node;
  for (; first.left.type === 'MathBinary'; first = first.left) links.push(first);
  if (links.length < LONGEST_NESTED_CHAIN) return compileBinary(context, node);
  const start = compileBinary(context, first);
  const rest = links.reverse().map((link) => compileContinuation(context, link.operator, link.right));
  return () => rest.reduce((value, next) => next(value), start());
}

function compileContinuation(context: Context, operator: MathOperator, node: MathExpression): Continuation {
  const right = compileExpression(context, node);
  // Unlike `?` and `!`, these round a float towards zero before they test it.
  if (operator === '&&') return (left) => (isWhole(left) && isWhole(right()) ? 1 : 0);
  if (operator === '||') return (left) => (isWhole(left) || isWhole(right()) ? 1 : 0);
  const code = codeOfOperator(operator);
  return (left) => operate(context.runtime, code, left, right());
}

const isWhole = (value: MathValue): boolean => toInteger(value) !== 0;

/** A parameter on the left is read last, as in zsh: `x + (x = 5)` is 10. */
function compileBinary(context: Context, { operator, left, right }: MathBinary): Evaluate {
  const { runtime } = context;
  if (isLogical(operator)) {
    const [first, finish] = [compileExpression(context, left), compileContinuation(context, operator, right)];
    return () => finish(first());
  }
  const code = codeOfOperator(operator);
  const number = smallConstant(context, right);
  const second = compileExpression(context, right);
  if (left.type === 'MathParameter' && isVariable(left)) {
    const variable = new Variable(context, left.name);
    if (number !== undefined) return () => operate(runtime, code, variable.read(), number);
    return () => {
      const b = second();
      return operate(runtime, code, variable.read(), b);
    };
  }
  const first = compileExpression(context, left);
  if (operator === ',') return () => (first(), second());
  if (number !== undefined) return () => operate(runtime, code, first(), number);
  if (left.type !== 'MathParameter' || left.code) return () => operate(runtime, code, first(), second());
  return () => {
    const b = second();
    return operate(runtime, code, first(), b);
  };
}

function parameterOf(change: MathChange): MathParameter {
  let { target } = change;
  while (target.type === 'MathAssignment') target = target.target;
  return target;
}

/** Where the target is itself an assignment, that happens first. */
function afterTarget(context: Context, { target }: MathChange, change: Evaluate): Evaluate {
  if (target.type === 'MathParameter') return change;
  const inner = compileAssignment(context, target);
  return () => (inner(), change());
}

function compileUpdate(context: Context, node: MathUpdate): Evaluate {
  const { runtime } = context;
  const place = placeOf(context, parameterOf(node), node);
  const code = codeOfOperator(node.operator === '++' ? '+' : '-');
  const { prefix } = node;
  const update: Evaluate = () => {
    const key = place.locate();
    const before = place.read(key);
    const after = operate(runtime, code, before, 1);
    place.write(key, after, node);
    return prefix ? after : before;
  };
  if (!(place instanceof Variable) || node.inputBase !== undefined) return afterTarget(context, node, update);
  const step = node.operator === '++' ? 1 : -1;
  return afterTarget(context, node, () => {
    const counter = place.plainInteger();
    const before = counter?.value;
    if (!counter || typeof before !== 'number' || Math.abs(before) >= Number.MAX_SAFE_INTEGER)
      return update();
    counter.value = before + step;
    return prefix ? before + step : before;
  });
}

function compileAssignment(context: Context, node: MathAssignment): Evaluate {
  return afterTarget(context, node, compileStore(context, node));
}

/** `=` gives the value as the parameter's type made it; the other assignments give it as it was computed. */
function compileStore(context: Context, node: MathAssignment): Evaluate {
  const { runtime } = context;
  const { operator } = node;
  const place = placeOf(context, parameterOf(node), node);
  if (operator && isLogical(operator)) {
    const finish = compileContinuation(context, operator, node.value);
    return () => {
      const key = place.locate();
      const result = finish(place.read(key));
      place.write(key, result, node);
      return result;
    };
  }
  const value = compileExpression(context, node.value);
  if (!operator) {
    return () => {
      const result = value();
      return place.write(place.locate(), result, node);
    };
  }
  const code = codeOfOperator(operator);
  return () => {
    const operand = value();
    const key = place.locate();
    const result = operate(runtime, code, place.read(key), operand);
    place.write(key, result, node);
    return result;
  };
}
