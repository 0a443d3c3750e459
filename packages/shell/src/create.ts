import { type Zsh, type ZshConfig, ZshError } from '@zshkit/core';
import {
  cancelAutoload,
  checkCall,
  checkChoice,
  checkSettings,
  checkText,
  checkTexts,
  cleanScript,
  emulate,
  type Emulation,
  isSetId,
  kindOf,
  registryOf,
  type Runtime,
  setPositionals,
  SETTINGS,
  wrongType,
  ZshFacade,
} from '@zshkit/core/internal';
import { decodeScript } from './compile/decode';
import { findBuiltin, runBuiltin } from './compile/lookup';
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

const SHELL_SETTINGS = [...SETTINGS, 'emulate'];
const RUN_SETTINGS = ['args', 'stdin', 'name'];
const EMULATIONS = ['zsh', 'sh', 'ksh', 'csh'];

function checkRun(script: unknown, options: RunOptions): void {
  if (typeof script !== 'string' && !ArrayBuffer.isView(script))
    throw wrongType('the script', 'a string or a Uint8Array', script);
  checkSettings('the options', options, RUN_SETTINGS);
  checkTexts('args', options.args ?? []);
  checkText('stdin', options.stdin ?? '');
  checkText('name', options.name ?? '');
}

/** Ends a run, however it went, so that the shell can start another. */
function reset(shell: Shell): void {
  shell.jump = Jump.none;
  shell.exitStatus = undefined;
  shell.loops = 0;
  shell.tolerance = 0;
}

/** A script for sh or ksh may have its own use for names such as `status`, `path` and `options`. */
function freeParameterNames(runtime: Runtime): void {
  runtime.params.native = false;
  for (const feature of registryOf(runtime).autoloads.keys())
    if (kindOf(feature) === 'p') cancelAutoload(runtime, feature);
}

class ShellFacade extends ZshFacade implements ZshShell {
  constructor(config: ShellConfig) {
    super(config, mainModule(), (runtime) => {
      if (config.emulate) emulate(runtime, config.emulate, true);
      if (config.emulate === 'sh' || config.emulate === 'ksh') freeParameterNames(runtime);
      if (isSetId(runtime)) runtime.setOption('privileged', true);
      runtime.interpreter = new ShellInterpreter(shellOf(runtime));
    });
  }

  run(script: string | Uint8Array, options: RunOptions = {}): RunResult {
    checkRun(script, options);
    const { args, stdin, name = 'zsh' } = options;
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
      // After a limit the EXIT trap has not run, and it is not the next script's.
      shell.traps.takeExitTrap();
      reset(shell);
    }
  }

  /** The shell's own builtins use its descriptors, so it is those that are collected. */
  override call(name: string, args: readonly string[] = [], input?: { readonly stdin?: string }): RunResult {
    checkCall(args, input);
    const shell = shellOf(this.runtime);
    const builtin = findBuiltin(shell, name);
    if (!builtin) throw new ZshError('module', `no such builtin: ${name}`);
    return this.enter(() =>
      collectOutput(shell, input?.stdin, () => runBuiltin(shell, name, builtin, [...args])),
    );
  }

  /** An `exit` or error in an earlier call from JavaScript ended only that call. */
  override enter<T>(body: () => T): T {
    const shell = shellOf(this.runtime);
    if (shell.contexts.length === 0) reset(shell);
    return super.enter(body);
  }
}

/** Makes a shell. It can reach nothing outside itself but what `config.host` grants. */
export function createShell(config: ShellConfig = {}): ZshShell {
  checkSettings('the configuration', config, SHELL_SETTINGS);
  checkChoice('emulate', config.emulate, EMULATIONS);
  return new ShellFacade(config);
}

export function newShell(config: ShellConfig): Shell {
  return shellOf(createShell(config));
}
