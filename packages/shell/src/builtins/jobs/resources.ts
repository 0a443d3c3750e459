import { type BuiltinIO, type ResourceLimit, runtimeOf } from '@zshkit/core/internal';
import { errnoError, errnoText } from '../../io/errno';
import { shellOf } from '../../shell';

export interface Resource {
  /** As `limit` names it. */
  readonly name: string;
  /** As `ulimit` names it. */
  readonly option: string;
  readonly description: string;
  /** What `ulimit` counts in; above 1, the resource is memory. */
  readonly unit: number;
}

const ROWS = [
  ['cputime', 't', 'cpu time (seconds)', 1],
  ['filesize', 'f', 'file size (blocks)', 512],
  ['datasize', 'd', 'data seg size (kbytes)', 1024],
  ['stacksize', 's', 'stack size (kbytes)', 1024],
  ['coredumpsize', 'c', 'core file size (blocks)', 512],
  ['resident', 'm', 'resident set size (kbytes)', 1024],
  ['maxproc', 'u', 'processes', 1],
  ['descriptors', 'n', 'file descriptors', 1],
  ['memorylocked', 'l', 'locked-in-memory size (kbytes)', 1024],
  ['addressspace', 'v', 'address space (kbytes)', 1024],
  ['maxfilelocks', 'x', 'file locks', 1],
  ['sigpending', 'i', 'pending signals', 1],
  ['msgqueue', 'q', 'bytes in POSIX msg queues', 1],
  ['nice', 'e', 'max nice', 1],
  ['rt_priority', 'r', 'max rt priority', 1],
  ['rt_time', 'N 15', 'rt cpu time (microseconds)', 1],
] as const;

/** A limit is the whole process's, and the engine reserves more of these than a script would allow. */
const UNSETTABLE = ['addressspace', 'datasize'];

export const limitOf = (io: BuiltinIO, name: string): ResourceLimit | undefined =>
  io.zsh.host.system?.resourceLimit?.(name);

/** Those that the host knows. */
export function resourcesOf(io: BuiltinIO): Resource[] {
  return ROWS.filter(([name]) => limitOf(io, name)).map(([name, option, description, unit]) => ({
    name,
    option,
    description,
    unit,
  }));
}

export function changeLimit(
  io: BuiltinIO,
  { name }: Resource,
  value: number,
  which: { soft: boolean; hard: boolean },
): number {
  const { host, journal } = runtimeOf(io.zsh);
  const before = limitOf(io, name);
  const set = (limit: ResourceLimit): void => {
    if (!host.system?.setResourceLimit) throw errnoError('EPERM');
    host.system.setResourceLimit(name, limit);
  };
  if (!before) return 1;
  const hard = which.hard ? value : before.hard;
  const soft = which.soft ? value : Math.min(before.soft, hard);
  if (soft > hard)
    return io.fail(io.name === 'ulimit' ? 'value exceeds hard limit' : 'limit exceeds hard limit');
  if (soft < before.soft && UNSETTABLE.includes(name)) return io.fail(`lowering ${name} is not supported`);
  if (hard < before.hard && journal.epoch !== 0)
    return io.fail('lowering a hard limit in a subshell is not supported');
  shellOf(io.zsh).io.trial?.before('change');
  try {
    set({ soft, hard });
  } catch (error) {
    return io.fail(`setrlimit failed: ${errnoText(error)}`);
  }
  journal.record(() => {
    set(before);
  });
  return 0;
}
