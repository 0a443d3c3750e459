import type { BuiltinIO } from '@zshkit/core';
import {
  type FeatureChoice,
  loadModule,
  ModuleError,
  type Registry,
  registryOf,
  runtimeOf,
  unloadModule,
} from '@zshkit/core/internal';

export const registryFor = (io: BuiltinIO): Registry => registryOf(runtimeOf(io.zsh));

/** Writes a command that would bring about what is listed. */
export function writeCommand(io: BuiltinIO, flags: string, words: readonly string[]): void {
  const guard = words[0]?.startsWith('-') ? '-- ' : '';
  io.write(
    `zmodload ${flags === '' ? '' : `${flags} `}${guard}${words.map((word) => io.zsh.quote(word, 'output')).join(' ')}\n`,
  );
}

/** Returns 1 where the module did not load, and 2 where one of its features stayed off. */
export function loadAndReport(io: BuiltinIO, name: string, choose: FeatureChoice): number {
  const runtime = runtimeOf(io.zsh);
  try {
    const problems = loadModule(runtime, name, choose);
    for (const { message, from } of problems) runtime.warn(message, from);
    return problems.length > 0 ? 2 : 0;
  } catch (error) {
    if (!(error instanceof ModuleError)) throw error;
    if (error.kind === 'inconsistent') throw io.zsh.error(error.message);
    if (error.kind !== 'missing' || !io.options.has('s')) runtime.warn(error.message);
    return 1;
  }
}

export function unloadModules(io: BuiltinIO, names: readonly string[]): number {
  let status = 0;
  for (const name of names) {
    try {
      unloadModule(runtimeOf(io.zsh), name);
    } catch (error) {
      if (!(error instanceof ModuleError)) throw error;
      if (error.kind !== 'missing' || !io.options.has('i')) status = io.fail(error.message);
    }
  }
  return status;
}

export const testModules = (io: BuiltinIO, names: readonly string[]): number =>
  names.every((name) => io.zsh.modules.isLoaded(name)) ? 0 : 1;

export function listModules(io: BuiltinIO): number {
  const { loaded, aliases } = registryFor(io);
  const shownAliases = io.options.has('A') ? aliases.keys() : [];
  for (const name of [...loaded.keys(), ...shownAliases].sort()) {
    if (!io.zsh.modules.isLoaded(name)) continue;
    if (io.options.has('L')) writeCommand(io, '', [name]);
    else io.write(`${name}\n`);
  }
  return 0;
}
