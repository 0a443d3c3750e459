import type { Stream } from './files';

/** One run of an external command. Signals are named without `SIG`, here and everywhere. */
export interface Invocation {
  readonly path: string;
  /** The path as the script gave it, perhaps relative, which is what a `#!` script sees as its name. */
  readonly spelling: string;
  readonly argv: readonly string[];
  readonly environment: ReadonlyMap<string, string>;
  readonly directory: string;
  readonly umask: number;
  /** All that it inherits. They stay the shell's to close. */
  readonly streams: ReadonlyMap<number, Stream>;
  readonly ignoredSignals: readonly string[];
}

/** How a command ended: its status, or the name of the signal that killed it. */
export type Ending = number | string;

/** External commands. */
export interface Commands {
  isExecutable(path: string): boolean;
  /** The names in a directory of `$path`, for `hash -f` and `$commands`. */
  list(directory: string): string[];
  /** Sees every command, with its words expanded, before it starts. */
  permits?(invocation: Omit<Invocation, 'streams'>): boolean;
  /** Runs a command to its end, on a host without `processes`. Its streams may be the shell's own objects. */
  run(invocation: Invocation, timeoutMs: number): Ending;
}

/** Commands that run side by side. Every stream given to these methods was made by the same host. */
export interface Processes {
  /** A write to an `impatient` pipe takes only what fits, and never waits. */
  pipe(impatient: boolean): { readonly reader: Stream; readonly writer: Stream };
  nullDevice(): Stream;
  /** Returns the process id. */
  start(invocation: Invocation): number;
  /** Collects a child that has ended. With `block` it waits for that. */
  reap(pid: number, block: boolean): Ending | undefined;
  /** Waits for one of the streams and returns those that are ready. A signal or a child's end cuts it short. */
  wait(readers: readonly Stream[], writers: readonly Stream[], timeoutMs: number): ReadonlySet<Stream>;
  /** The signal `0` only tests that the process is there. */
  kill(pid: number, signal: string): void;
  /** Adds to the niceness of a child, or with the id 0 of this process, as far as the system allows. */
  lowerPriority?(pid: number, by: number): void;
  /** Turns this process into the command. It returns only by throwing. */
  replace?(invocation: Invocation): never;
  /** Starts a process with the same grants, where `inheritance` gives the shell its state back. */
  startShell?(inheritance: Inheritance): number;
  inheritance?(): Inheritance;
}

/** What one shell hands to another. */
export interface Inheritance {
  /** Anything that `structuredClone` can copy. */
  readonly state: unknown;
  readonly streams: readonly Stream[];
}

/** The signals of a process that is the shell's own. */
export interface Signals {
  /** Starts or stops catching a signal. One that is not caught has its default effect. */
  watch(signal: string, caught: boolean): void;
  /** The signals that were caught since the last call. */
  take(): string[];
  /** Has a signal take its default effect, which mostly ends the process. */
  raise(signal: string): void;
}
