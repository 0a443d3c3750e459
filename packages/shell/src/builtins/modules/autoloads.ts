import type { BuiltinIO } from '@zshkit/core';
import {
  type Autoload,
  cancelAutoload,
  type FeatureKind,
  featuresOf,
  isFeature,
  keyOf,
  KIND_NAMES,
  kindOf,
  nameOf,
  noSuchFeature,
  placeStub,
  runtimeOf,
  tableOf,
} from '@zshkit/core/internal';
import { registryFor, writeCommand } from './loading';

type State = 'absent' | 'autoloaded' | 'defined';

function stateOfFeature(io: BuiltinIO, feature: string): State {
  const runtime = runtimeOf(io.zsh);
  const entry = tableOf(runtime, feature).get(keyOf(feature));
  if (kindOf(feature) === 'p' && runtime.params.slot(nameOf(feature)).binding) return 'defined';
  return !entry ? 'absent' : entry.autoloadFrom === undefined ? 'defined' : 'autoloaded';
}

function refuseTaken(io: BuiltinIO, feature: string): 1 {
  const [kind, name] = [kindOf(feature), nameOf(feature)];
  if (kind !== 'p') return io.fail(`failed to add ${KIND_NAMES[kind]} \`${name}'`);
  io.zsh.warn(`Can't add module parameter \`${name}': parameter already exists`);
  return 1;
}

function addAutoload(io: BuiltinIO, feature: string, request: Autoload): number {
  const registry = registryFor(io);
  const [kind, name] = [KIND_NAMES[kindOf(feature)], nameOf(feature)];
  const module = registry.loaded.get(registry.resolve(request.module));
  if (name.includes('/')) return io.fail(`${name}: \`/' is illegal in a ${kind}`);
  if (module && !featuresOf(module.definition).includes(feature)) {
    return io.fail(noSuchFeature(request.module, feature));
  }
  const taken = stateOfFeature(io, feature) === 'defined' && !module?.enabled.includes(feature);
  if (taken) return io.options.has('i') ? 0 : refuseTaken(io, feature);
  cancelAutoload(runtimeOf(io.zsh), feature);
  registry.autoloads.set(feature, request);
  placeStub(runtimeOf(io.zsh), feature);
  return 0;
}

function removeAutoload(io: BuiltinIO, feature: string): number {
  const state = stateOfFeature(io, feature);
  const [kind, name] = [KIND_NAMES[kindOf(feature)], nameOf(feature)];
  if (state !== 'autoloaded' && !io.options.has('i')) return io.fail(`${name}: no such ${kind}`);
  cancelAutoload(runtimeOf(io.zsh), feature);
  return 0;
}

const worst = (statuses: readonly number[]): number => (statuses.includes(1) ? 1 : 0);

/** `zmodload -Fa module [+-]feature ...` */
export function autoloadFeatures(io: BuiltinIO, module: string, requests: readonly string[]): number {
  const change = (request: string): number => {
    const feature = request.replace(/^[+-]/, '');
    if (!isFeature(feature)) return io.fail(`bad format for autoloadable feature: \`${feature}'`);
    if (!request.startsWith('-')) return addAutoload(io, feature, { module, all: false });
    if (registryFor(io).autoloadsOf(module).includes(feature)) cancelAutoload(runtimeOf(io.zsh), feature);
    return 0;
  };
  return worst(requests.map(change));
}

function listAutoload(io: BuiltinIO, feature: string, module: string): void {
  const [kind, name] = [kindOf(feature), nameOf(feature)];
  const words = kind === 'b' && name === module ? [module] : [module, name];
  const label = { b: '', c: 'post ', C: 'infix ', f: '', p: '' }[kind];
  if (io.options.has('L')) writeCommand(io, kind === 'C' ? '-acI' : `-a${kind}`, words);
  else io.write(words.length === 1 ? `${name}\n` : `${label}${name} (${module})\n`);
}

function listAutoloads(io: BuiltinIO, kind: FeatureKind): number {
  const { autoloads } = registryFor(io);
  for (const feature of autoloads.keys().sort()) {
    const shown = kindOf(feature).toLowerCase() === kind.toLowerCase();
    const module = autoloads.get(feature)?.module ?? '';
    if (shown && stateOfFeature(io, feature) === 'autoloaded') listAutoload(io, feature, module);
  }
  return 0;
}

/** `zmodload -ab`, `-ac`, `-af`, `-ap`, and the same with `-u` */
export function autoloadByKind(io: BuiltinIO, args: readonly string[]): number {
  const { options } = io;
  const letter = (['c', 'f', 'p'] as const).find((one) => options.has(one)) ?? 'b';
  const kind = letter === 'c' && options.has('I') ? 'C' : letter;
  if (options.has('u')) return worst(args.map((name) => removeAutoload(io, `${kind}:${name}`)));
  const [module, ...names] = args;
  if (module === undefined) return listAutoloads(io, kind);
  const add = (name: string): number => addAutoload(io, `${kind}:${name}`, { module, all: true });
  return worst((names.length > 0 ? names : [module]).map(add));
}
