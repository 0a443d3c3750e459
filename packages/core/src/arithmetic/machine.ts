import { SLOW_READ, SLOW_WRITE, type Slot } from '../params/binding';
import type { Runtime } from '../runtime/runtime';
import { WORD_BYTES } from '../runtime/storage';
import { decimal } from '../text/decimal';
import { readPlainInteger } from './numbers';
import { isSmall, type Operator, operateOnSmall } from './operators';

export class Register {
  /** What it held when the last whole pass ended. */
  settled = 0;

  constructor(public value = 0) {}
}

/** Every instruction computes, and then goes one of two ways, so there are no jumps. */
export class Instruction {
  ifZero: Instruction = this;
  ifNotZero: Instruction = this;

  constructor(
    readonly operator: Operator,
    readonly a: Register,
    readonly b: Register,
    public result: Register,
  ) {}
}

export interface Program {
  readonly first: Instruction;
  /** These two are never run. One ends a pass, whose results then stand, and the other abandons it. */
  readonly end: Instruction;
  readonly stop: Instruction;
  readonly inputs: readonly { readonly register: Register; readonly load: () => number | undefined }[];
  readonly outputs: readonly { readonly register: Register; readonly slot: Slot }[];
  /** Other registers that are settled with each pass. They start a run at 0. */
  readonly results: readonly Register[];
}

/** Signals and limits are looked at between runs, so a run ends with the first pass after so many instructions. */
const RUN_LENGTH = 1 << 15;
const LONGEST_RUN = 4 * RUN_LENGTH;
const INSTRUCTIONS_PER_STEP = 32;

/** The value of a plain parameter that holds a safe integer in decimal. */
export function integerIn({ binding }: Slot, isAssigned: boolean): number | undefined {
  if (binding === undefined || (binding.attributes & (isAssigned ? SLOW_WRITE : SLOW_READ)) !== 0)
    return undefined;
  const { type, value } = binding;
  if (type === 'scalar') return readPlainInteger(value as string);
  return type === 'integer' && typeof value === 'number' && binding.base === 0 ? value : undefined;
}

/**
 * Runs whole passes of a loop on copies of its parameters. A pass that meets anything but safe integers is
 * forgotten, so the caller can always go on from the top of the loop as if it had run the others itself.
 */
export class Machine {
  private readonly changing: readonly Register[];

  constructor(
    private readonly runtime: Runtime,
    private readonly program: Program,
  ) {
    this.changing = [...program.results, ...program.outputs.map(({ register }) => register)];
  }

  /** Returns how many passes it has done. */
  run(): number {
    for (const { register, load } of this.program.inputs) {
      const value = load();
      if (value === undefined) return 0;
      register.value = value;
    }
    for (const register of this.program.results) register.value = 0;
    const passes = this.execute();
    if (passes > 0) this.store();
    return passes;
  }

  private execute(): number {
    const { changing } = this;
    const { first, end, stop } = this.program;
    let passes = 0;
    let length = 0;
    for (let next = first; next !== stop && length < LONGEST_RUN; length++) {
      const value = operateOnSmall(next.operator, next.a.value, next.b.value);
      if (!isSmall(value)) break;
      next.result.value = value;
      next = value === 0 ? next.ifZero : next.ifNotZero;
      if (next !== end) continue;
      for (let at = 0; at < changing.length; at++) settle(changing[at] as Register);
      passes++;
      next = length < RUN_LENGTH ? first : stop;
    }
    this.runtime.budget.owe((length / INSTRUCTIONS_PER_STEP) * WORD_BYTES);
    return passes;
  }

  private store(): void {
    for (const { register, slot } of this.program.outputs) {
      const { binding } = slot;
      if (binding === undefined) continue;
      this.runtime.params.prepare(binding);
      binding.value = binding.type === 'integer' ? register.settled : decimal(register.settled);
    }
  }
}

function settle(register: Register): void {
  register.settled = register.value;
}
