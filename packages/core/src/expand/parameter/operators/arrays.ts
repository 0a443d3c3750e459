import type { ArrayOperation } from '@zshkit/syntax';
import { getArray, getScalar } from '../../../params';
import { isArray, type Value } from '../../../params/value';
import { filterWords, setOf } from '../../../text/words';
import type { Step } from '../rule';
import type { Site } from '../site';
import { requireSet } from './unset';

/** `${name:|other}`, `${name:*other}`, `${name:^other}` and `${name:^^other}`. */
export function compileArrayOperation(site: Site, { operator, name }: ArrayOperation): Step {
  const operate = operator.startsWith(':^')
    ? compileZip(site, name, operator === ':^^')
    : compileFilter(site, name, operator === ':*');
  return (value, expansion) => {
    if (!isArray(value)) expansion.separate = false;
    return expansion.isSet ? operate(value) : requireSet(site, expansion);
  };
}

function compileFilter({ runtime }: Site, name: string, keepsCommon: boolean): (value: Value) => Value {
  return (value) => {
    const others = setOf(getArray(runtime, name) ?? []);
    runtime.budget.spend(others.size + value.length);
    if (isArray(value)) return filterWords(value, (word) => others.has(word) === keepsCommon);
    return others.has(value) === keepsCommon ? value : '';
  };
}

function compileZip({ runtime }: Site, name: string, repeats: boolean): (value: Value) => Value {
  return (value) => {
    const left = isArray(value) ? value : [value];
    const other = getArray(runtime, name) ?? getScalar(runtime, name);
    if (other === undefined) {
      if (runtime.options.unset) return left;
      throw runtime.error(`${name}: parameter not set`);
    }
    const right = isArray(other) ? other : [other];
    if (repeats && (left.length === 0 || right.length === 0)) return left.length > 0 ? left : right;
    const pairs = (repeats ? Math.max : Math.min)(left.length, right.length);
    runtime.budget.checkElements(pairs * 2);
    return Array.from({ length: pairs * 2 }, (_, at) => {
      const side = at % 2 === 0 ? left : right;
      return side[(at >> 1) % side.length] ?? '';
    });
  };
}
