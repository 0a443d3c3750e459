import type { Runtime } from '../runtime/runtime';
import { runtimeOf } from '../zsh';
import { adopt, countElements, elementsOf, replaceElements } from './elements';
import type { Definition } from './special';
import { getScalar } from './variables';

export function positionals(runtime: Runtime): readonly string[] {
  return elementsOf(runtime, runtime.params.positionals);
}

/** As `set --` does. It takes over `args`. */
export function setPositionals(runtime: Runtime, args: string[]): void {
  adopt(runtime, runtime.params.positionals, args);
}

/** `$1` and so on, counting from 1. */
export function positional(runtime: Runtime, position: number): string | undefined {
  const { value, skipped } = runtime.params.positionals;
  return (value as string[])[skipped + position - 1];
}

function setArgzero(runtime: Runtime, value: string): void {
  const { params } = runtime;
  if (runtime.options.posixArgzero) throw runtime.error('read-only variable: 0');
  const before = params.argzero;
  runtime.journal.record(() => (params.argzero = before));
  params.argzero = value;
}

export const argzeroParameter: Definition = {
  type: 'scalar',
  attributes: 0,
  get(zsh) {
    const runtime = runtimeOf(zsh);
    const original = runtime.options.posixArgzero ? getScalar(runtime, 'ZSH_ARGZERO') : undefined;
    return original ?? runtime.params.argzero;
  },
  set: (zsh, value) => {
    setArgzero(runtimeOf(zsh), value);
  },
};

/** What a numeric name stands for where it is not known at compile time: in a reference, `read 1`, arithmetic. */
export function positionalParameter(position: number): Definition {
  if (position === 0) return argzeroParameter;
  const replace = (runtime: Runtime, items: readonly string[]): void => {
    const binding = runtime.params.positionals;
    if (items.length > 0 || position <= countElements(binding))
      replaceElements(runtime, binding, position - 1, position, items);
  };
  return {
    type: 'scalar',
    attributes: 0,
    get: (zsh) => positional(runtimeOf(zsh), position),
    set: (zsh, value) => {
      replace(runtimeOf(zsh), [value]);
    },
    unset: (zsh) => {
      replace(runtimeOf(zsh), []);
    },
  };
}
