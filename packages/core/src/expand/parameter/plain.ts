import { compileCount } from '../../params';
import { SLOW_READ } from '../../params/binding';
import { LARGE } from '../../runtime/budget';
import type { Runtime } from '../../runtime/runtime';
import { lengthOf } from '../../text/characters';
import type { Site } from './site';

/** Gives `undefined` where the parameter is not plain, and then the pipeline must run. */
type Read = () => string | undefined;

const ORDINARY_NAME = /^[A-Za-z_]/;

/** `$name` and `$#name` need no rule where the parameter has no attributes: they are a field load. */
export function compilePlainRead({ runtime, node, context, splitsOnIfs, globSubst }: Site): Read | undefined {
  const { subject, flags, prefixes, subscripts, operator, modifiers } = node;
  if (subject?.type !== 'ParameterName' || !ORDINARY_NAME.test(subject.name)) return undefined;
  if (flags.length + subscripts.length + modifiers.length > 0 || operator) return undefined;
  if (splitsOnIfs || globSubst || context.observer) return undefined;
  if (prefixes.length === 0) return compileValue(runtime, subject.name);
  return prefixes.every(({ name }) => name === '#') ? compileLength(runtime, subject.name) : undefined;
}

function compileValue(runtime: Runtime, name: string): Read {
  const slot = runtime.params.slot(name);
  return () => {
    const { binding } = slot;
    if (binding === undefined || (binding.attributes & SLOW_READ) !== 0) return undefined;
    const { type, value } = binding;
    if (type === 'scalar') {
      if ((value as string).length >= LARGE) runtime.budget.checkTime();
      return value as string;
    }
    const isDecimal = type === 'integer' && (binding.base === 0 || binding.base === 10);
    return isDecimal && typeof value === 'number' ? String(value) : undefined;
  };
}

function compileLength(runtime: Runtime, name: string): Read {
  const [read, count] = [compileValue(runtime, name), compileCount(runtime, name)];
  return () => {
    const text = read();
    return (text === undefined ? count() : lengthOf(text, runtime.multibyte))?.toString();
  };
}
