import type { ModuleFinder } from '../module/definition';
import type { FileSystem, Stream } from './files';
import type { Commands, Processes, Signals } from './processes';
import type { Terminal } from './terminal';

/**
 * The world outside a shell. Each part is a grant: what is absent cannot be reached. Everything is synchronous,
 * and paths are absolute. A method that fails throws an error whose `code` is an errno name, such as `ENOENT`.
 * Text may carry bytes that are no UTF-8: convert it with `encodeText` and `decodeText`.
 */
export interface Host {
  /** The working directory to start in. */
  readonly directory?: string;
  /** The umask to start with. */
  readonly umask?: number;
  readonly environment?: ReadonlyMap<string, string>;
  /** The descriptors to start with. The shell closes them when a script does. */
  readonly streams?: ReadonlyMap<number, Stream>;
  readonly files?: FileSystem;
  readonly commands?: Commands;
  /** Without this, commands run one after another. It is read at first need, so it may be a getter. */
  readonly processes?: Processes;
  readonly signals?: Signals;
  /** The process's own terminal, or the one at `path`, whose stream the caller closes. */
  terminal?(path?: string): Terminal | undefined;
  readonly system?: System;
  readonly users?: Users;
  readonly modules?: ModuleFinder;
  /** The only builtins that a script may call; without it, all. */
  readonly builtins?: ReadonlySet<string>;
}

/** Facts about the process and the machine. */
export interface System {
  readonly pid: number;
  readonly parentPid: number;
  readonly hostName: string;
  /** `$ZSH_EXEPATH`: the file that runs this shell, where it is a command. */
  readonly executable?: string;
  /** `$OSTYPE` */
  readonly osType: string;
  /** `$CPUTYPE` and `$MACHTYPE` */
  readonly machine: string;
  cpuTimes(): CpuTimes;
  /** Of this process, or of the children that have been waited for. */
  resourceCounts?(children: boolean): ResourceCounts;
  /** `$fpath`, unless the environment has `FPATH`. It is asked for at first need. */
  functionPath?(): readonly string[];
  /** By the name that `limit` uses; `undefined` where the system has no such limit. */
  resourceLimit?(name: string): ResourceLimit | undefined;
  setResourceLimit?(name: string, limit: ResourceLimit): void;
  /** Is called while calls nest deep, to make room on the JavaScript stack. */
  growStack?(): void;
}

/** In seconds. The children are those that have been waited for. */
export interface CpuTimes {
  readonly user: number;
  readonly system: number;
  readonly childUser: number;
  readonly childSystem: number;
}

/** What `getrusage` counts, for `$TIMEFMT`. */
export interface ResourceCounts {
  /** In kilobytes. */
  readonly peakMemory: number;
  readonly minorFaults: number;
  readonly majorFaults: number;
  readonly swaps: number;
  readonly inputs: number;
  readonly outputs: number;
  readonly messagesSent: number;
  readonly messagesReceived: number;
  readonly signals: number;
  readonly waits: number;
  readonly preemptions: number;
}

/** `Infinity` is no limit. */
export interface ResourceLimit {
  readonly soft: number;
  readonly hard: number;
}

export interface Users {
  readonly uid: number;
  readonly gid: number;
  readonly euid: number;
  readonly egid: number;
  users(): readonly { readonly name: string; readonly id: number; readonly home: string }[];
  groups(): readonly { readonly name: string; readonly id: number }[];
}
