import type { Zsh, ZshConfig } from '@zshkit/core';
import { emulate, type Emulation, setPositionals, ZshFacade } from '@zshkit/core/internal';
import { cleanScript, decodeScript } from './compile/decode';
import { ShellInterpreter } from './interpreter';
import { collectOutput } from './io';
import { mainModule } from './main-module';
import { Jump, type Shell, shellOf } from './shell';

export interface ShellConfig extends ZshConfig {
  /** The shell to start as, like `zsh --emulate`. */
  readonly emulate?: Emulation;
}

export interface RunOptions {
  /** The positional parameters. Without this, they stay as they are. */
  readonly args?: readonly string[];
  /** All of standard input. */
  readonly stdin?: string;
  /** The script's name, for `$0` and for messages. */
  readonly name?: string;
}

export interface RunResult {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** All that `createZsh` gives, and an interpreter. */
export interface ZshShell extends Zsh {
  /**
   * Runs a script, given as text or as the bytes of its file. What it defines stays for the next run. Its own
   * errors show in the result; only a limit is thrown.
   */
  run(script: string | Uint8Array, options?: RunOptions): RunResult;
}

/** Ends a run, however it went, so that the shell can start another. */
function reset(shell: Shell): void {
  shell.jump = Jump.none;
  shell.exiting = false;
  shell.loops = 0;
  shell.tolerance = 0;
}

class ShellFacade extends ZshFacade implements ZshShell {
  constructor(config: ShellConfig) {
    super(config, mainModule(), (runtime) => {
      if (config.emulate) emulate(runtime, config.emulate, true);
      runtime.interpreter = new ShellInterpreter(shellOf(runtime));
    });
  }

  run(script: string | Uint8Array, { args, stdin, name = 'zsh' }: RunOptions = {}): RunResult {
    const { runtime } = this;
    const shell = shellOf(runtime);
    if (shell.contexts.length > 0)
      throw runtime.error('run: a script is running; use evaluate', { code: 'denied' });
    const text = typeof script === 'string' ? cleanScript(script) : decodeScript(script);
    const runToEnd = (): number => shell.exit(shell.runScript(text, { name, kind: 'file' }));
    if (args) setPositionals(runtime, [...args]);
    runtime.params.argzero = name;
    reset(shell);
    try {
      return runtime.budget.meter(() => collectOutput(shell, stdin, runToEnd));
    } finally {
      reset(shell);
    }
  }
}

/** Makes a shell. It can reach nothing outside itself but what `config.host` grants. */
export function createShell(config: ShellConfig = {}): ZshShell {
  return new ShellFacade(config);
}

export function newShell(config: ShellConfig): Shell {
  return shellOf(createShell(config));
}
