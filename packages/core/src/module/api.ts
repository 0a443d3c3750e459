import { isRecord, wrongType } from '../runtime/arguments';
import type { Runtime } from '../runtime/runtime';
import { callBuiltin, type Streams } from './builtin';
import type { ModuleDefinition } from './definition';
import { failedToLoad } from './find';
import { startResolving } from './language';
import { allFeatures, type FeatureChoice, loadModule, noSuchFeature, unloadModule } from './load';
import { ModuleError, registryOf } from './registry';
import { watchParameter } from './watch';

/** `zmodload`, for JavaScript. A failure is a `ZshError` with the code `module`, and changes nothing. */
export interface Modules {
  /** Loads a module, by name or by definition, with all its features or just these: `['b:zstyle']`. */
  load(module: string | ModuleDefinition, features?: readonly string[]): void;
  unload(name: string): void;
  isLoaded(name: string): boolean;
  /** Has a loaded module's `parameterHooks` run for this parameter, until `unwatch` or unloading. */
  watch(module: string, parameter: string): void;
  unwatch(module: string, parameter: string): void;
  /** Puts a loaded module's `nameResolver` to work, until unloading. From then on, every parameter is slower. */
  resolveNames(module: string): void;
}

export interface CallResult {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** Chooses features by name. `+` is understood where there is no sign. */
export function namedFeatures(requests: readonly string[]): FeatureChoice {
  return (features, module) =>
    requests.map((request) => {
      const change = /^[+-]/.test(request) ? request : `+${request}`;
      if (!features.includes(change.slice(1))) throw new ModuleError(noSuchFeature(module, change.slice(1)));
      return change;
    });
}

export function checkModule(module: unknown): void {
  if (!isRecord(module) || 'default' in module)
    throw wrongType('a module', 'the default export of its package', module);
}

export function passModule(runtime: Runtime, module: ModuleDefinition): void {
  const { passed, loaded } = registryOf(runtime);
  const rival = loaded.get(module.name)?.definition ?? passed.get(module.name);
  if (rival && rival !== module)
    throw new ModuleError(`name clash: two modules are called \`${module.name}'`);
  passed.set(module.name, module);
}

export class ModulesApi implements Modules {
  constructor(private readonly runtime: Runtime) {}

  load(module: string | ModuleDefinition, features?: readonly string[]): void {
    const { runtime } = this;
    if (typeof module !== 'string') checkModule(module);
    const name = typeof module === 'string' ? module : module.name;
    if (typeof module !== 'string') passModule(runtime, module);
    const load = (): void => {
      const [problem] = loadModule(runtime, name, features ? namedFeatures(features) : allFeatures);
      if (problem) throw failedToLoad(name, problem.message);
    };
    this.run(() => {
      runtime.journal.attempt(load);
    });
  }

  unload(name: string): void {
    this.run(() => {
      unloadModule(this.runtime, name);
    });
  }

  isLoaded(name: string): boolean {
    const registry = registryOf(this.runtime);
    return registry.loaded.has(registry.resolve(name));
  }

  watch(module: string, parameter: string): void {
    watchParameter(this.runtime, module, parameter, true);
  }

  unwatch(module: string, parameter: string): void {
    watchParameter(this.runtime, module, parameter, false);
  }

  resolveNames(module: string): void {
    startResolving(this.runtime, module);
  }

  private run(body: () => void): void {
    this.runtime.budget.meter(body);
  }
}

class CollectedStreams implements Streams {
  stdout = '';
  stderr = '';

  constructor(
    private readonly runtime: Runtime,
    private input: string,
  ) {}

  write(descriptor: number, text: string): void {
    const { budget } = this.runtime;
    if (this.stdout.length + this.stderr.length + text.length > budget.limits.outputBytes) {
      throw budget.exceeded('outputBytes');
    }
    if (descriptor === 2) this.stderr += text;
    else this.stdout += text;
  }

  readAll(): string {
    const { input } = this;
    this.input = '';
    return input;
  }

  report(message: string, builtin: string): void {
    this.write(2, `${builtin}: ${message}\n`);
  }
}

export function callFromJavaScript(
  runtime: Runtime,
  name: string,
  args: readonly string[],
  stdin: string,
): CallResult {
  const builtin = runtime.features.builtins.get(name);
  if (!builtin) throw new ModuleError(`no such builtin: ${name}`);
  const streams = new CollectedStreams(runtime, stdin);
  const status = callBuiltin(runtime, name, builtin, [...args], streams);
  return { status, stdout: streams.stdout, stderr: streams.stderr };
}
