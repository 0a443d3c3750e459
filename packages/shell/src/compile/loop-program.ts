import { type Assembler, codeOfOperator, Register } from '@zshkit/core/internal';
import type {
  ArithmeticFor,
  Assignment,
  Command,
  Condition,
  If,
  List,
  MathOperator,
  Pipeline,
  Sublist,
  While,
  Word,
} from '@zshkit/syntax';

export type Loop = While | ArithmeticFor;

const COMPARISONS: Readonly<Record<string, MathOperator | undefined>> = {
  '-eq': '==',
  '-ne': '!=',
  '-lt': '<',
  '-le': '<=',
  '-gt': '>',
  '-ge': '>=',
};
const COMMANDS = new Set(['ArithmeticCommand', 'If', 'While', 'ArithmeticFor', 'Group']);

export const isBlank = (word: Word): boolean => word.raw.trim() === '';

function isSupported(node: Command): boolean {
  if (node.type === 'ConditionalCommand')
    return node.condition.type === 'Test' && node.condition.operator in COMPARISONS;
  if (node.type !== 'SimpleCommand') return COMMANDS.has(node.type);
  return (
    node.words.length === 0 &&
    node.assignments.every(({ value }) => value.type === 'Word' && value.parts.length === 1)
  );
}

function loneCommand({ commands, coproc }: Pipeline): Command | undefined {
  const [command] = commands;
  const isLone = commands.length === 1 && !coproc && command?.redirections.length === 0;
  return isLone && isSupported(command) ? command : undefined;
}

/** Whether a pass through the list could be arithmetic alone. */
export const mayBeArithmetic = ({ sublists }: List): boolean =>
  sublists.every(({ pipelines: [first] }) => first && loneCommand(first));

/** Each method leaves a command's success in `status`, as anything but 0, unless nothing will look there. */
export class LoopProgram {
  /** Whether an assignment has run, which empties `$_`. */
  readonly assigned = new Register();

  constructor(private readonly out: Assembler) {}

  /** Gives anything but 0 where the loop's body is to run. */
  test(node: Loop): Register {
    const { out } = this;
    if (node.type === 'ArithmeticFor')
      return isBlank(node.condition) ? out.one : out.expression(node.condition.parts);
    const holds = this.condition(node.condition);
    return node.until ? out.not(holds) : holds;
  }

  pass(node: Loop, status?: Register): void {
    this.list(node.body, status);
    if (node.type === 'ArithmeticFor') this.arithmetic(node.step);
  }

  private condition(list: List): Register {
    const holds = new Register();
    this.list(list, holds);
    return holds;
  }

  private list({ sublists }: List, status?: Register): void {
    if (sublists.length === 0) this.out.stop();
    sublists.forEach((sublist, at) => {
      this.sublist(sublist, at === sublists.length - 1 ? status : undefined);
    });
  }

  private sublist({ pipelines, operators, terminator }: Sublist, wanted?: Register): void {
    const { out } = this;
    if (terminator !== ';') out.stop();
    const status = wanted ?? (pipelines.length > 1 ? new Register() : undefined);
    pipelines.forEach((pipeline, at) => {
      const run = (): void => {
        this.command(loneCommand(pipeline), status);
        if (pipeline.negated && status) out.move(out.not(status), status);
      };
      if (at === 0 || !status) run();
      else out.when(operators[at - 1] === '&&' ? status : out.not(status), run);
    });
  }

  private command(node: Command | undefined, status?: Register): void {
    if (node?.type === 'ArithmeticCommand') this.arithmetic(node.expression, status);
    else if (node?.type === 'ConditionalCommand') this.comparison(node.condition, status);
    else if (node?.type === 'SimpleCommand') this.assignments(node.assignments, status);
    else if (node?.type === 'Group') this.list(node.body, status);
    else if (node?.type === 'If') this.branch(node, 0, status);
    else if (node?.type === 'While' || node?.type === 'ArithmeticFor') this.loop(node, status);
    else this.out.stop();
  }

  private arithmetic(word: Word, status?: Register): void {
    const { out } = this;
    const value = isBlank(word) ? out.zero : out.expression(word.parts, status !== undefined);
    if (status) out.move(value, status);
  }

  /** Both words are expanded before either is evaluated, so neither may assign. */
  private comparison(node: Condition, status = new Register()): void {
    const { out } = this;
    const operator = node.type === 'Test' ? COMPARISONS[node.operator] : undefined;
    const [left, right] = (node.type === 'Test' ? node.operands : []).map(({ parts: [part, second], raw }) =>
      part && !second && !/[=~]|\+\+|--/.test(raw) ? out.word(part) : out.stop(),
    );
    if (operator && left && right) out.operate(codeOfOperator(operator), left, right, status);
    else out.stop();
  }

  private assignments(nodes: readonly Assignment[], status?: Register): void {
    const { out } = this;
    for (const node of nodes) out.assign(node);
    out.copy(out.one, this.assigned);
    if (status) out.copy(out.one, status);
  }

  private branch(node: If, at: number, status?: Register): void {
    const { out } = this;
    const branch = node.branches[at];
    if (branch) {
      const taken = this.list.bind(this, branch.body, status);
      out.when(this.condition(branch.condition), taken, this.branch.bind(this, node, at + 1, status));
    } else if (node.otherwise) this.list(node.otherwise, status);
    else if (status) out.copy(out.one, status);
  }

  private loop(node: Loop, status?: Register): void {
    const { out } = this;
    if (node.type === 'ArithmeticFor') this.arithmetic(node.init);
    if (status) out.copy(out.one, status);
    out.while(this.test.bind(this, node), this.pass.bind(this, node, status));
  }
}
