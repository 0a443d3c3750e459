// The tests that `[[ ]]` and `test` share.
import {
  compareText,
  evaluateInteger,
  findOption,
  type Integer,
  isSet,
  optionForLetter,
} from '@zshkit/core/internal';
import type { Shell } from '../shell';
import { type BinaryTest, fileComparisons, fileTests, type UnaryTest } from './files';

/** The status of a condition. Neither kind of fault is inverted by `!`. */
export const Verdict = { true: 0, false: 1, error: 2, noSuchOption: 3 } as const;

export const verdictOf = (holds: boolean): number => (holds ? Verdict.true : Verdict.false);
export const negate = (verdict: number): number => (verdict <= Verdict.false ? 1 - verdict : verdict);

/** Whether a junction goes on to its next operand. */
export function continues(operator: '&&' | '||', verdict: number): boolean {
  return operator === '&&' ? verdict === Verdict.true : verdict % 2 === 1;
}

export const unaryTests: ReadonlyMap<string, UnaryTest> = new Map<string, UnaryTest>([
  ...Object.entries(fileTests),
  ['-n', (_, text) => text !== ''],
  ['-z', (_, text) => text === ''],
  ['-v', ({ runtime }, name) => isSet(runtime, name)],
  ['-t', ({ runtime, io }, descriptor) => io.isTerminal(Number(evaluateInteger(runtime, descriptor)))],
]);

export const binaryTests: ReadonlyMap<string, BinaryTest> = new Map<string, BinaryTest>([
  ...Object.entries(fileComparisons),
  ['<', ({ runtime }, left, right) => compareText(runtime, left, right) < 0],
  ['>', ({ runtime }, left, right) => compareText(runtime, left, right) > 0],
]);

type Comparison = (left: Integer, right: Integer) => boolean;

export const numericTests: ReadonlyMap<string, Comparison> = new Map<string, Comparison>([
  ['-eq', (left, right) => left === right],
  ['-ne', (left, right) => left !== right],
  ['-lt', (left, right) => left < right],
  ['-le', (left, right) => left <= right],
  ['-gt', (left, right) => left > right],
  ['-ge', (left, right) => left >= right],
]);

/** `-o` */
export function testOption({ runtime }: Shell, text: string): number {
  const setting = text.length === 1 ? optionForLetter(runtime, text) : findOption(text);
  if (setting) return verdictOf(runtime.options[setting.name] === setting.value);
  if (runtime.options.posixBuiltins) return Verdict.false;
  runtime.warn(`no such option: ${text}`);
  return Verdict.noSuchOption;
}

export interface ModuleTest {
  readonly operator: string;
  readonly infix: boolean;
  readonly operands: readonly string[];
}

/** A condition that a module defines. */
export function testInModule(
  { runtime }: Shell,
  { operator, infix, operands }: ModuleTest,
  builtin?: string,
): number {
  const condition = runtime.features.condition(operator.slice(1), infix);
  const { length } = operands;
  if (condition && (infix || (length >= (condition.minArgs ?? 0) && length <= (condition.maxArgs ?? length))))
    return verdictOf(condition.test(runtime.zsh, operands));
  runtime.warn(`unknown condition: ${operator}`, builtin);
  return Verdict.error;
}

/** `=~` stands for the condition of one of two modules. */
export function regexOperator({ runtime }: Shell): string {
  return runtime.options.rematchPcre ? '-pcre-match' : '-regex-match';
}

export function testRegex(shell: Shell, operands: readonly string[], builtin?: string): number {
  const { runtime } = shell;
  const operator = regexOperator(shell);
  if (!runtime.features.condition(operator.slice(1), true)) {
    const module = runtime.options.rematchPcre ? 'zsh/pcre' : 'zsh/regex';
    if (runtime.zsh.attempt(() => (runtime.zsh.modules.load(module), true)) === undefined) {
      runtime.warn(`=~ needs the module ${module}`, builtin);
      return Verdict.error;
    }
  }
  return testInModule(shell, { operator, infix: true, operands }, builtin);
}
