import type { CpuTimes, Ending, Runtime } from '@zshkit/core/internal';
import { type Shell, shellOf } from '../shell';
import { statusOfSignal } from './signal-names';
import { signalsOf } from './signals';

/** A command that has been started, or that has already run to its end. */
export interface Task {
  readonly pid?: number;
  /** Absent while it runs. */
  status?: number;
  /** Frees what it needed, such as its temporary files. */
  readonly cleanup?: () => void;
}

export const statusOfEnding = (ending: Ending): number =>
  typeof ending === 'number' ? ending : statusOfSignal(ending);

/** Waits for children, and collects those that nobody waits for. */
class Children {
  private strays: Task[] = [];

  constructor(private readonly shell: Shell) {}

  /** Returns whether it has ended. */
  check(task: Task, block = false): boolean {
    if (task.status !== undefined || task.pid === undefined) return true;
    const ending = this.shell.io.plumbing.processes.reap(task.pid, block);
    if (ending === undefined) return false;
    task.status = statusOfEnding(ending);
    task.cleanup?.();
    return true;
  }

  /** Waits for commands in the foreground, and returns their statuses. Traps wait until then. */
  finish(tasks: readonly Task[]): number[] {
    if (tasks.some((task) => task.status === undefined)) {
      const signals = signalsOf(this.shell);
      signals.collect();
      const early = signals.interrupted;
      let outlived = false;
      try {
        for (const task of tasks) outlived = this.waitFor(task) || outlived;
      } catch (error) {
        this.destroy(tasks);
        throw error;
      }
      this.shell.io.plumbing.drain();
      // A Ctrl-C that a command got and survived was meant for it alone, as in an editor or a pager.
      if (outlived && !early && tasks.every(({ status }) => status !== statusOfSignal('INT')))
        signals.forgetInterrupt();
      signals.deliver();
    }
    return tasks.map((task) => task.status ?? 0);
  }

  /** Returns whether it was still running after a Ctrl-C. */
  private waitFor(task: Task): boolean {
    const { io, runtime } = this.shell;
    const signals = signalsOf(this.shell);
    for (let outlived = false; ;) {
      if (runtime.options.trapsAsync) signals.deliver();
      else signals.collect();
      io.flush();
      if (this.check(task, io.plumbing.undisturbed)) return outlived;
      outlived ||= signals.interrupted;
      io.plumbing.pause();
    }
  }

  /** Ends commands whose shell has run into a limit. */
  destroy(tasks: readonly Task[]): void {
    for (const task of tasks) {
      if (this.check(task) || task.pid === undefined) continue;
      this.shell.io.plumbing.processes.kill(task.pid, 'KILL');
      this.check(task, true);
    }
  }

  /** Nobody is going to wait for these, but they must not stay as zombies. */
  abandon(tasks: readonly Task[]): void {
    this.strays = [...this.strays.filter((task) => !this.check(task)), ...tasks];
  }
}

const childrenKey = (runtime: Runtime): Children => new Children(shellOf(runtime));

export const childrenOf = (shell: Shell): Children => shell.runtime.state(childrenKey);

export function cpuTimes({ runtime }: Shell): CpuTimes {
  return runtime.host.system?.cpuTimes() ?? { user: 0, system: 0, childUser: 0, childSystem: 0 };
}
