import type { BuiltinIO } from '@zshkit/core';
import { isModuleName } from '@zshkit/core/internal';
import { registryFor } from './loading';

function showAlias(io: BuiltinIO, name: string, target: string): void {
  io.write(io.options.has('L') ? `zmodload -A ${name}=${target}\n` : `${name} -> ${target}\n`);
}

/** A name that is in use for a module cannot be an alias. */
function isModule(io: BuiltinIO, name: string): boolean {
  const registry = registryFor(io);
  return !registry.aliases.has(name) && registry.knows(name);
}

/** Each of these returns why it could not. */
function defineAlias(io: BuiltinIO, name: string, target: string): string | undefined {
  const { aliases } = registryFor(io);
  if (!isModuleName(target)) return `invalid module name \`${target}'`;
  for (let link: string | undefined = target; link !== undefined; link = aliases.get(link)) {
    if (link === name) return `module alias would refer to itself: ${name}`;
  }
  if (isModule(io, name)) return `module is not an alias: ${name}`;
  aliases.set(name, target);
  return undefined;
}

function handleAlias(io: BuiltinIO, argument: string): string | undefined {
  const { aliases } = registryFor(io);
  const [name = '', ...rest] = argument.split('=');
  if (!isModuleName(name)) return `invalid module name \`${name}'`;
  if (rest.length > 0) {
    if (io.options.has('R')) return `bad syntax for removing module alias: ${name}`;
    return defineAlias(io, name, rest.join('='));
  }
  const target = aliases.get(name);
  if (target === undefined)
    return `${isModule(io, name) ? 'module is not an' : 'no such module'} alias: ${name}`;
  if (io.options.has('R')) aliases.delete(name);
  else showAlias(io, name, target);
  return undefined;
}

/** `zmodload -A` and `-R` */
export function aliasModules(io: BuiltinIO, args: readonly string[]): number {
  if (args.length === 0 && io.options.has('R')) return io.fail('no module alias to remove');
  for (const argument of args.length > 0 ? args : registryFor(io).aliases.keys().sort()) {
    const problem = handleAlias(io, argument);
    if (problem !== undefined) return io.fail(problem);
  }
  return 0;
}
