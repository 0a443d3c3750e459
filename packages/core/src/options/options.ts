import { Cache } from '../runtime/cache';
import { NativeOptions, nativeValues, type OptionName, type Options } from './names';

export const defaultOptions = nativeValues;

const signature = (options: Options): string => String.fromCharCode(...Object.values(options).map(Number));

// Equal settings are one object, so whatever is keyed by the options survives a function that sets them anew.
const interned = new Cache<string, Options>(256);
const neighbours = new WeakMap<Options, Map<OptionName, Options>>();
let defaultSignature: string | undefined;

export function withOptions(options: Options, changes: Partial<Options>): Options {
  const next = Object.assign(new NativeOptions(), options, changes);
  const key = signature(next);
  if (key === (defaultSignature ??= signature(defaultOptions))) return defaultOptions;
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
