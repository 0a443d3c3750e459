import type { Command } from '@zshkit/syntax';
import type { Shell, Step } from '../shell';
import type { Task } from './children';

/** The last thing that a stage will do, and how many functions and subshells deep it will do it. */
export interface Tail {
  readonly node: Command;
  readonly calls: number;
  readonly subshells: number;
}

/**
 * A stage's last command need not be waited for if it is external: it is launched, and takes the stage's place, as
 * it would by exec() in a forked shell.
 */
export class Launch {
  /** What was launched. The last one gives the stage's status. */
  readonly tasks: Task[] = [];
  /** `io.held` when the stage began. */
  held = 0;
  /** How many channels had been made when the stage began. */
  firstChannel = 0;
  private level = 0;
  private subshellDepth = 0;

  constructor(
    private readonly tail: Tail | undefined,
    /** Where it runs: apart from the shell in the background, beside it in a pipeline, or as the last stage. */
    readonly place: 'background' | 'beside' | 'last',
  ) {}

  run(shell: Shell, step: Step): number {
    const slot = shell.runtime.state(launchSlot);
    const { launch: outer } = slot;
    this.held = shell.io.held;
    this.firstChannel = shell.io.plumbing.channels;
    this.level = shell.runtime.params.level + (this.tail?.calls ?? 0);
    this.subshellDepth = shell.subshellDepth + (this.tail?.subshells ?? 0);
    slot.launch = this;
    try {
      return step();
    } finally {
      slot.launch = outer;
    }
  }

  isFor(shell: Shell, node: Command | undefined): boolean {
    if (!node || node !== this.tail?.node) return false;
    const inPlace = this.level === shell.runtime.params.level && this.subshellDepth === shell.subshellDepth;
    // A trap of the stage's own needs the stage to stay.
    return inPlace && (this.place === 'last' || shell.traps.entries().length === 0);
  }
}

const launchSlot = (): { launch?: Launch } => ({});

/** The launch that waits for this command, if any does. */
export function launchFor(shell: Shell, node: Command | undefined): Launch | undefined {
  const { launch } = shell.runtime.state(launchSlot);
  return launch?.isFor(shell, node) ? launch : undefined;
}
