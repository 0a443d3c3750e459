import { constantText, getScalar } from '@zshkit/core/internal';
import { type Pipeline, print, type Time } from '@zshkit/syntax';
import { cpuTimes } from '../process';
import type { Shell, Step } from '../shell';
import type { Context } from './context';
import { compileLonePipeline } from './list';
import { findBuiltin, findFunction } from './lookup';

declare const performance: { now(): number };

/** In seconds. */
interface Usage {
  readonly user: number;
  readonly system: number;
  readonly elapsed: number;
}

const DEFAULT_FORMAT = '%J  %U user %S system %P cpu %*E total';
const DURATIONS: Readonly<Record<string, keyof Usage>> = { U: 'user', S: 'system', E: 'elapsed' };
const UNITS: Readonly<Record<string, number>> = { m: 1e3, u: 1e6, n: 1e9 };

function clockTime(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const rest = seconds % 60;
  if (hours > 0) return `${hours}:${String(minutes).padStart(2, '0')}:${rest.toFixed(2).padStart(5, '0')}`;
  return minutes > 0 ? `${minutes}:${rest.toFixed(2).padStart(5, '0')}` : rest.toFixed(3);
}

function duration(seconds: number, unit: string): string {
  if (unit === '*') return clockTime(seconds);
  const scale = UNITS[unit];
  return scale
    ? `${Math.round(Math.round(seconds * 1e6) * (scale / 1e6))}${unit}s`
    : `${seconds.toFixed(2)}s`;
}

/** Expands `$TIMEFMT`. The escapes for memory, paging and the like stay as they are: no host counts them. */
function report(shell: Shell, job: string, usage: Usage): void {
  const format = getScalar(shell.runtime, 'TIMEFMT') ?? DEFAULT_FORMAT;
  const text = format.replace(
    /%([*mun]?)([USE])|%([JP%])/g,
    (_, unit: string, letter?: string, other?: string) => {
      const field = DURATIONS[letter ?? ''];
      if (field) return duration(usage[field], unit);
      if (other === 'P') return `${Math.floor((100 * (usage.user + usage.system)) / (usage.elapsed || 1))}%`;
      return other === 'J' ? job : '%';
    },
  );
  shell.io.write(2, `${text}\n`);
}

/** Whether zsh would run the pipeline without starting a process, and so report on the shell itself. */
function runsInShell(shell: Shell, { commands }: Pipeline): boolean {
  const [command] = commands;
  if (commands.length > 1 || command?.type === 'Subshell') return false;
  const first = command?.type === 'SimpleCommand' ? command.words[0] : undefined;
  if (first?.type !== 'Word') return true;
  const name = constantText(first.parts) ?? '';
  return name !== 'command' && (findFunction(shell, name) ?? findBuiltin(shell, name)) !== undefined;
}

/** The usage of the shell and of its children since `start`, or since the process began. */
function usageSince(shell: Shell, start?: readonly [Usage, Usage]): [Usage, Usage] {
  const { user, system, childUser, childSystem } = cpuTimes(shell);
  const elapsed = performance.now() / 1000 - (start?.[0].elapsed ?? 0);
  return [
    { user: user - (start?.[0].user ?? 0), system: system - (start?.[0].system ?? 0), elapsed },
    { user: childUser - (start?.[1].user ?? 0), system: childSystem - (start?.[1].system ?? 0), elapsed },
  ];
}

export function compileTime(context: Context, { pipeline }: Time): Step {
  const { shell } = context;
  const run = pipeline && compileLonePipeline(context, pipeline);
  return () => {
    const start = run && usageSince(shell);
    const status = run?.() ?? 0;
    const [own, children] = usageSince(shell, start);
    if (!pipeline || runsInShell(shell, pipeline)) {
      report(shell, 'shell', own);
      report(shell, 'children', children);
    } else {
      const total = { ...own, user: own.user + children.user, system: own.system + children.system };
      report(shell, print(pipeline, { style: 'line' }), total);
    }
    return status;
  };
}
