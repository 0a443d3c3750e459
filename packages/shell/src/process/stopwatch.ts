import type { ResourceCounts } from '@zshkit/core/internal';
import type { Command } from '@zshkit/syntax';
import type { Shell } from '../shell';
import { cpuTimes } from './children';

declare const performance: { now(): number };

/** Times are in seconds. A count that the host does not tell is absent. */
export type Usage = Partial<Record<keyof ResourceCounts | 'user' | 'system' | 'elapsed', number>>;

export interface Reading {
  readonly own: Usage;
  readonly children: Usage;
}

export function readUsage(shell: Shell): Reading {
  const { user, system, childUser, childSystem } = cpuTimes(shell);
  const counts = (children: boolean): Usage | undefined =>
    shell.runtime.host.system?.resourceCounts?.(children);
  const elapsed = performance.now() / 1000;
  return {
    own: { ...counts(false), user, system, elapsed },
    children: { ...counts(true), user: childUser, system: childSystem, elapsed },
  };
}

function combine(usage: Usage, other: Usage, sign: 1 | -1): Usage {
  const result = { ...usage };
  for (const field of Object.keys(other) as (keyof Usage)[])
    result[field] = (usage[field] ?? 0) + sign * (other[field] ?? 0);
  return result;
}

export function usageSince(shell: Shell, start: Reading): Reading {
  const now = readUsage(shell);
  // A peak is no sum, so none of it is taken away.
  const since = (whose: keyof Reading): Usage => ({
    ...combine(now[whose], start[whose], -1),
    peakMemory: now[whose].peakMemory,
  });
  return { own: since('own'), children: since('children') };
}

/** Shares out what a timed pipeline uses among its stages, by what is used while each starts or is waited for. */
export class Stopwatch {
  readonly stages = new Map<Command, Usage>();
  private readonly start: Reading;

  constructor(
    private readonly shell: Shell,
    private readonly last: Command,
  ) {
    this.start = readUsage(shell);
  }

  /** Runs the pipeline. Returns its status, and what the shell and its children used in all. */
  run(step: () => number): { status: number; total: Reading } {
    const slot = this.shell.runtime.state(stopwatchSlot);
    const { stopwatch: outer } = slot;
    slot.stopwatch = this;
    try {
      return { status: step(), total: usageSince(this.shell, this.start) };
    } finally {
      slot.stopwatch = outer;
    }
  }

  charge<T>(stage: Command, body: () => T): T {
    const before = readUsage(this.shell);
    const result = body();
    const { own, children } = usageSince(this.shell, before);
    const sum = combine(combine(this.stages.get(stage) ?? {}, own, 1), children, 1);
    const { elapsed } = usageSince(this.shell, this.start).own;
    this.stages.set(stage, { ...sum, elapsed, peakMemory: children.peakMemory });
    return result;
  }

  /** The one that times the pipeline with this last command, if any does. */
  static of(shell: Shell, last: Command): Stopwatch | undefined {
    const { stopwatch } = shell.runtime.state(stopwatchSlot);
    return stopwatch?.last === last ? stopwatch : undefined;
  }
}

const stopwatchSlot = (): { stopwatch?: Stopwatch } => ({});
