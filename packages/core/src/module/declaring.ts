// Builtins that declare parameters as `local` does, with a say over each name.

import { declare, type Interceptor } from '../params/declare';
import { type Operand, operandName, type Outcome } from '../params/declare-steps';
import type { Runtime } from '../runtime/runtime';
import type { Builtin, BuiltinIO, DeclaredValue, Declarer } from './types';

const localOf = (runtime: Runtime): Builtin | undefined => runtime.features.main.builtins?.get('local');

/** A declaration builtin takes the options of `local` besides its own. */
export function withDeclarationOptions(runtime: Runtime, builtin: Builtin): Builtin {
  if (!builtin.declaration) return builtin;
  return { ...builtin, options: (localOf(runtime)?.options ?? '') + (builtin.options ?? '') };
}

function valueOf({ value, unexpanded }: Operand): DeclaredValue | undefined {
  if (typeof value === 'string') return unexpanded ? { source: value.slice(1, -1) } : value;
  return Array.isArray(value) ? value : value?.items;
}

export function runDeclaration(runtime: Runtime, io: BuiltinIO, args: string[], each: Declarer): number {
  const { params } = runtime;
  const local = localOf(runtime);
  if (!local) throw runtime.error(`${io.name} needs @zshkit/shell`, { code: 'denied' });
  const interceptor: Interceptor = (operand, declaration) => {
    let outcome: Outcome = true;
    // What the module and its callees declare meanwhile is their own business.
    params.interceptor = undefined;
    each(
      operandName(operand),
      ({ name = operand.name, global = false, confined } = {}) => {
        outcome = declare(runtime, { ...operand, name }, { ...declaration, local: !global, confined });
      },
      valueOf(operand),
    );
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
