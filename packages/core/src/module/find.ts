import { getTiedArray } from '../params';
import { isZshError, messageOf } from '../runtime/error';
import type { Runtime } from '../runtime/runtime';
import { isModuleName, packageOfModule } from './define';
import type { ModuleDefinition, ModuleSearch } from './definition';
import { type LoadedModule, ModuleError, registryOf } from './registry';

export const failedToLoad = (name: string, why: string, kind?: 'missing'): ModuleError =>
  new ModuleError(`failed to load module \`${name}': ${why}`, kind);

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** Each table of a definition, with the method that its entries must have. */
const METHODS = {
  builtins: 'run',
  conditions: 'test',
  mathFunctions: 'call',
  params: 'get',
  reservedWords: 'run',
};

function findFault(name: string, found: unknown): string | undefined {
  if (!isObject(found) || typeof found.name !== 'string')
    return 'its default export is not a module definition';
  if (found.apiVersion !== 1)
    return `it has apiVersion ${String(found.apiVersion)}, and this zshkit supports 1`;
  if (found.name !== name) return `it calls itself \`${found.name}'`;
  for (const [table, method] of Object.entries(METHODS)) {
    for (const [key, entry] of Object.entries(found[table] ?? {})) {
      if (!isObject(entry) || typeof entry[method] !== 'function')
        return `${table}.${key} has no ${method}()`;
    }
  }
  return undefined;
}

/** The modules of zsh that have no package here, unless someone else supplies one. */
const LEFT_OUT =
  /^zsh\/(attr|cap|clone|comp(ctl|lete|util)|curses|db\/.*|deltochar|hlgroup|nearcolor|net\/.*|newuser|pcre|sched|watch|z(ftp|prof|pty))$/;

function askHost(runtime: Runtime, name: string, search: ModuleSearch): unknown {
  const finder = runtime.host.modules;
  const missing = (advice = ''): ModuleError =>
    failedToLoad(
      name,
      LEFT_OUT.test(name) ? 'not supported' : `install the package ${packageOfModule(name)}${advice}`,
      'missing',
    );
  if (!finder) throw missing(" and pass it in `modules'");
  let found: unknown;
  try {
    found = finder.find(name, search);
  } catch (error) {
    throw isZshError(error) ? error : failedToLoad(name, messageOf(error));
  }
  if (found === undefined) throw missing();
  return found;
}

/** Finds a module and checks its definition. */
export function findModule(runtime: Runtime, name: string, earlier?: ModuleSearch): LoadedModule {
  if (!isModuleName(name)) throw new ModuleError(`invalid module name \`${name}'`, 'inconsistent');
  let found: unknown = registryOf(runtime).passed.get(name);
  let search: ModuleSearch | undefined;
  if (found === undefined) {
    search = earlier ?? { path: [...getTiedArray(runtime, 'MODULE_PATH')], directory: runtime.directory };
    found = askHost(runtime, name, search);
  }
  const fault = findFault(name, found);
  if (fault !== undefined) throw failedToLoad(name, fault);
  return { definition: found as ModuleDefinition, enabled: [], search };
}
