import { SLOW_READ } from '../../params/binding';
import type { Site } from './site';

const ORDINARY_NAME = /^[A-Za-z_]/;

/**
 * `$name` alone, where the parameter is a plain scalar or integer, needs no rule: it is a field load. The reader
 * gives `undefined` for any other parameter, and then the pipeline must run.
 */
export function compilePlainRead(site: Site): (() => string | undefined) | undefined {
  const { subject, flags, prefixes, subscripts, operator, modifiers } = site.node;
  const extras = flags.length + prefixes.length + subscripts.length + modifiers.length;
  if (subject?.type !== 'ParameterName' || !ORDINARY_NAME.test(subject.name) || extras > 0 || operator)
    return;
  if (site.splitsOnIfs || site.globSubst || site.context.observer) return;
  const slot = site.runtime.params.slot(subject.name);
  return () => {
    const { binding } = slot;
    if (binding === undefined || (binding.attributes & SLOW_READ) !== 0) return undefined;
    const { type, value } = binding;
    if (type === 'scalar') return value as string;
    const isDecimal = type === 'integer' && (binding.base === 0 || binding.base === 10);
    return isDecimal && typeof value === 'number' ? String(value) : undefined;
  };
}
