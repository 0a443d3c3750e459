import { parseCode } from '../compile/code';
import type { Shell } from '../shell';
import { signalOfFunction } from '../traps/names';
import type { FunctionBody, ShellFunction } from './definition';

/** A function that is defined at the running command. Every field is set, so that all have one shape. */
export function newFunction(shell: Shell, name: string, body: FunctionBody | undefined): ShellFunction {
  const { frame, runtime, sticky, scriptFile: file } = shell;
  return {
    name,
    body,
    autoload: undefined,
    file,
    line: runtime.line + (frame?.fileLine ?? 0),
    sticky,
    disabled: false,
    unaliased: false,
    traced: false,
    tracedAlone: false,
    warnsNested: false,
  };
}

/** A function named `TRAP` and a signal is that signal's trap too. */
export function defineFunction(shell: Shell, definition: ShellFunction): void {
  const signal = signalOfFunction(definition.name);
  if (signal) shell.traps.set(signal, { spelling: definition.name.slice('TRAP'.length) });
  shell.functions.set(definition.name, definition);
  tellModules(shell, definition.name, true);
}

function tellModules({ runtime }: Shell, name: string, exists: boolean): void {
  for (const hooks of runtime.features.language.functionHooks) hooks.changed?.(runtime.zsh, name, exists);
}

export function defineFunctionFromText(shell: Shell, name: string, text: string, disabled = false): void {
  const body = { list: parseCode(shell, text, 1), redirections: [], firstLine: 0, step: undefined };
  defineFunction(shell, { ...newFunction(shell, name, body), file: undefined, line: 0, disabled });
}

/** Returns whether there was such a function. */
export function removeFunction(shell: Shell, name: string): boolean {
  if (!shell.functions.has(name)) return false;
  const signal = signalOfFunction(name);
  if (signal) shell.traps.set(signal, undefined);
  shell.functions.delete(name);
  tellModules(shell, name, false);
  return true;
}
