import type { Builtin, BuiltinIO } from '@zshkit/core';
import { type Integer, readPlainInteger } from '@zshkit/core/internal';
import { type Shell, shellOf, type Step } from '../shell';
import {
  binaryTests,
  continues,
  negate,
  numericTests,
  testInModule,
  testRegex,
  unaryTests,
  Verdict,
  verdictOf,
} from './tests';

const TOKENS = ['-a', '-o', '!', '(', ')'];
const SAFE_DIGITS = 15;

const isEquality = (word: string): boolean => word === '=' || word === '==' || word === '!=';

const isBinary = (word = ''): boolean =>
  isEquality(word) || numericTests.has(word) || binaryTests.has(word) || word === '=~';

const isOperator = (word = ''): boolean => word.length > 1 && word.startsWith('-');

function integerOf(text: string): Integer | undefined {
  const plain = readPlainInteger(text);
  if (plain !== undefined) return plain;
  if (!/^\s*[-+]?\d+$|^$/.test(text)) return undefined;
  if (text.length <= SAFE_DIGITS) return Number(text);
  const value = BigInt.asIntN(64, BigInt(text.trim().replace('+', '')));
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

function testBinary(shell: Shell, name: string, left: string, operator: string, right: string): number {
  if (isEquality(operator)) return verdictOf((left === right) !== (operator === '!='));
  const compare = numericTests.get(operator);
  if (compare) {
    const [first, second] = [integerOf(left), integerOf(right)];
    if (first !== undefined && second !== undefined) return verdictOf(compare(first, second));
    shell.runtime.warn(`integer expression expected: ${first === undefined ? left : right}`, name);
    return Verdict.error;
  }
  if (operator === '=~') return testRegex(shell, [left, right], name);
  const test = binaryTests.get(operator);
  if (test) return verdictOf(test(shell, left, right));
  return testInModule(shell, { operator, infix: true, operands: [left, right] }, name);
}

function testUnary(shell: Shell, name: string, operator: string, operands: readonly string[]): number {
  const [operand = ''] = operands;
  const test = operands.length === 1 ? unaryTests.get(operator) : undefined;
  return test
    ? verdictOf(test(shell, operand))
    : testInModule(shell, { operator, infix: false, operands }, name);
}

/** Reads the arguments of `test`. Nothing is tested until all have been read, so a fault has no effects. */
class Expression {
  /** The first fault, and whether it is the builtin's or the shell's to report. */
  fault: { readonly message: string; readonly builtin?: string } | undefined = undefined;
  private at = 0;

  constructor(
    private readonly shell: Shell,
    private readonly name: string,
    private readonly words: readonly string[],
  ) {}

  read(): Step {
    const step = this.junction('||', 0);
    if (this.at < this.words.length) this.fail('too many arguments', this.name);
    return step;
  }

  private fail(message: string, builtin?: string): Step {
    this.fault ??= { message, builtin };
    this.at = this.words.length;
    return () => Verdict.error;
  }

  private take(word: string): boolean {
    const found = this.words[this.at] === word;
    if (found) this.at++;
    return found;
  }

  private junction(operator: '&&' | '||', depth: number): Step {
    const steps: Step[] = [];
    do steps.push(operator === '||' ? this.junction('&&', depth) : this.term(depth));
    while (this.take(operator === '||' ? '-o' : '-a'));
    return () => {
      let verdict: number = Verdict.true;
      for (const step of steps) if (!continues(operator, (verdict = step()))) break;
      return verdict;
    };
  }

  private term(depth: number): Step {
    const { shell, name } = this;
    const { budget, options } = shell.runtime;
    if (depth > budget.limits.nesting) throw budget.exceeded('nesting');
    const [first, second = '', third] = this.words.slice(this.at, this.at + 3);
    const left = this.words.length - this.at;
    if (first === undefined)
      return depth === 0 ? (): number => Verdict.false : this.fail('argument expected', name);
    if (left === 1 && first === '-t' && !options.posixBuiltins)
      return this.over(1, () => verdictOf(shell.io.isTerminal(1)));
    if (left === 1) return this.over(1, () => verdictOf(first !== ''));
    if (third !== undefined && isBinary(second))
      return this.over(3, () => testBinary(shell, name, first, second, third));
    if (first === '!' && !(left > 2 && (second === '-a' || second === '-o'))) {
      this.at++;
      const operand = this.term(depth + 1);
      return () => negate(operand());
    }
    if (!this.take('(')) return this.primary(first, second, third);
    const inner = this.junction('||', depth + 1);
    return this.take(')')
      ? inner
      : this.fail(this.at < this.words.length ? 'too many arguments' : 'argument expected', name);
  }

  private primary(first: string, second: string, third: string | undefined): Step {
    const { shell, name } = this;
    const isUnary = unaryTests.has(first);
    if ((first === '-o' || first === '-a') && !TOKENS.includes(second))
      return this.fail('too many arguments', name);
    if (TOKENS.includes(second) && !(isUnary && (third === undefined || TOKENS.includes(third))))
      return this.over(1, () => verdictOf(first !== ''));
    if (isUnary || third === undefined || TOKENS.includes(third)) {
      if (!isOperator(first)) return this.fail(`parse error: condition expected: ${first}`);
      return this.over(2, () => testUnary(shell, name, first, [second]));
    }
    const rest = this.words.slice(this.at + 1);
    const end = rest.findIndex((word) => TOKENS.includes(word));
    const operands = end < 0 ? rest : rest.slice(0, end);
    if (operands.length === 2 && isOperator(second))
      return this.over(3, () => testBinary(shell, name, first, second, third));
    if (!isOperator(first)) return this.fail(`condition expected: ${operands.length === 2 ? second : first}`);
    return this.over(operands.length + 1, () => testUnary(shell, name, first, operands));
  }

  private over(count: number, step: Step): Step {
    this.at += count;
    return step;
  }
}

function test(shell: Shell, name: string, words: readonly string[]): number {
  const { length } = words;
  const [first, second = '', third = ''] = words;
  if (first === undefined) return Verdict.false;
  if (length === 3 && isBinary(second)) return testBinary(shell, name, first, second, third);
  const unary = length === 2 && first !== '-a' ? unaryTests.get(first) : undefined;
  if (unary) return verdictOf(unary(shell, second));
  // POSIX settles what up to four arguments mean.
  const enclosed = (length === 3 || length === 4) && first === '(' && words[length - 1] === ')';
  if (enclosed) return test(shell, name, words.slice(1, -1));
  if (length === 3 && (second === '-a' || second === '-o') && first !== '(')
    return verdictOf(second === '-a' ? first !== '' && third !== '' : first !== '' || third !== '');
  if (length === 4 && first === '!') return negate(test(shell, name, words.slice(1)));
  const expression = new Expression(shell, name, words);
  const step = expression.read();
  if (!expression.fault) return step();
  shell.runtime.warn(expression.fault.message, expression.fault.builtin);
  return Verdict.error;
}

function bracket(io: BuiltinIO, args: string[]): number {
  if (args.pop() === ']') return test(shellOf(io.zsh), io.name, args);
  io.fail("']' expected");
  return Verdict.error;
}

export const conditionBuiltins: Record<string, Builtin> = {
  test: { run: (io, args) => test(shellOf(io.zsh), io.name, args) },
  '[': { run: bracket },
};
