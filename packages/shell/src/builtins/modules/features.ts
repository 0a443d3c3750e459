import type { BuiltinIO } from '@zshkit/core';
import {
  type FeatureChoice,
  featuresOf,
  type LoadedModule,
  ModuleError,
  namedFeatures,
  noSuchFeature,
} from '@zshkit/core/internal';
import { autoloadFeatures } from './autoloads';
import { loadAndReport, registryFor, writeCommand } from './loading';

const unsigned = (request: string): string => request.replace(/^[+-]/, '');

/** The features that one argument names; with `-m` it is a pattern. */
function select(io: BuiltinIO, features: readonly string[], request: string): string[] {
  const name = unsigned(request);
  const pattern = io.options.has('m') ? io.zsh.pattern(name) : undefined;
  return features.filter((feature) => pattern?.test(feature) ?? feature === name);
}

const noneMatching = (module: string, request: string): string =>
  `module \`${module}' has no feature matching: \`${unsigned(request)}'`;

function matchingFeatures(io: BuiltinIO, requests: readonly string[]): FeatureChoice {
  return (features, module) =>
    requests.flatMap((request) => {
      const found = select(io, features, request);
      if (found.length === 0) throw new ModuleError(noneMatching(module, request));
      return found.map((feature) => (request.startsWith('-') ? '-' : '+') + feature);
    });
}

function testFeatures(io: BuiltinIO, module: LoadedModule, requests: readonly string[]): number {
  const holds = (request: string): boolean => {
    const found = select(io, featuresOf(module.definition), request);
    const inState = (feature: string): boolean =>
      module.enabled.includes(feature) === request.startsWith('+');
    return found.length > 0 && (request === unsigned(request) || found.every(inState));
  };
  return requests.every(holds) ? 0 : 1;
}

/** Gives a list in the form that `-P`, `-L` or `-l` asks for. */
function deliver(io: BuiltinIO, flags: string, module: string, words: string[]): number {
  const parameter = io.options.argument('P');
  if (parameter !== undefined) io.zsh.params.set(parameter, words);
  else if (io.options.has('L')) writeCommand(io, flags, [module, ...words]);
  else for (const word of words) io.write(`${word}\n`);
  return 0;
}

function listFeatures(
  io: BuiltinIO,
  { definition, enabled }: LoadedModule,
  requests: readonly string[],
): number {
  const all = featuresOf(definition);
  const unknown = requests.find((request) => select(io, all, request).length === 0);
  if (unknown !== undefined) {
    const { name } = definition;
    return io.fail(
      io.options.has('m') ? noneMatching(name, unknown) : noSuchFeature(name, unsigned(unknown)),
    );
  }
  const named = new Set(requests.length > 0 ? requests.flatMap((request) => select(io, all, request)) : all);
  const shown = all.filter((feature) => named.has(feature));
  const words = io.options.has('l')
    ? shown.map((feature) => (enabled.includes(feature) ? '+' : '-') + feature)
    : shown.filter((feature) => enabled.includes(feature));
  return deliver(io, '-F', definition.name, words);
}

function showAutoloads(io: BuiltinIO, module: string, requests: readonly string[]): number {
  const features = registryFor(io).autoloadsOf(module);
  if (features.length === 0) return 1;
  if (!io.options.has('e')) return deliver(io, '-Fa', module, features);
  return requests.every((request) => features.includes(unsigned(request)) !== request.startsWith('-'))
    ? 0
    : 1;
}

function showModule(io: BuiltinIO, name: string, requests: readonly string[]): number {
  if (io.options.has('a')) return showAutoloads(io, name, requests);
  const module = registryFor(io).loaded.get(name);
  if (io.options.has('e')) return module ? testFeatures(io, module, requests) : 1;
  if (!module) return io.fail(`module \`${name}' is not yet loaded`);
  if (featuresOf(module.definition).length === 0)
    return io.fail(`module \`${name}' does not support features`);
  return listFeatures(io, module, requests);
}

function showAllModules(io: BuiltinIO): number {
  const { autoloads, loaded } = registryFor(io);
  const names = io.options.has('a')
    ? autoloads.entries().map(([, { module }]) => module)
    : loaded.entries().flatMap(([name, { definition }]) => (featuresOf(definition).length > 0 ? [name] : []));
  for (const name of new Set(names.sort())) showModule(io, name, []);
  return 0;
}

/** `zmodload -F` */
export function changeFeatures(io: BuiltinIO, [module, ...requests]: readonly string[]): number {
  const { options } = io;
  if (module === undefined) {
    if (!options.has('L')) return io.fail('-F requires a module name');
    return options.has('P') ? io.fail('-P is only allowed with a module name') : showAllModules(io);
  }
  const name = registryFor(io).resolve(module);
  if (/[lLe]/.test(options.letters)) return showModule(io, name, requests);
  if (options.has('P')) return io.fail('-P can only be used with -l or -L');
  if (!options.has('a')) {
    return loadAndReport(
      io,
      name,
      options.has('m') ? matchingFeatures(io, requests) : namedFeatures(requests),
    );
  }
  return options.has('m') ? io.fail('-m cannot be used with -a') : autoloadFeatures(io, name, requests);
}
