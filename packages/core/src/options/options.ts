import { Cache } from '../runtime/cache';
import { optionNames } from './lookup';
import { NativeOptions, nativeValues, type OptionName, type Options } from './names';

export const defaultOptions = nativeValues;

// Equal settings are one object, so whatever is keyed by the options survives a function that sets them anew.
const interned = new Cache<string, Options>(256);
const neighbours = new WeakMap<Options, Map<OptionName, Options>>();

function create(inverted: readonly OptionName[]): Options {
  const options = new NativeOptions();
  for (const name of inverted) options[name] = !nativeValues[name];
  return options;
}

export function withOptions(options: Options, changes: Partial<Options>): Options {
  const inverted = optionNames().filter((name) => (changes[name] ?? options[name]) !== nativeValues[name]);
  if (inverted.length === 0) return defaultOptions;
  const key = inverted.join();
  return interned.get(key) ?? interned.set(key, create(inverted));
}

export function withOption(options: Options, name: OptionName, value: boolean): Options {
  if (options[name] === value) return options;
  let known = neighbours.get(options);
  if (!known) neighbours.set(options, (known = new Map<OptionName, Options>()));
  let next = known.get(name);
  if (!next) known.set(name, (next = withOptions(options, { [name]: value })));
  return next;
}
