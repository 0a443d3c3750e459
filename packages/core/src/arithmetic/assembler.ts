import {
  type Assignment,
  type MathAssignment,
  type MathBinary,
  type MathChange,
  type MathConditional,
  type MathExpression,
  type MathUpdate,
  type ParameterExpansion,
  parseArithmetic,
  type WordPart,
} from '@zshkit/syntax';
import { contextFor } from '../expand/context';
import { compilePlainRead } from '../expand/parameter/plain';
import { siteOf } from '../expand/parameter/site';
import type { Runtime } from '../runtime/runtime';
import { splitAtSubstitutions } from './expression';
import { Flow } from './flow';
import { Holes } from './holes';
import { integerIn, Machine, type Program, Register } from './machine';
import { readPlainInteger } from './numbers';
import { codeOfOperator, Operator } from './operators';
import { isVariable } from './places';
import { mathState } from './state';

const NAME = /^\$\{?([A-Za-z_]\w*)\}?$/;
/** `$1`, `$#`, `$#name` or `${name:-9}`: reading it does nothing, and it changes only if `name` does. */
const MEASURE = /^\$\{?(?:#?(\w+)(?::?-\d+)?|#)\}?$/;

/** Writes expressions for a `Machine`. */
export class Assembler extends Flow {
  private readonly variables = new Map<string, Register>();
  private readonly assigned = new Set<string>();
  private readonly integers = new Set<string>();
  private readonly measured = new Set<string>();
  private readonly inputs: Program['inputs'][number][] = [];
  /** The substitutions of the expression that is being written. */
  private holes = new Holes('');
  private substituted: readonly Register[] = [];

  constructor(private readonly runtime: Runtime) {
    super();
  }

  /** Writes an expression as it stands in the source. The result is good until the next is written. */
  expression(parts: readonly WordPart[], isUsed = true): Register {
    const { dialect } = this.runtime.state(mathState);
    const { chunks, substitutions } = splitAtSubstitutions(parts);
    if (dialect.forceFloat || dialect.watched || chunks.some((chunk) => chunk.includes('\0')))
      return this.stop();
    const source = chunks.join('\0');
    const { body, format, inputBase } = parseArithmetic(source, { ...dialect, placeholders: true });
    if (!body || format || inputBase !== undefined) return this.stop();
    this.holes = new Holes(source);
    this.substituted = substitutions.map((part) => this.substitution(part));
    const result = this.value(body.type === 'MathUpdate' && !isUsed ? { ...body, prefix: true } : body);
    return this.holes.accept(substitutions.map(() => '0')) ? result : this.stop();
  }

  /** Writes `name=word` or `name+=word`, where that stores an integer. */
  assign({ name, subscript, append, value }: Assignment): void {
    const [part, second] = value.type === 'Word' ? value.parts : [];
    const type = this.runtime.params.slot(name.raw).binding?.type;
    const isNumeral = part?.type !== 'Literal' || readPlainInteger(part.text) !== undefined;
    // Only an integer reads its word as an expression, or adds it.
    if (!isNumeral || append) this.integers.add(name.raw);
    if (!part || second || subscript || (part.type === 'Literal' && /[~=]/.test(part.text))) this.stop();
    else if (type !== 'integer' && this.integers.has(name.raw)) this.stop();
    else {
      const operand = this.word(part);
      const target = this.variable(name.raw, true);
      if (append) this.operate(Operator.add, target, operand, target);
      else this.move(operand, target);
    }
  }

  /** The value of a word of one part, as an expression. */
  word(part: WordPart): Register {
    if (part.type === 'ArithmeticExpansion') return this.expression(part.parts);
    return part.type === 'Literal' || part.type === 'ParameterExpansion'
      ? this.expression([part])
      : this.stop();
  }

  /** Ends the pass. `results` are the registers that the caller will read after a run. */
  finish(results: readonly Register[]): Machine | undefined {
    const { runtime, inputs, assigned } = this;
    if ([...this.measured].some((name) => assigned.has(name))) return undefined;
    const outputs = [...this.variables]
      .filter(([name]) => assigned.has(name))
      .map(([name, register]) => ({ register, slot: runtime.params.slot(name) }));
    const end = this.marker();
    this.leadTo(end);
    const { first, stopped: stop } = this;
    return first === end ? undefined : new Machine(runtime, { first, end, stop, inputs, outputs, results });
  }

  private variable(name: string, isAssigned = false): Register {
    const slot = this.runtime.params.slot(name);
    if (integerIn(slot, isAssigned) === undefined) return this.stop();
    if (isAssigned) this.assigned.add(name);
    const known = this.variables.get(name);
    if (known) return known;
    const register = new Register();
    this.variables.set(name, register);
    const load = (): number | undefined =>
      this.integers.has(name) && slot.binding?.type !== 'integer'
        ? undefined
        : integerIn(slot, this.assigned.has(name));
    this.inputs.push({ register, load });
    return register;
  }

  /** It is made before any of the expression is evaluated, and a minus sign in it could change the parse. */
  private substitution(part: WordPart): Register {
    if (part.type !== 'ParameterExpansion' || this.runtime.options.posixIdentifiers) return this.stop();
    const name = NAME.exec(part.raw)?.[1];
    const value = name === undefined ? this.measure(part) : this.copy(this.variable(name));
    this.when(this.operate(Operator.less, value, this.zero), () => this.stop());
    return value;
  }

  private measure(part: ParameterExpansion): Register {
    const found = MEASURE.exec(part.raw);
    const plain = found && compilePlainRead(siteOf(contextFor(this.runtime, 'quoted'), part));
    if (!plain) return this.stop();
    const register = new Register();
    this.measured.add(found[1] ?? '');
    this.inputs.push({ register, load: () => readPlainInteger(plain.read() ?? '') });
    return register;
  }

  private value(node: MathExpression): Register {
    switch (node.type) {
      case 'MathInteger':
        return typeof node.value === 'number' && !node.warning ? new Register(node.value) : this.stop();
      case 'MathParameter':
        return isVariable(node) ? this.variable(node.name) : this.stop();
      case 'MathPlaceholder':
        return this.substituted[this.holes.claimOperand(node.span.end - 1, node.decimal)] ?? this.stop();
      case 'MathUnary': {
        const operand = this.value(node.operand);
        if (node.operator === '!') return this.not(operand);
        if (node.operator === '~') return this.operate(Operator.xor, operand, new Register(-1));
        return this.operate(codeOfOperator(node.operator), this.zero, operand);
      }
      case 'MathBinary':
        return node.operator === '&&' || node.operator === '||' ? this.logical(node) : this.binary(node);
      case 'MathConditional':
        return this.conditional(node);
      case 'MathUpdate':
        return this.update(node);
      case 'MathAssignment':
        return this.assignment(node);
      default:
        return this.stop();
    }
  }

  /** A parameter on the left is read last, as in zsh. Any other value must outlast what the right side assigns. */
  private binary({ operator, left, right }: MathBinary): Register {
    const first = this.value(left);
    if (operator === ',') return this.value(right);
    const isShared = left.type !== 'MathParameter' && [...this.variables.values()].includes(first);
    return this.operate(codeOfOperator(operator), isShared ? this.copy(first) : first, this.value(right));
  }

  private logical({ operator, left, right }: MathBinary): Register {
    const result = new Register();
    const test = (node: MathExpression): Register =>
      this.operate(Operator.unequal, this.value(node), this.zero, result);
    test(left);
    if (operator === '&&') this.when(result, () => test(right));
    else
      this.when(
        result,
        () => undefined,
        () => test(right),
      );
    return result;
  }

  private conditional({ test, consequent, alternate }: MathConditional): Register {
    const result = new Register();
    this.when(
      this.value(test),
      () => this.move(this.value(consequent), result),
      () => this.move(this.value(alternate), result),
    );
    return result;
  }

  private target({ target }: MathChange): Register {
    return target.type === 'MathParameter' && isVariable(target)
      ? this.variable(target.name, true)
      : this.stop();
  }

  private update(node: MathUpdate): Register {
    const target = this.target(node);
    const step = new Register(node.operator === '++' ? 1 : -1);
    this.operate(Operator.add, target, step, target);
    return node.prefix ? target : this.operate(Operator.subtract, target, step);
  }

  private assignment(node: MathAssignment): Register {
    const { operator } = node;
    if (operator === '&&' || operator === '||') return this.stop();
    const [target, operand] = [this.target(node), this.value(node.value)];
    return operator
      ? this.operate(codeOfOperator(operator), target, operand, target)
      : this.move(operand, target);
  }
}
