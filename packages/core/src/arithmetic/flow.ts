import { Instruction, Register } from './machine';
import { Operator } from './operators';

/** An edge that is to lead to whichever instruction is written next. */
type Edge = (to: Instruction) => void;

/** Joins instructions into a graph, in the order in which they are written. */
export class Flow {
  readonly zero = new Register(0);
  readonly one = new Register(1);
  protected readonly stopped = this.marker();
  protected first = this.stopped;
  private open: Edge[] = [(to) => (this.first = to)];
  /** The instruction that was written last, if nothing else leads here. */
  private last: Instruction | undefined = undefined;
  /** Registers that one instruction writes for the next to read. */
  private readonly temporaries = new Set<Register>();

  operate(operator: Operator, a: Register, b: Register, result = this.temporary()): Register {
    const instruction = new Instruction(operator, a, b, result);
    this.leadTo(instruction);
    this.open = [(to) => (instruction.ifZero = instruction.ifNotZero = to)];
    this.last = instruction;
    return result;
  }

  not(value: Register): Register {
    return this.operate(Operator.equal, value, this.zero);
  }

  copy(from: Register, to = this.temporary()): Register {
    return this.operate(Operator.add, from, this.zero, to);
  }

  /** Like `copy`, where `from` is of no further use. */
  move(from: Register, to: Register): Register {
    if (this.last?.result !== from || !this.temporaries.has(from)) return this.copy(from, to);
    return (this.last.result = to);
  }

  /** Writes `body`, which runs unless `test` holds 0, and then what runs if it does. */
  when(test: Register, body: () => void, otherwise?: () => void): void {
    if (this.last?.result !== test) this.copy(test);
    const fork = this.last as Instruction;
    this.restart([(to) => (fork.ifNotZero = to)]);
    body();
    const { open } = this;
    this.restart([(to) => (fork.ifZero = to)]);
    otherwise?.();
    this.restart([...open, ...this.open]);
  }

  while(test: () => Register, body: () => void): void {
    let top = this.stopped;
    this.restart([...this.open, (to) => (top = to)]);
    this.when(test(), () => {
      body();
      this.leadTo(top);
    });
  }

  /** What cannot be done abandons the pass that reaches it. */
  stop(): Register {
    this.leadTo(this.stopped);
    return new Register();
  }

  protected marker(): Instruction {
    return new Instruction(Operator.add, this.zero, this.zero, new Register());
  }

  protected leadTo(instruction: Instruction): void {
    for (const edge of this.open) edge(instruction);
    this.restart([]);
  }

  private restart(open: Edge[]): void {
    this.open = open;
    this.last = undefined;
  }

  private temporary(): Register {
    const register = new Register();
    this.temporaries.add(register);
    return register;
  }
}
