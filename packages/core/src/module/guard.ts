import type { Budget } from '../runtime/budget';
import { isZshError, messageOf } from '../runtime/error';
import type { Runtime } from '../runtime/runtime';
import type { Builtin } from './types';

const blame = (module: string, error: unknown): string => `module \`${module}' failed: ${messageOf(error)}`;

/** A builtin whose exceptions become status 1 and a message that names its module. */
export function guardBuiltin(module: string, builtin: Builtin): Builtin {
  return {
    ...builtin,
    run(io, args) {
      const budget = io.zsh.budget as Budget;
      try {
        const status: unknown = builtin.run(io, args);
        budget.checkPassed();
        if (Number.isInteger(status) || status === undefined) return Number(status ?? 0);
        throw new TypeError('a builtin must return its status, and cannot be asynchronous');
      } catch (error) {
        budget.checkPassed();
        if (isZshError(error)) throw error;
        return io.fail(blame(module, error));
      }
    },
  };
}

/** A function whose exceptions become errors of the shell that name its module. */
export function guardFunction<Args extends unknown[], Result>(
  runtime: Runtime,
  module: string,
  body: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    try {
      const result = body(...args);
      runtime.budget.checkPassed();
      return result;
    } catch (error) {
      runtime.budget.checkPassed();
      throw isZshError(error) ? error : runtime.error(blame(module, error), { code: 'module' });
    }
  };
}

/** A copy of a feature with each of its methods guarded. */
export function guardMethods<T extends object>(runtime: Runtime, module: string, feature: T): T {
  const entries = Object.entries(feature).map(([key, value]: [string, unknown]) => {
    if (typeof value !== 'function') return [key, value];
    return [key, guardFunction(runtime, module, value.bind(feature) as () => unknown)];
  });
  return Object.fromEntries(entries) as T;
}
