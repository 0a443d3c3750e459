import { Cache } from '../runtime/cache';
import { nativeValues, type OptionName, type Options } from './names';

/** Every setting is cloned here from the same object, so that all have one hidden class and reads stay fast. */
const create = (...layers: Partial<Options>[]): Options =>
  Object.assign({ ...nativeValues }, ...layers) as Options;

export const defaultOptions = create();

const NAMES = Object.keys(nativeValues) as OptionName[];
const signature = (options: Options): string => NAMES.map((name) => (options[name] ? '1' : '0')).join('');

// Equal settings are one object, so whatever is keyed by the options survives a function that sets them anew.
const interned = new Cache<string, Options>(256);
const neighbours = new WeakMap<Options, Map<OptionName, Options>>();

export function withOptions(options: Options, changes: Partial<Options>): Options {
  const next = create(options, changes);
  if (NAMES.every((name) => next[name] === defaultOptions[name])) return defaultOptions;
  const key = signature(next);
  return interned.get(key) ?? interned.set(key, next);
}

export function withOption(options: Options, name: OptionName, value: boolean): Options {
  if (options[name] === value) return options;
  let known = neighbours.get(options);
  if (!known) neighbours.set(options, (known = new Map<OptionName, Options>()));
  let next = known.get(name);
  if (!next) known.set(name, (next = withOptions(options, { [name]: value })));
  return next;
}
