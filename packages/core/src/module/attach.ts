import type { Runtime } from '../runtime/runtime';
import type { ModuleDefinition } from './definition';
import { failedToLoad } from './find';
import { guardBuiltin, guardFunction, guardMethods } from './guard';
import { changesLanguage, refreshLanguage } from './language';
import { registryOf } from './registry';
import type { Builtin } from './types';
import { refreshWatches } from './watch';

// The parts of a module that are no features, and hold for as long as it is loaded.

const loadedDefinitions = (runtime: Runtime): ModuleDefinition[] =>
  registryOf(runtime)
    .loaded.entries()
    .map(([, { definition }]) => definition);

const withOptions = (original: Builtin, added: ReadonlyMap<string, Builtin>): Builtin => ({
  ...original,
  options: (original.options ?? '') + [...added.keys()].join(''),
  run(io, args) {
    const [letter = '', rival] = [...added.keys()].filter((each) => io.options.has(each));
    if (rival !== undefined) return io.fail(`-${rival} not allowed with -${letter}`);
    return (added.get(letter) ?? original).run(io, args);
  },
});

/** Starts again from the shell's own builtin, so that modules may leave in any order. */
function addOptions(runtime: Runtime, name: string): void {
  const builtin = runtime.features.main.builtins?.get(name);
  if (!builtin) return;
  const added = new Map<string, Builtin>();
  for (const module of loadedDefinitions(runtime)) {
    for (const [letter, run] of Object.entries(module.addedOptions?.[name] ?? {}))
      added.set(letter, guardBuiltin(module.name, { run }));
  }
  runtime.features.builtins.set(name, added.size > 0 ? withOptions(builtin, added) : builtin);
}

/** Brings what several modules share into step with the list of loaded ones. */
function refresh(runtime: Runtime, changed: ModuleDefinition): void {
  for (const name of Object.keys(changed.addedOptions ?? {})) addOptions(runtime, name);
  refreshWatches(runtime, changed);
  if (changesLanguage(changed)) refreshLanguage(runtime);
  if (!changed.wrapFunction) return;
  runtime.features.wrappers.value = loadedDefinitions(runtime).flatMap(({ name, wrapFunction }) =>
    wrapFunction ? [guardFunction(runtime, name, wrapFunction)] : [],
  );
}

/** Call this once the module is listed as loaded. */
export function attach(runtime: Runtime, module: ModuleDefinition): void {
  const { reservedWords } = runtime.features;
  for (const [name, word] of Object.entries(module.reservedWords ?? {})) {
    if (runtime.interpreter?.isReservedWord(name))
      throw failedToLoad(module.name, `name clash when adding reserved word \`${name}'`);
    reservedWords.set(name, { ...guardMethods(runtime, module.name, word), kind: 'block' });
  }
  refresh(runtime, module);
}

/** Call this once the module is no longer listed. */
export function detach(runtime: Runtime, module: ModuleDefinition): void {
  for (const name of Object.keys(module.reservedWords ?? {})) runtime.features.reservedWords.delete(name);
  refresh(runtime, module);
}
