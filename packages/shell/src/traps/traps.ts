import type { ShellFunction } from '../functions/definition';
import { signalsOf } from '../process';
import type { Shell } from '../shell';
import { runTrap } from './run';

export interface Trap {
  /** The signal as it was named, which for a function is its name less `TRAP`. */
  readonly spelling: string;
  /** The commands of a list trap, empty to ignore the signal; absent for a function. */
  readonly code?: string;
}

interface ScopedTrap extends Trap {
  /** The depth of functions that it was set at. */
  readonly depth: number;
  /** An EXIT trap that was set under POSIX_TRAPS, and so belongs to the shell and not to a function. */
  readonly posix: boolean;
}

/** What to put back when the function at `depth` returns. */
interface Displaced {
  readonly depth: number;
  readonly signal: string;
  readonly trap: ScopedTrap | undefined;
  readonly handler: ShellFunction | undefined;
}

interface TrapState {
  readonly table: ReadonlyMap<string, ScopedTrap>;
  readonly displaced: readonly Displaced[];
  /** In a subshell, the traps of the process that it shares. */
  readonly inherited: ReadonlyMap<string, ScopedTrap>;
  /** What an interactive shell does about a signal that has no trap. */
  readonly defaults?: ReadonlyMap<string, () => void>;
}

export type Disposition = 'default' | 'ignore' | 'catch';

const NO_TRAPS: TrapState = { table: new Map(), displaced: [], inherited: new Map() };

const isSignal = (name: string): boolean => name !== 'EXIT' && name !== 'ZERR' && name !== 'DEBUG';

function dispositionOf({ table, inherited, defaults }: TrapState, signal: string): Disposition {
  const trap = table.get(signal) ?? inherited.get(signal);
  if (!trap) return defaults?.has(signal) ? 'catch' : 'default';
  return trap.code === '' ? 'ignore' : 'catch';
}

/** The traps of one shell, by signal name. The state is one immutable value, so a subshell restores a pointer. */
export class Traps {
  /** Whether there is a DEBUG or ZERR trap. */
  watching = false;
  /** Whether there is an EXIT trap. */
  onExit = false;
  /** Whether some function has traps to put back. */
  scoped = false;
  /** How many traps are running. */
  depth = 0;
  /** The depth of functions at which the innermost running trap began, if it is a list. */
  listDepth = -1;
  /** The depth of functions of the last `return` inside a trap. */
  returnDepth = -1;
  /** Whether the ZERR trap has run for the failure that is being passed up. */
  failureSeen = false;
  private state = NO_TRAPS;
  private readonly active: string[] = [];
  private readonly deferred: string[] = [];

  constructor(private readonly shell: Shell) {}

  /** Whether the running command is part of a list trap, which has no line numbers of its own. */
  get runningList(): boolean {
    return this.listDepth === this.shell.functionDepth;
  }

  get(signal: string): Trap | undefined {
    return this.state.table.get(signal);
  }

  /** A subshell still lists the traps that are functions. */
  entries(): [string, Trap][] {
    const { table, inherited } = this.state;
    const handlers = [...inherited].filter(([, trap]) => trap.code === undefined);
    return [...new Map([...handlers, ...table])];
  }

  /** Sets or removes a trap. The function of the trap that it replaces is removed too. */
  set(signal: string, trap: Trap | undefined): void {
    const { runtime, functionDepth: depth } = this.shell;
    const { localTraps, posixTraps } = runtime.options;
    if (signal === 'EXIT' ? !posixTraps : localTraps) this.displace(signal);
    this.store(signal, trap && { ...trap, depth, posix: posixTraps && signal === 'EXIT' });
  }

  /** Catches these signals from now on, with or without a trap. */
  setDefaults(defaults: ReadonlyMap<string, () => void>): void {
    this.state = { ...this.state, defaults };
    for (const signal of defaults.keys())
      signalsOf(this.shell).changed(signal, dispositionOf(this.state, signal));
  }

  isOnlyDefault(signal: string): boolean {
    const { table, inherited, defaults } = this.state;
    return defaults?.has(signal) === true && !table.has(signal) && !inherited.has(signal);
  }

  /** Runs the trap for a signal that has arrived. Returns false if there is none. */
  deliver(signal: string): boolean {
    const { table, inherited } = this.state;
    const trap = table.get(signal);
    if (!trap && !inherited.has(signal)) return this.runDefault(signal);
    if (!trap || this.active.includes(signal)) {
      this.deferred.push(signal);
      return true;
    }
    this.active.push(signal);
    try {
      runTrap(this.shell, signal, trap);
    } finally {
      this.active.pop();
    }
    this.deliverDeferred();
    return true;
  }

