import { basename } from 'node:path';
import { type Host, isZshError } from '@zshkit/core';
import { emulationNamed, getScalar, setScalar, updateLocale } from '@zshkit/core/internal';
import { processHost } from '@zshkit/host-node';
import { closeShell, newShell, resumeShell, type Shell } from '@zshkit/shell/internal';
import { version } from '../package.json';
import { commandLine } from './command-line';
import { tuneEngineOnceHot } from './engine';
import { HELP } from './help';
import { readOptions, takeEmulation, UsageError } from './invocation';
import { limits } from './limits';
import { autoloadKshParameters, shippedModules } from './modules';
import { runInvocation } from './script';
import { runTool } from './tools';
import { runWarmUp } from './warm-up';

export { peers } from './peers';

/** Starts the command as a child of itself, to run shell code beside its parent's. */
const RESUME = '--resume';

function startShell(host: Host, name: string, mode: string | undefined): Shell {
  const emulation = emulationNamed(mode ?? name);
  const shell = newShell({ host, limits, emulate: emulation === 'zsh' ? undefined : emulation });
  const { runtime } = shell;
  runtime.params.utf8ByDefault = false;
  updateLocale(runtime, (variable) => host.environment?.get(variable));
  if (emulation === 'ksh') autoloadKshParameters(runtime);
  setScalar(runtime, 'ZSH_NAME', name);
  setScalar(runtime, 'ZSHKIT_VERSION', version);
  return shell;
}

/** Under the name `zsh` it has zsh's form, for the programs that parse it. */
function versionLine({ runtime }: Shell, name: string): string {
  const zsh = `zsh ${getScalar(runtime, 'ZSH_VERSION') ?? ''}`;
  if (name !== 'zsh') return `zshkit ${version} (${zsh})\n`;
  return `${zsh} [${getScalar(runtime, 'ZSH_PATCHLEVEL') ?? ''}] (zshkit ${version})\n`;
}

/** The script's own errors never come this far: only bad usage and a limit do. */
function report({ io }: Shell, program: string, error: unknown): number {
  const failure = isZshError(error) ? new UsageError(error.message, 1, 'zsh') : error;
  if (!(failure instanceof UsageError)) throw failure;
  io.write(2, `${failure.prefix ?? program}: ${failure.message}\n`);
  return failure.status;
}

function run(host: Host, program: string, words: string[]): number {
  const name = basename(program);
  const shell = startShell(host, name, takeEmulation(words));
  tuneEngineOnceHot(shell.runtime);
  try {
    const invocation = readOptions(shell.runtime, words);
    if (invocation.tool && !invocation.query)
      return shell.exit(runTool(shell, program, invocation, invocation.tool));
    if (!invocation.query)
      return shell.runtime.budget.meter(() => shell.exit(runInvocation(shell, program, invocation)));
    shell.io.write(1, invocation.query === 'help' ? HELP : versionLine(shell, name));
    return 0;
  } catch (error) {
    return report(shell, program, error);
  } finally {
    closeShell(shell);
  }
}

const hostFor = (launcher: string): Host =>
  processHost({ resume: [launcher, RESUME], modules: { shipped: shippedModules, beside: launcher } });

/** Runs the command's own start and a typical script, cut off from the user's streams, so that V8 compiles them. */
export function warmUp(launcher: string, saveMain: () => void): number {
  commandLine();
  return runWarmUp(hostFor(launcher), (host, words) => run(host, 'zshkit', words), saveMain);
}

/** Runs the command and returns its status. `launcher` is the file that starts it. */
export function main(launcher: string): number {
  const [program = 'zshkit', ...words] = commandLine();
  const host = hostFor(launcher);
  return words[0] === RESUME ? resumeShell(host, { limits }) : run(host, program, words);
}
