import { constantText, getScalar } from '@zshkit/core/internal';
import { type Command, print, type Time } from '@zshkit/syntax';
import { type Reading, readUsage, Stopwatch, type Usage } from '../process/stopwatch';
import type { Shell, Step } from '../shell';
import type { Context } from './context';
import { compileLonePipeline } from './list';
import { findBuiltin, findFunction } from './lookup';
import { formatUsage } from './time-format';

const DEFAULT_FORMAT = '%J  %U user %S system %P cpu %*E total';

function report(shell: Shell, job: string, usage: Usage): void {
  const format = getScalar(shell.runtime, 'TIMEFMT') ?? DEFAULT_FORMAT;
  shell.io.write(2, `${formatUsage(format, job, usage)}\n`);
}

function reportShell(shell: Shell, { own, children }: Reading): number {
  report(shell, 'shell', own);
  report(shell, 'children', children);
  return 0;
}

/** Whether zsh would run a pipeline's last command without starting a process, and so report on the shell itself. */
function runsInShell(shell: Shell, command: Command): boolean {
  if (command.type !== 'SimpleCommand') return command.type !== 'Subshell';
  const first = command.words.find((word) => word.type !== 'Word' || word.raw !== 'noglob');
  if (first?.type !== 'Word') return true;
  const name = constantText(first.parts) ?? '';
  return name !== 'command' && (findFunction(shell, name) ?? findBuiltin(shell, name)) !== undefined;
}

export function compileTime(context: Context, { pipeline }: Time): Step {
  const { shell } = context;
  const last = pipeline?.commands.at(-1);
  if (!pipeline || !last) return () => reportShell(shell, readUsage(shell));
  const run = compileLonePipeline(context, pipeline);
  return () => {
    const stopwatch = new Stopwatch(shell, last);
    const { status, total } = stopwatch.run(
      pipeline.commands.length > 1 ? run : (): number => stopwatch.charge(last, run),
    );
    if (runsInShell(shell, last)) {
      stopwatch.stages.delete(last);
      reportShell(shell, total);
    }
    for (const [command, usage] of stopwatch.stages) report(shell, print(command, { style: 'line' }), usage);
    return status;
  };
}
