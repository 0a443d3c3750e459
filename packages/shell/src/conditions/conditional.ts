import {
  compilePattern,
  compilePieces,
  compileScalar,
  compileWords,
  evaluateArithmetic,
  isCatchable,
  LARGE,
  lazy,
  type Pattern,
  patternWord,
  quote,
  toDouble,
} from '@zshkit/core/internal';
import type { Condition, ConditionalCommand, Junction, Test, Word } from '@zshkit/syntax';
import { patternText } from '../compile/case';
import { mayHoldFiles, releasing } from '../compile/command';
import { type Context, lineOf, NO_LINE } from '../compile/context';
import { Abort } from '../compile/failure';
import { tracePrefix, traceText } from '../compile/trace';
import type { Shell, Step } from '../shell';
import {
  binaryTests,
  continues,
  negate,
  numericTests,
  regexOperator,
  testInModule,
  testOption,
  testRegex,
  unaryTests,
  Verdict,
  verdictOf,
} from './tests';

/** Under XTRACE a second version is compiled, which shows each word as it comes to it. */
interface Place {
  readonly shell: Shell;
  readonly show: ((text: string) => void) | undefined;
  holdsFiles: boolean;
}

type Operand = () => string;

const FORCES_GLOB = /\(#q[^()]*\)$/;

function compileExpansion({ runtime }: Shell, word: Word): Operand {
  const expand = compileScalar(runtime, word.parts, 'leading');
  if (!FORCES_GLOB.test(word.raw)) return expand;
  const generate = compileWords(runtime, [word]);
  return () => (runtime.options.extendedGlob ? generate().join(' ') : expand());
}

/** Wraps what expands a word, so that the trace has the text `before` it and then the word. */
function shown<T>(
  { show }: Place,
  before: () => string,
  expand: () => T,
  text: (value: T) => string,
): () => T {
  if (!show) return expand;
  return () => {
    const value = expand();
    show(`${before()} ${text(value)}`);
    return value;
  };
}

function operatorText({ shell }: Place, node: Test, at: number): () => string {
  if (at !== Number(node.infix)) return () => '';
  return () => ` ${node.operator === '=~' ? regexOperator(shell) : node.operator}`;
}

function compileOperand(place: Place, node: Test, at: number): Operand {
  const word = node.operands[at];
  if (!word) return () => '';
  const expand = compileExpansion(place.shell, word);
  return shown(place, operatorText(place, node, at), expand, (text) =>
    quote(place.shell.runtime, text, 'output'),
  );
}

function compilePatternOperand(place: Place, node: Test): () => Pattern {
  const { runtime } = place.shell;
  const word = node.operands[1];
  const parts = word?.parts ?? [];
  if (!place.show) {
    const written = patternWord(runtime, parts);
    return () => written.pattern();
  }
  const pieces = compilePieces(runtime, parts, 'leading');
  const expand = shown(
    place,
    operatorText(place, node, 1),
    pieces,
    (field) => patternText(runtime, field) || "''",
  );
  return () => compilePattern(runtime, expand());
}

function compileMatch(place: Place, node: Test): Step {
  const subject = compileOperand(place, node, 0);
  const pattern = compilePatternOperand(place, node);
  const onMatch = node.operator === '!=' ? Verdict.false : Verdict.true;
  return () => {
    const text = subject();
    const compiled = text.length < LARGE ? pattern() : place.shell.runtime.budget.holding(text, pattern);
    return compiled.test(text) ? onMatch : 1 - onMatch;
  };
}

function compileInfix(place: Place, node: Test): Step | undefined {
  const { shell } = place;
  const { operator } = node;
  if (operator === '=' || operator === '==' || operator === '!=') return compileMatch(place, node);
  const [left, right] = [compileOperand(place, node, 0), compileOperand(place, node, 1)];
  if (operator === '=~') return () => testRegex(shell, [left(), right()]);
  const test = binaryTests.get(operator);
  if (test) return () => verdictOf(test(shell, left(), right()));
  const compare = numericTests.get(operator);
  if (!compare) return undefined;
  return () => {
    const leftText = left();
    const rightText = right();
    const first = evaluateArithmetic(shell.runtime, leftText);
    const second = evaluateArithmetic(shell.runtime, rightText);
    const floating = typeof first === 'object' || typeof second === 'object';
    return verdictOf(floating ? compare(toDouble(first), toDouble(second)) : compare(first, second));
  };
}

function compilePrefix(place: Place, node: Test): Step | undefined {
  const { shell } = place;
  if (node.operands.length !== 1) return undefined;
  const operand = compileOperand(place, node, 0);
  if (node.operator === '-n') return () => verdictOf(operand() !== '');
  if (node.operator === '-z') return () => verdictOf(operand() === '');
  if (node.operator === '-o') return () => testOption(shell, operand());
  const test = unaryTests.get(node.operator);
  return test && ((): number => verdictOf(test(shell, operand())));
}

function compileTest(place: Place, node: Test): Step {
  place.holdsFiles ||= node.operands.some((word) => mayHoldFiles(word.raw));
  const known = node.infix ? compileInfix(place, node) : compilePrefix(place, node);
  if (known) return known;
  const operands = node.operands.map((_, at) => compileOperand(place, node, at));
  return () => testInModule(place.shell, { ...node, operands: operands.map((expand) => expand()) });
}

function compileJunction(place: Place, { operator, operands }: Junction): Step {
  const steps = operands.map((operand, at) => announced(place, at > 0 ? operator : '', operand));
  return () => {
    let verdict: number = Verdict.true;
    for (const step of steps) if (!continues(operator, (verdict = step()))) break;
    return verdict;
  };
}

function announced(place: Place, operator: string, node: Condition): Step {
  const { show } = place;
  const step = compileCondition(place, node);
  if (!show || operator === '') return step;
  return () => {
    show(` ${operator}`);
    return step();
  };
}

function compileCondition(place: Place, node: Condition): Step {
  if (node.type === 'Test') return compileTest(place, node);
  if (node.type === 'Junction') return compileJunction(place, node);
  const operand = announced(place, '!', node.operand);
  return () => negate(operand());
}

function compileTraced({ shell, constructs }: Context, node: Condition): Step {
  const show = (text: string): void => {
    traceText(shell, text);
  };
  const step = compileCondition({ shell, show, holdsFiles: false }, node);
  return () => {
    shell.constructs = constructs;
    show(`${tracePrefix(shell)}[[`);
    const verdict = step();
    show(' ]]\n');
    return verdict;
  };
}

const isBadPattern = (error: unknown): boolean =>
  isCatchable(error) && error.message.startsWith('bad pattern');

/** `[[ ... ]]`. A condition that makes no sense aborts like any error, but with status 2. */
export function compileConditional(context: Context, node: ConditionalCommand): Step {
  const { shell } = context;
  const { runtime } = shell;
  const line = lineOf(context, node);
  const place: Place = { shell, show: undefined, holdsFiles: false };
  const plain = compileCondition(place, node.condition);
  const traced = lazy(() => compileTraced(context, node.condition));
  const step = (): number => {
    if (line !== NO_LINE) runtime.line = line;
    try {
      const verdict = runtime.options.xtrace ? traced()() : plain();
      if (verdict !== Verdict.error) return verdict;
    } catch (error) {
      if (!isBadPattern(error)) throw error;
    }
    throw new Abort(Verdict.error);
  };
  return place.holdsFiles ? releasing(context, step) : step;
}
