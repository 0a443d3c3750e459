import { readFileSync } from 'node:fs';
import {
  type CpuTimes,
  decodeText,
  type ResourceCounts,
  type ResourceLimit,
  type System,
  type Users,
} from '@zshkit/core';
import { orNothing, systemError } from './errors';
import { realFiles } from './files';
import { installedFunctionPath } from './function-path';
import { once, os } from './lazy';
import { isLinux, native } from './native';
import { growStack } from './stack';
import { isDamaged } from './text';

const MICRO = 1e6;
const RUSAGE_SELF = 0;
const RUSAGE_CHILDREN = -1;
const RUSAGE_WORDS = 18;
const UNLIMITED = isLinux ? 2n ** 64n - 1n : 2n ** 63n - 1n;

/** In the order of the system's numbers. */
const RESOURCES = isLinux
  ? 'cputime filesize datasize stacksize coredumpsize resident maxproc descriptors memorylocked addressspace ' +
    'maxfilelocks sigpending msgqueue nice rt_priority rt_time'
  : 'cputime filesize datasize stacksize coredumpsize addressspace memorylocked maxproc descriptors';

function usageOf(children: boolean): BigUint64Array {
  const usage = new BigUint64Array(RUSAGE_WORDS);
  native()?.getrusage(children ? RUSAGE_CHILDREN : RUSAGE_SELF, usage);
  return usage;
}

function resourceCounts(children: boolean): ResourceCounts {
  const usage = usageOf(children);
  const word = (at: number): number => Number(usage[at]);
  return {
    peakMemory: isLinux ? word(4) : Math.floor(word(4) / 1024),
    minorFaults: word(8),
    majorFaults: word(9),
    swaps: word(10),
    inputs: word(11),
    outputs: word(12),
    messagesSent: word(13),
    messagesReceived: word(14),
    signals: word(15),
    waits: word(16),
    preemptions: word(17),
  };
}

function cpuTimes(): CpuTimes {
  const { user, system } = process.cpuUsage();
  const usage = usageOf(true);
  const seconds = (at: number): number =>
    Number(usage[at]) + Number(BigInt.asUintN(32, usage[at + 1] ?? 0n)) / MICRO;
  return { user: user / MICRO, system: system / MICRO, childUser: seconds(0), childSystem: seconds(2) };
}

function resourceLimit(name: string): ResourceLimit | undefined {
  const pair = new BigUint64Array(2);
  if (native()?.getrlimit(RESOURCES.split(' ').indexOf(name), pair) !== 0) return undefined;
  const [soft = 0, hard = 0] = Array.from(pair, (value) => (value >= UNLIMITED ? Infinity : Number(value)));
  return { soft, hard };
}

function setResourceLimit(name: string, { soft, hard }: ResourceLimit): void {
  const c = native();
  if (!c) throw systemError('EPERM');
  const pair = BigUint64Array.from([soft, hard], (value) => (value === Infinity ? UNLIMITED : BigInt(value)));
  c.check(c.setrlimit(RESOURCES.split(' ').indexOf(name), pair));
}

/** Only a process that is the shell's own may have its limits changed. */
export function nodeSystem(owned: boolean): System {
  return {
    pid: process.pid,
    parentPid: process.ppid,
    get executable() {
      return owned ? orNothing(() => realFiles.realPath(process.argv[1] ?? '')) : undefined;
    },
    get hostName() {
      return os().hostname();
    },
    get osType() {
      return isLinux ? 'linux-gnu' : process.platform + os().release();
    },
    get machine() {
      return os().machine();
    },
    cpuTimes,
    resourceCounts,
    functionPath: owned ? once(installedFunctionPath) : undefined,
    resourceLimit,
    setResourceLimit: owned ? setResourceLimit : undefined,
    growStack: owned ? once(() => growStack(resourceLimit('stacksize')?.soft ?? 0)) : undefined,
  };
}

function recordsIn(path: string): string[][] {
  const lines = (orNothing(() => readFileSync(path, 'utf8')) ?? '').split('\n');
  return lines.filter((line) => /^[^#].*:/.test(line)).map((line) => line.split(':'));
}

function listUsers(): ReturnType<Users['users']> {
  const users = recordsIn('/etc/passwd').map(([name = '', , id, , , home = '']) => ({
    name,
    id: Number(id),
    home,
  }));
  // The present user may come from a directory service.
  const own = users.some(({ id }) => id === process.geteuid?.())
    ? undefined
    : orNothing(() => os().userInfo());
  return own ? [...users, { name: own.username, id: own.uid, home: own.homedir }] : users;
}

export function nodeUsers(): Users {
  return {
    uid: process.getuid?.() ?? 0,
    gid: process.getgid?.() ?? 0,
    euid: process.geteuid?.() ?? 0,
    egid: process.getegid?.() ?? 0,
    users: once(listUsers),
    groups: once(() => recordsIn('/etc/group').map(([name = '', , id]) => ({ name, id: Number(id) }))),
  };
}

export function processEnvironment(): Map<string, string> {
  const environment = new Map<string, string>();
  for (const name of Object.getOwnPropertyNames(process.env)) environment.set(name, process.env[name] ?? '');
  if (![...environment.values()].some(isDamaged)) return environment;
  for (const entry of orNothing(() => decodeText(readFileSync('/proc/self/environ')).split('\0')) ?? []) {
    const name = entry.slice(0, entry.indexOf('='));
    if (isDamaged(environment.get(name) ?? '')) environment.set(name, entry.slice(name.length + 1));
  }
  return environment;
}

/** `$PWD` where that names the working directory, since it remembers the links that led there. */
export function processDirectory(): string {
  const logical = process.env['PWD'];
  const physical = orNothing(() => realFiles.realPath('.'));
  const usable = logical?.startsWith('/') && !/\/\.\.?(?:\/|$)/.test(logical);
  if (usable && logical && (!physical || orNothing(() => realFiles.realPath(logical)) === physical))
    return logical;
  return physical ?? '/';
}
