import { runAutoloadedBuiltin } from './autoload';
import type { ModuleDefinition, ModuleFinder } from './definition';
import { conditionKey, type MaybeStub } from './features';
import { type FeatureKind, featuresOf, isFeature, kindOf, nameOf } from './kinds';
import { mergeFeatures } from './merge';
import type { Autoload } from './registry';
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
const extended = new WeakMap<ModuleDefinition, WeakMap<object, ModuleDefinition>>();
const defaults = new WeakMap<ModuleDefinition, ReadonlyMap<string, Autoload>>();

export const defaultAutoloads = (main: ModuleDefinition): ReadonlyMap<string, Autoload> | undefined =>
  defaults.get(main);

function addStubs(main: ModuleDefinition, autoloads: Autoloads): ModuleDefinition {
  const { builtins, conditions, mathFunctions, params } = main;
  const tables = {
    builtins: mergeFeatures(builtins),
    conditions: mergeFeatures(conditions),
    mathFunctions: mergeFeatures(mathFunctions),
    params: mergeFeatures(params),
  };
  const known = new Map(defaults.get(main));
  for (const [module, features] of Object.entries(autoloads)) {
    for (const feature of features.filter(isFeature)) {
      const table: Record<string, Feature> = tables[TABLE_OF[kindOf(feature)]];
      if (Object.hasOwn(table, keyOf(feature))) continue;
      table[keyOf(feature)] = stubFor(feature, module);
      known.set(feature, { module, all: false });
    }
  }
  const result = { ...main, ...tables };
  defaults.set(result, known);
  return result;
}

function extend(main: ModuleDefinition, key: object, autoloads: () => Autoloads): ModuleDefinition {
  let known = extended.get(main);
  if (!known) extended.set(main, (known = new WeakMap()));
  let result = known.get(key);
  if (!result) known.set(key, (result = addStubs(main, autoloads())));
  return result;
}

export function withAutoloads(
  main: ModuleDefinition,
  modules: readonly ModuleDefinition[] | undefined,
  finder: ModuleFinder | undefined,
): ModuleDefinition {
  let result = main;
  for (const module of modules ?? []) {
    const { name, autoload: wanted } = module;
    if (wanted)
      result = extend(result, module, () => ({ [name]: wanted === true ? featuresOf(module) : wanted }));
  }
  const autoloads = finder?.autoloads;
  return autoloads ? extend(result, autoloads, () => autoloads) : result;
}
