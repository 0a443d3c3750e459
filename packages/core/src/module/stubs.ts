import { runAutoloadedBuiltin } from './autoload';
import type { ModuleDefinition, ModuleFinder } from './definition';
import { conditionKey, type MaybeStub } from './features';
import { type FeatureKind, featuresOf, isFeature, kindOf, nameOf } from './kinds';
import type { MainModule } from './main';
import type { Builtin, ConditionDefinition, MathFunction, SpecialParameter } from './types';

export type Feature = (Builtin | ConditionDefinition | MathFunction | SpecialParameter) & MaybeStub;

export const TABLE_OF = {
  b: 'builtins',
  c: 'conditions',
  C: 'conditions',
  f: 'mathFunctions',
  p: 'params',
} as const satisfies Record<FeatureKind, string>;

/** A feature's key in its table. */
export const keyOf = (feature: string): string => conditionKey(nameOf(feature), kindOf(feature) === 'C');

/** Only a builtin's stub is ever run, since `Features` looks past it: any stub will do. */
export function stubFor(feature: string, autoloadFrom: string): Feature {
  if (kindOf(feature) !== 'b') return { autoloadFrom, type: 'scalar', get: () => undefined };
  const stub: Builtin = { run: (io, args) => runAutoloadedBuiltin(io, args, feature, autoloadFrom) };
  return { ...stub, autoloadFrom };
}

type Autoloads = NonNullable<ModuleFinder['autoloads']>;

// zsh/main with the default autoloads is made once for each mix of modules, and shared by all such shells.
const extended = new WeakMap<MainModule, WeakMap<object, MainModule>>();

/** Unlike `new Map(map)`, it makes no pair for each entry. */
function copyOf<T>(map: ReadonlyMap<string, T> | undefined): Map<string, T> {
  const copy = new Map<string, T>();
  map?.forEach((value, name) => copy.set(name, value));
  return copy;
}

function addStubs(main: MainModule, autoloads: Autoloads): MainModule {
  const result = {
    name: main.name,
    builtins: copyOf(main.builtins),
    conditions: copyOf(main.conditions),
    mathFunctions: copyOf(main.mathFunctions),
    params: copyOf(main.params),
    autoloads: copyOf(main.autoloads),
  };
  for (const [module, features] of Object.entries(autoloads)) {
    for (const feature of features.filter(isFeature)) {
      const table: Map<string, Feature> = result[TABLE_OF[kindOf(feature)]];
      if (table.has(keyOf(feature))) continue;
      table.set(keyOf(feature), stubFor(feature, module));
      result.autoloads.set(feature, { module, all: false });
    }
  }
  return result;
}

function extend(main: MainModule, key: object, autoloads: () => Autoloads): MainModule {
  let known = extended.get(main);
  if (!known) extended.set(main, (known = new WeakMap()));
  let result = known.get(key);
  if (!result) known.set(key, (result = addStubs(main, autoloads())));
  return result;
}

export function withAutoloads(
  main: MainModule,
  modules: readonly ModuleDefinition[] | undefined,
  finder: ModuleFinder | undefined,
): MainModule {
  let result = main;
  for (const module of modules ?? []) {
    const { name, autoload: wanted } = module;
    if (wanted)
      result = extend(result, module, () => ({ [name]: wanted === true ? featuresOf(module) : wanted }));
  }
  const autoloads = finder?.autoloads;
  return autoloads ? extend(result, autoloads, () => autoloads) : result;
}
