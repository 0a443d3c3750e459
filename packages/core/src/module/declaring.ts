// Builtins that declare parameters as `local` does, with a say over each name.

import { declare, type Interceptor } from '../params/declare';
import type { Outcome } from '../params/declare-steps';
import type { Runtime } from '../runtime/runtime';
import type { Builtin, BuiltinIO, Declarer } from './types';

const localOf = (runtime: Runtime): Builtin | undefined => runtime.features.main.builtins?.local;

/** A declaration builtin takes the options of `local` besides its own. */
export function withDeclarationOptions(runtime: Runtime, builtin: Builtin): Builtin {
  if (!builtin.declaration) return builtin;
  return { ...builtin, options: (localOf(runtime)?.options ?? '') + (builtin.options ?? '') };
}

export function runDeclaration(runtime: Runtime, io: BuiltinIO, args: string[], each: Declarer): number {
  const { params } = runtime;
  const local = localOf(runtime);
  if (!local) throw runtime.error(`${io.name} needs @zshkit/shell`, { code: 'denied' });
  const interceptor: Interceptor = (operand, declaration) => {
    let outcome: Outcome = true;
    // What the module and its callees declare meanwhile is their own business.
    params.interceptor = undefined;
    each(operand.name, ({ name = operand.name, global = false, confined } = {}) => {
      outcome = declare(runtime, { ...operand, name }, { ...declaration, local: !global, confined });
    });
    params.interceptor = interceptor;
    return outcome;
  };
  params.interceptor = interceptor;
  try {
    return local.run(io, args);
  } finally {
    params.interceptor = undefined;
  }
}
