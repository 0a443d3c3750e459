import type { Runtime } from '../runtime/runtime';
import type { Table } from '../runtime/table';
import { withDeclarationOptions } from './declaring';
import type { ModuleDefinition } from './definition';
import { guardBuiltin, guardMethods } from './guard';
import { featuresOf, KIND_NAMES, kindOf, nameOf } from './kinds';
import { registryOf } from './registry';
import { type Feature, keyOf, stubFor, TABLE_OF } from './stubs';

/** Why a feature could not be turned on. */
export interface Problem {
  readonly message: string;
  /** The name to print before the message. */
  readonly from?: string;
}

export const tableOf = (runtime: Runtime, feature: string): Table<Feature> =>
  runtime.features[TABLE_OF[kindOf(feature)]];

function addParameter(runtime: Runtime, module: ModuleDefinition, name: string): Problem[] {
  const definition = module.params?.[name];
  if (!definition) return [];
  const obstacle = runtime.params.addSpecial(name, guardMethods(runtime, module.name, definition));
  if (!obstacle) return [];
  const why = obstacle === 'local' ? 'local parameter exists' : 'parameter already exists';
  return [
    { message: `Can't add module parameter \`${name}': ${why}` },
    { message: `error when adding parameter \`${name}'`, from: module.name },
  ];
}

function guarded(runtime: Runtime, module: ModuleDefinition, feature: string): Feature | undefined {
  const kind = kindOf(feature);
  if (kind === 'b') {
    const builtin = module.builtins?.[nameOf(feature)];
    return builtin && guardBuiltin(module.name, withDeclarationOptions(runtime, builtin));
  }
  const definition = module[TABLE_OF[kind]]?.[nameOf(feature)];
  return definition && guardMethods(runtime, module.name, definition);
}

function addFeature(runtime: Runtime, module: ModuleDefinition, feature: string): Problem[] {
  const [kind, name] = [kindOf(feature), nameOf(feature)];
  if (kind === 'p') return addParameter(runtime, module, name);
  const table = tableOf(runtime, feature);
  const present = table.get(keyOf(feature));
  if (present && present.autoloadFrom === undefined) {
    return [{ message: `name clash when adding ${KIND_NAMES[kind]} \`${name}'`, from: module.name }];
  }
  const entry = guarded(runtime, module, feature);
  if (!entry) return [];
  table.set(keyOf(feature), entry);
  if ('declaration' in entry && entry.declaration)
    runtime.features.reservedWords.set(name, { kind: 'declaration' });
  return [];
}

export function removeFeature(runtime: Runtime, feature: string): void {
  const table = tableOf(runtime, feature);
  const entry = table.get(keyOf(feature));
  if (kindOf(feature) === 'p') runtime.params.removeSpecial(nameOf(feature));
  if (entry && 'declaration' in entry && entry.declaration)
    runtime.features.reservedWords.delete(nameOf(feature));
  table.delete(keyOf(feature));
}

/** Puts a stub in the feature's table, where the name is free and an autoload is on record. */
export function placeStub(runtime: Runtime, feature: string): void {
  const table = tableOf(runtime, feature);
  const request = registryOf(runtime).autoloads.get(feature);
  if (!request || table.has(keyOf(feature))) return;
  table.set(keyOf(feature), stubFor(feature, request.module));
}

export function cancelAutoload(runtime: Runtime, feature: string): void {
  const table = tableOf(runtime, feature);
  registryOf(runtime).autoloads.delete(feature);
  if (table.get(keyOf(feature))?.autoloadFrom !== undefined) removeFeature(runtime, feature);
}

/** Turns a loaded module's features on and off, in order: `+b:zstyle`, `-p:options`. */
export function switchFeatures(runtime: Runtime, name: string, changes: readonly string[]): Problem[] {
  const { loaded } = registryOf(runtime);
  const module = loaded.get(name);
  if (!module) return [];
  const enabled = new Set(module.enabled);
  const wanted = new Map(changes.map((change) => [change.slice(1), change.startsWith('+')]));
  const problems: Problem[] = [];
  for (const [feature, on] of wanted) {
    if (!on && enabled.delete(feature)) removeFeature(runtime, feature);
    if (!on || enabled.has(feature)) continue;
    const obstacles = addFeature(runtime, module.definition, feature);
    if (obstacles.length === 0) enabled.add(feature);
    problems.push(...obstacles);
  }
  const complete = enabled.size === featuresOf(module.definition).length;
  loaded.set(name, { ...module, enabled: [...enabled], complete });
  return problems;
}