  /** A signal waits while its own trap runs, and while a subshell stands in the way of the shell's. */
  deliverDeferred(): void {
    if (this.deferred.length > 0) for (const signal of this.deferred.splice(0)) this.deliver(signal);
  }

  runOnFailure(): void {
    const trap = this.get('ZERR');
    if (!trap || this.depth > 0 || this.failureSeen) return;
    runTrap(this.shell, 'ZERR', trap);
    this.failureSeen = true;
  }

  noteReturn(): void {
    this.returnDepth = this.shell.functionDepth;
  }

  /** A function starts with no EXIT trap, since its own would run when it returns. */
  enterFunction(): void {
    if (this.depth > 0 || this.state.table.get('EXIT')?.posix !== false) return;
    this.displace('EXIT');
    this.store('EXIT', undefined);
  }

  /** Puts back what the function at `depth` displaced. Returns its EXIT trap, to run in the caller. */
  leaveFunction(depth: number): (() => void) | undefined {
    const exit = this.state.table.get('EXIT');
    const own = exit && !exit.posix && exit.depth >= depth && this.depth === 0;
    const runExitTrap = own ? this.takeExitTrap() : undefined;
    const { displaced } = this.state;
    const due = displaced.filter((entry) => entry.depth >= depth);
    if (due.length > 0) this.update({ ...this.state, displaced: displaced.slice(0, -due.length) });
    for (const { signal, trap, handler } of due.reverse()) {
      if (!trap && this.state.table.get(signal)?.posix) continue;
      this.store(signal, trap);
      if (handler) this.shell.functions.set(handler.name, handler);
    }
    return runExitTrap;
  }

  /** A subshell keeps the DEBUG and ZERR traps, and a substitution TRAPEXIT too. Returns the state to leave with. */
  enterSubshell(isSubstitution: boolean): TrapState {
    const outer = this.state;
    if (outer.table.size === 0) return outer;
    const kept = [...outer.table].filter(([name, { code }]) =>
      name === 'EXIT' ? isSubstitution && code === undefined : !isSignal(name),
    );
    const signals = [...outer.table].filter(([name]) => isSignal(name));
    this.update({ ...outer, table: new Map(kept), inherited: new Map([...outer.inherited, ...signals]) });
    return outer;
  }

  leaveSubshell(outer: TrapState): void {
    this.failureSeen = false;
    if (outer !== this.state) this.update(outer);
  }

  /** Removes the EXIT trap, and returns what runs it. */
  takeExitTrap(): (() => void) | undefined {
    const trap = this.get('EXIT');
    if (!trap) return undefined;
    const handler = this.handlerOf(trap);
    this.store('EXIT', undefined);
    return () => {
      runTrap(this.shell, 'EXIT', trap, handler);
    };
  }

  /** It is the shell's, so it runs again as each subshell ends. */
  private runDefault(signal: string): boolean {
    const action = this.state.defaults?.get(signal);
    if (action && this.shell.subshellDepth > 0) this.deferred.push(signal);
    action?.();
    return action !== undefined;
  }

  private handlerOf(trap: Trap | undefined): ShellFunction | undefined {
    return trap && trap.code === undefined ? this.shell.functions.get(`TRAP${trap.spelling}`) : undefined;
  }

  private displace(signal: string): void {
    const { functionDepth: depth } = this.shell;
    const { table, displaced } = this.state;
    if (depth === 0 || displaced.some((entry) => entry.depth === depth && entry.signal === signal)) return;
    const trap = table.get(signal);
    const entry = { depth, signal, trap, handler: this.handlerOf(trap) };
    this.update({ ...this.state, displaced: [...displaced, entry] });
  }

  private store(signal: string, trap: ScopedTrap | undefined): void {
    const table = new Map(this.state.table);
    const handler = this.handlerOf(table.get(signal));
    if (handler) this.shell.functions.delete(handler.name);
    if (trap) table.set(signal, trap);
    else table.delete(signal);
    this.update({ ...this.state, table });
  }

  private update(next: TrapState): void {
    const before = this.state;
    this.state = next;
    this.watching = next.table.has('DEBUG') || next.table.has('ZERR');
    this.onExit = next.table.has('EXIT');
    this.scoped = next.displaced.length > 0;
    for (const signal of new Set([...before.table.keys(), ...next.table.keys()])) {
      const disposition = dispositionOf(next, signal);
      if (isSignal(signal) && disposition !== dispositionOf(before, signal))
        signalsOf(this.shell).changed(signal, disposition);
    }
  }
}
