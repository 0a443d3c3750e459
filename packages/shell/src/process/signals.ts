import type { Runtime } from '@zshkit/core/internal';
import { terminate } from '../compile/exit';
import { closeShell } from '../io/collect';
import { Jump, type Shell, shellOf } from '../shell';
import type { Disposition } from '../traps/traps';
import { collectEndedJobs } from './jobs';
import { statusOfSignal } from './signal-names';

/** These end a shell, which first has to remove its temporary files. */
const GUARDED = ['HUP', 'INT', 'TERM'];
const HARMLESS = ['CHLD', 'CONT', 'URG', 'WINCH'];
export const STOPPING = ['STOP', 'TSTP', 'TTIN', 'TTOU'];

/** Carries the host's signals to the traps. */
class SignalState {
  private readonly dispositions = new Map<string, Disposition>();
  private readonly watched = new Set<string>();
  private readonly waiting: string[] = [];
  private guards = 0;

  constructor(private readonly shell: Shell) {}

  /** The signals that children are to ignore. */
  get ignored(): string[] {
    return [...this.dispositions].filter(([, how]) => how === 'ignore').map(([signal]) => signal);
  }

  changed(signal: string, disposition: Disposition): void {
    // A job that ended before the trap was set does not spring it.
    if (signal === 'CHLD' && !this.watched.has(signal)) collectEndedJobs(this.shell);
    if (disposition === 'default') this.dispositions.delete(signal);
    else this.dispositions.set(signal, disposition);
    this.update(signal);
  }

  /** Like `io.hold`, for a clean-up that a deadly signal must not skip. */
  holdGuarded(cleanup: () => void): void {
    const count = (change: number): void => {
      this.guards += change;
      for (const signal of GUARDED) this.update(signal);
    };
    count(1);
    this.shell.io.hold(() => {
      count(-1);
      cleanup();
    });
  }

  /** Looks for signals. Those with a trap wait for `deliver`, as they do while a command runs in the foreground. */
  collect(): void {
    if (this.watched.size === 0) return;
    for (const signal of this.shell.runtime.host.signals?.take() ?? []) {
      if (!this.dispositions.has(signal)) this.takeDefaultAction(signal);
      else if (signal !== 'CHLD' && this.dispositions.get(signal) === 'catch') this.waiting.push(signal);
    }
    // zsh runs this trap for jobs only, not for the commands that it waits for.
    if (this.watched.has('CHLD'))
      for (let count = collectEndedJobs(this.shell); count > 0; count--) this.waiting.push('CHLD');
  }

  /** Runs the traps that are due. Returns the last signal, if there was one. */
  deliver(): string | undefined {
    const { shell } = this;
    // A trap's effects could not be undone.
    if (this.watched.size === 0 || shell.io.trial?.undecided) return undefined;
    this.collect();
    let last: string | undefined;
    for (let signal; (signal = this.waiting.shift()); last = signal === 'CHLD' ? last : signal) {
      const passesThrough = signal === 'INT' && !shell.traps.get(signal) && shell.runtime.journal.epoch !== 0;
      shell.traps.deliver(signal);
      // Ctrl-C reaches a subshell too, which has no such trap.
      if (passesThrough) terminate(shell, statusOfSignal(signal));
    }
    return last;
  }

  /** Whether a Ctrl-C for which an interactive shell has no trap has been collected. */
  get interrupted(): boolean {
    return this.waiting.includes('INT') && this.shell.traps.isOnlyDefault('INT');
  }

  forgetInterrupt(): void {
    this.waiting.push(...this.waiting.splice(0).filter((signal) => signal !== 'INT'));
  }

  /** For a signal that the shell sends to itself. */
  raise(signal: string): void {
    if (!this.shell.traps.deliver(signal)) this.takeDefaultAction(signal);
  }

  takeDefaultAction(signal: string): void {
    const { shell } = this;
    const { signals } = shell.runtime.host;
    if (HARMLESS.includes(signal)) return;
    const stops = STOPPING.includes(signal);
    if (signals && !stops) closeShell(shell);
    shell.io.flush();
    signals?.raise(signal);
    if (!stops) terminate(shell, statusOfSignal(signal));
  }

  private wake(): boolean {
    return this.deliver() !== undefined && this.shell.jump !== Jump.none;
  }

  private update(signal: string): void {
    const wanted = this.dispositions.has(signal) || (this.guards > 0 && GUARDED.includes(signal));
    if (wanted === this.watched.has(signal)) return;
    if (wanted) this.watched.add(signal);
    else this.watched.delete(signal);
    this.shell.runtime.host.signals?.watch(signal, wanted);
    this.shell.io.plumbing.onWake = this.watched.size > 0 ? this.wake.bind(this) : undefined;
  }
}

const signalsKey = (runtime: Runtime): SignalState => new SignalState(shellOf(runtime));

export const signalsOf = (shell: Shell): SignalState => shell.runtime.state(signalsKey);

/** SIGPIPE, after a write to a pipe without a reader. It belongs to the subshell that wrote. */
export function breakPipe(runtime: Runtime): void {
  const shell = shellOf(runtime);
  const signals = signalsOf(shell);
  if (signals.ignored.includes('PIPE')) return;
  if (runtime.journal.epoch === 0 || shell.traps.get('PIPE')) signals.raise('PIPE');
  else terminate(shell, statusOfSignal('PIPE'));
}
