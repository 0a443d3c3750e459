import type { BuiltinIO } from '@zshkit/core';
import { registryFor, writeCommand } from './loading';

function listDependencies(io: BuiltinIO, names: readonly string[]): void {
  for (const name of names) {
    const needed = registryFor(io).dependenciesOf(name);
    if (needed.length === 0) continue;
    if (io.options.has('L')) writeCommand(io, '-d', [name, ...needed]);
    else io.write(`${name}: ${needed.join(' ')}\n`);
  }
}

/** `zmodload -d` and `-ud` */
export function changeDependencies(io: BuiltinIO, [module, ...others]: readonly string[]): number {
  const registry = registryFor(io);
  const { dependencies, loaded } = registry;
  if (module === undefined) {
    listDependencies(io, [...new Set([...dependencies.keys(), ...loaded.keys()])].sort());
    return 0;
  }
  const name = registry.resolve(module);
  const before = dependencies.get(name) ?? [];
  if (io.options.has('u')) {
    const kept = others.length > 0 ? before.filter((one) => !others.includes(one)) : [];
    if (kept.length > 0) dependencies.set(name, kept);
    else dependencies.delete(name);
  } else if (others.length > 0) dependencies.set(name, [...new Set([...before, ...others])]);
  else listDependencies(io, [name]);
  return 0;
}
