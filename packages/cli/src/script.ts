// Which script the command line names, and the options and parameters that tell the script so.
import { getScalar, type Runtime, setPositionals, setScalar } from '@zshkit/core/internal';
import type { Shell } from '@zshkit/shell/internal';
import { runPrompt } from './interactive/prompt';
import { readIfThere, runInteractively } from './interactive/setup';
import { type Invocation, UsageError } from './invocation';

export const NOT_FOUND = 127;

function findScript(shell: Shell, name: string): { path: string; text: string } {
  const { runtime } = shell;
  const searches = runtime.options.pathScript && !name.includes('/');
  const folders = searches ? (getScalar(runtime, 'PATH') ?? '').split(':') : [];
  for (const path of [name, ...folders.map((folder) => `${folder || '.'}/${name}`)]) {
    const text = readIfThere(shell, path);
    if (text !== undefined) return { path, text };
  }
  throw new UsageError(`can't open input file: ${name}`, NOT_FOUND);
}

/** The options whose defaults depend on where the commands come from. */
function settleOptions({ runtime, io }: Shell, { command, named, words }: Invocation): void {
  if (!command && words.length === 0) runtime.setOption('shinStdin', true);
  if (!named.has('interactive'))
    runtime.setOption('interactive', !command && runtime.options.shinStdin && io.isTerminal(0));
  if (!named.has('hashDirs')) runtime.setOption('hashDirs', runtime.options.interactive);
  // There is no job control.
  runtime.setOption('monitor', false);
  const { interactive, shinStdin, zle } = runtime.options;
  const edits = interactive && shinStdin && !command && (zle || !named.has('zle')) && io.isTerminal(0);
  runtime.setOption('zle', edits && canEditLines(runtime));
}

/** Keys cannot be awaited without koffi, nor a line be redrawn on a dumb terminal. */
function canEditLines(runtime: Runtime): boolean {
  const { host } = runtime;
  return (
    getScalar(runtime, 'TERM') !== 'dumb' && host.processes !== undefined && host.terminal?.() !== undefined
  );
}

const start = (shell: Shell, body: () => number): number =>
  shell.runtime.options.interactive ? runInteractively(shell, body) : body();

function setArguments(runtime: Runtime, name: string, args: string[]): void {
  runtime.params.argzero = name;
  setScalar(runtime, 'ZSH_ARGZERO', name);
  setPositionals(runtime, args);
}

function runCommand(shell: Shell, program: string, [code, ...args]: string[]): number {
  const { runtime } = shell;
  if (code === undefined) throw new UsageError('string expected after -c', 1, 'zsh');
  const name = runtime.options.shinStdin ? undefined : args.shift();
  setArguments(runtime, name ?? program, args);
  setScalar(runtime, 'ZSH_EXECUTION_STRING', code);
  return start(shell, () => shell.runScript(code, { name: 'zsh', kind: 'command' }));
}

function runFile(shell: Shell, [name = '', ...args]: string[]): number {
  const { path, text } = findScript(shell, name);
  setArguments(shell.runtime, name, args);
  setScalar(shell.runtime, 'ZSH_SCRIPT', name);
  return start(shell, () => shell.runScript(text, { name: path, kind: 'file' }));
}

function runStandardInput(shell: Shell, program: string, args: string[]): number {
  setArguments(shell.runtime, program, args);
  if (shell.runtime.options.interactive) return runInteractively(shell, () => runPrompt(shell));
  return shell.runScript(() => shell.io.readLine(0), { name: 'zsh', kind: 'stdin' });
}

/** `program` is the name that the command was called by. */
export function runInvocation(shell: Shell, program: string, invocation: Invocation): number {
  settleOptions(shell, invocation);
  const { command, words } = invocation;
  if (command) return runCommand(shell, program, words);
  return shell.runtime.options.shinStdin ? runStandardInput(shell, program, words) : runFile(shell, words);
}
