// A loop of nothing but arithmetic spends most of its time going from one closure to the next. Once such a loop is
// hot, a `Machine` runs its passes, and leaves to the closures only the last test and any pass that does more.
import { Assembler, type Machine, type Options, Register, watchesAssignments } from '@zshkit/core/internal';
import type { Shell } from '../shell';
import { type Loop, LoopProgram, mayBeArithmetic } from './loop-program';

const PASSES_BEFORE_ASSEMBLY = 32;
/** A run of fewer passes costs more than it saves. */
const WORTHWHILE_PASSES = 3;
const LONGEST_PAUSE = 4096;
const LONGEST_SOURCE = 2048;

interface Assembled {
  readonly machine: Machine;
  readonly succeeded: Register;
  readonly assigned: Register;
}

function assemble({ runtime }: Shell, node: Loop): Assembled | undefined {
  const { xtrace, exec, errExit, errReturn, printExitValue, globAssign } = runtime.options;
  if (xtrace || !exec || errExit || errReturn || printExitValue || globAssign || watchesAssignments(runtime))
    return undefined;
  const out = new Assembler(runtime);
  const program = new LoopProgram(out);
  const [succeeded, { assigned }] = [new Register(), program];
  out.when(program.test(node), program.pass.bind(program, node, succeeded), () => out.stop());
  const machine = out.finish([succeeded, assigned]);
  return machine && { machine, succeeded, assigned };
}

export class FastForward {
  private assembled: Assembled | undefined = undefined;
  private options: Options | undefined = undefined;
  /** How many passes to leave to the closures before the next try. Tries that gain nothing make it grow. */
  private wait = PASSES_BEFORE_ASSEMBLY;
  private pause = 0;

  private constructor(
    private readonly shell: Shell,
    private readonly node: Loop,
  ) {}

  static of(shell: Shell, node: Loop): FastForward | undefined {
    const lists = node.type === 'While' ? [node.condition, node.body] : [node.body];
    const isCandidate = node.span.end - node.span.start <= LONGEST_SOURCE && lists.every(mayBeArithmetic);
    return isCandidate ? new FastForward(shell, node) : undefined;
  }

  /** At the top of the loop, runs any number of passes. Returns the status of the last, if there was one. */
  run(): number | undefined {
    if (this.wait === 0) return this.attempt();
    this.wait--;
    return undefined;
  }

  private attempt(): number | undefined {
    const { shell } = this;
    const { runtime } = shell;
    const isNew = runtime.options !== this.options;
    if (isNew) this.assembled = assemble(shell, this.node);
    this.options = runtime.options;
    const { assembled } = this;
    const passes = assembled && !shell.traps.watching ? assembled.machine.run() : 0;
    this.pause = passes < WORTHWHILE_PASSES || isNew ? Math.min(this.pause * 2 + 1, LONGEST_PAUSE) : 0;
    this.wait = this.pause >> 2;
    if (!assembled || passes === 0) return undefined;
    if (assembled.assigned.settled !== 0) shell.lastArgument = '';
    return (runtime.status = assembled.succeeded.settled === 0 ? 1 : 0);
  }
}
