import type { Builtin, BuiltinIO, BuiltinOptions } from '@zshkit/core';
import { type Occurrence, OptionScanner, type ScanStyle, takesEquals } from './option-scanner';
import { type OptionSpec, parseSpec } from './option-specs';

/** An occurrence, with the spec that says where and how it is stored. They differ only with `-M`. */
interface Stored extends Occurrence {
  readonly owner: OptionSpec;
}

/** What the options and specs of a call come to. */
interface Plan {
  readonly args: readonly string[];
  readonly specs: readonly OptionSpec[];
  readonly style: ScanStyle;
  /** The array for a spec that names none. */
  readonly fallback: string | undefined;
  /** All the arrays to set. */
  readonly arrays: readonly string[];
}

const mappedTo = (spec: OptionSpec, specs: readonly OptionSpec[]): OptionSpec | undefined =>
  spec.target === undefined
    ? undefined
    : specs.find((other) => other !== spec && other.option === `-${spec.target ?? ''}`);

/** Follows `-M` mappings to their end; `undefined` where they go round. */
function ownerOf(spec: OptionSpec, specs: readonly OptionSpec[]): OptionSpec | undefined {
  let owner = spec;
  for (let steps = specs.length; steps >= 0; steps--) {
    const next = mappedTo(owner, specs);
    if (!next) return owner;
    owner = next;
  }
  return undefined;
}

/** Returns the specs, or what is wrong with them. */
function readSpecs({ options, zsh }: BuiltinIO, words: readonly string[]): OptionSpec[] | string {
  if (words.length === 0) return 'missing option descriptions';
  const specs: OptionSpec[] = [];
  if (words.length === 1 && (words[0] === '' || words[0] === '-')) return specs;
  for (const word of words) {
    zsh.budget.spend(specs.length);
    const spec = parseSpec(word);
    if (!spec) return `invalid option description: ${word}`;
    if (spec.target === undefined && !options.has('a') && !options.has('A'))
      return `no default array defined: ${word}`;
    if (specs.some(({ option }) => option === spec.option))
      return `option defined more than once: ${spec.option.slice(1)}`;
    specs.push(spec);
    if (options.has('M') && !ownerOf(spec, specs)) return `cyclic option mapping: ${word}`;
  }
  return specs;
}

/** An option that does not repeat keeps its first place and its last value. */
function settle(found: readonly Occurrence[], specs: readonly OptionSpec[], mapping: boolean): Stored[] {
  const stored: Stored[] = [];
  for (const { spec, argument } of found) {
    const owner = (mapping ? ownerOf(spec, specs) : spec) ?? spec;
    const earlier = owner.repeats ? -1 : stored.findIndex((one) => one.owner === owner);
    stored[earlier < 0 ? stored.length : earlier] = { spec, argument, owner };
  }
  return stored;
}

function addElements(elements: string[], { spec, argument, owner }: Stored, gnu: boolean): void {
  const equals = takesEquals(owner, gnu);
  if (owner.joined && (argument !== undefined || equals)) {
    elements.push(owner.option + (equals ? '=' : '') + (argument ?? ''));
  } else if (argument === undefined) elements.push(spec.option);
  else elements.push(spec.option, argument);
}

function storeArrays(
  { options, zsh }: BuiltinIO,
  { arrays, fallback, style }: Plan,
  stored: readonly Stored[],
): void {
  for (const name of arrays) {
    const elements: string[] = [];
    for (const one of stored)
      if ((one.owner.target ?? fallback) === name) addElements(elements, one, style.gnu);
    if (elements.length > 0 || !options.has('K')) zsh.params.set(name, elements);
  }
}

function storeAssociation(
  { options, zsh }: BuiltinIO,
  name: string,
  specs: readonly OptionSpec[],
  stored: readonly Stored[],
): void {
  if (options.has('K') && stored.length === 0) return;
  const values = new Map<OptionSpec, string>();
  for (const { owner, argument = '' } of stored) values.set(owner, (values.get(owner) ?? '') + argument);
  const entries = new Map(options.has('K') ? zsh.params.getAssociation(name) : []);
  // The order of arrival shows in how zsh lists an association, and zsh stores the last spec first.
  for (const spec of specs.toReversed()) {
    const value = values.get(spec);
    if (value !== undefined) entries.set(spec.option, value);
  }
  zsh.params.set(name, entries);
}

const NAMING_OPTIONS = ['a', 'A', 'n', 'v'];

function findEmptyName({ options }: BuiltinIO): string | undefined {
  for (const letter of NAMING_OPTIONS) {
    if (options.argument(letter) === '')
      return `missing ${letter === 'n' ? 'program' : 'array'} name for -${letter}`;
  }
  return undefined;
}

function makePlan(io: BuiltinIO, args: readonly string[]): Plan | string {
  const { options } = io;
  const specs = findEmptyName(io) ?? readSpecs(io, args);
  if (typeof specs === 'string') return specs;
  const fallback = options.argument('a');
  const targets = specs
    .filter((spec) => !options.has('M') || !mappedTo(spec, specs))
    .map(({ target }) => target);
  const arrays = [...new Set([fallback, ...targets])].filter((name) => name !== undefined);
  const style = { extract: options.has('E'), strict: options.has('F'), gnu: options.has('G') };
  return { args, specs, style, fallback, arrays };
}

/** A command that runs again with the same options is given the same object for them. */
const plans = new WeakMap<BuiltinOptions, Plan>();

function planFor(io: BuiltinIO, args: readonly string[]): Plan | string {
  const known = plans.get(io.options);
  if (known?.args.length === args.length && known.args.every((word, at) => word === args[at])) return known;
  const plan = makePlan(io, args);
  if (typeof plan !== 'string') plans.set(io.options, plan);
  return plan;
}

function run(io: BuiltinIO, args: string[]): number {
  const { options, zsh } = io;
  const plan = planFor(io, args);
  if (typeof plan === 'string') return io.fail(plan);
  const { specs, style } = plan;
  const source = options.argument('v');
  const words = source === undefined ? zsh.params.positionals : zsh.params.getArray(source);
  if (!words) return io.fail(`no such array: ${source ?? ''}`);
  zsh.budget.spend(words.length * specs.length);
  const { found, rest, problem } = new OptionScanner(specs, words, style).scan();
  if (problem !== undefined) {
    io.writeError(`${options.argument('n') ?? zsh.scriptName}: ${problem}\n`);
    return 1;
  }
  const stored = settle(found, specs, options.has('M'));
  storeArrays(io, plan, stored);
  const association = options.argument('A');
  if (association !== undefined) storeAssociation(io, association, specs, stored);
  if (!options.has('D')) return 0;
  if (source === undefined) zsh.params.positionals = rest;
  else zsh.params.set(source, rest);
  return 0;
}

export const zparseopts: Builtin = { options: 'a:A:DEFGKMn:v:', run };
