// From the options of `typeset` and its kin to what they ask for.

import {
  Attribute,
  type BuiltinOptions,
  type Declaration,
  FLOAT_FLAGS,
  JUSTIFIED,
  reconcile,
  type Runtime,
  TypeFlag,
} from '@zshkit/core/internal';

/** One of the names that `typeset` goes by. */
export interface Variant {
  readonly name: string;
  readonly options: string;
  /** The letters that the name stands for. */
  readonly implies: string;
}

const TYPESET = '+AE#F#HL#R#TUZ#afghi#klmnp#rtuxz';

export const VARIANTS: readonly Variant[] = [
  { name: 'typeset', options: TYPESET, implies: '' },
  { name: 'declare', options: TYPESET, implies: '' },
  { name: 'local', options: '+AE#F#HL#R#TUZ#ahi#lnp#rtux', implies: '' },
  { name: 'export', options: '+E#F#HL#R#TUZ#afhi#lp#rtu', implies: 'xg' },
  { name: 'readonly', options: '+AE#F#HL#R#TUZ#afghi#lptux', implies: 'r' },
  { name: 'integer', options: '+HL#R#Z#ghi#lp#rtux', implies: 'i' },
  { name: 'float', options: '+E#F#HL#R#Z#ghlp#rtux', implies: 'E' },
];

const LETTERS: ReadonlyMap<string, number> = new Map([
  ['a', TypeFlag.array],
  ['i', TypeFlag.integer],
  ['E', TypeFlag.scientific],
  ['F', Attribute.fixed],
  ['A', TypeFlag.association],
  ['L', Attribute.left],
  ['R', Attribute.rightBlanks],
  ['Z', Attribute.rightZeros],
  ['l', Attribute.lower],
  ['u', Attribute.upper],
  ['r', Attribute.readonly],
  ['t', Attribute.tag],
  ['x', Attribute.export],
  ['U', Attribute.unique],
  ['h', Attribute.hide],
  ['H', Attribute.hideValue],
  ['T', Attribute.tied],
  ['n', TypeFlag.reference],
]);

export interface Request extends Declaration {
  /** The flags that were written with `+`; `off` also has those that others exclude. */
  readonly plus: number;
  /** Whether `-g` is in force. */
  readonly global: boolean;
  /** What is wrong with the options. */
  readonly problems: readonly string[];
}

/** The number after the first of these letters that has one. */
function numberAfter(
  options: BuiltinOptions,
  letters: string,
  what: string,
  problems: string[],
): number | undefined {
  const text = Array.from(letters, (letter) => options.argument(letter)).find(
    (argument) => argument !== undefined,
  );
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text)) return Number(text);
  problems.push(`bad ${what} value: ${text}`);
  return undefined;
}

function baseOf(options: BuiltinOptions, on: number, problems: string[]): number | undefined {
  if (on & FLOAT_FLAGS) return numberAfter(options, 'EF', 'precision', problems);
  const base = on & TypeFlag.integer ? numberAfter(options, 'i', 'base', problems) : undefined;
  if (base !== undefined && (base < 2 || base > 36))
    problems.push(`invalid base (must be 2 to 36 inclusive): ${base}`);
  return base;
}

function referenceProblems(options: BuiltinOptions): string[] {
  if (!options.has('n')) return [];
  return Array.from('aiEFALRZltxUhTfm').flatMap((letter) =>
    options.has(letter) ? `-${letter} not allowed with -n` : [],
  );
}

function flagsFor(letters: string, accepts: (letter: string) => boolean): number {
  let flags = 0;
  for (const letter of letters) if (accepts(letter)) flags |= LETTERS.get(letter) ?? 0;
  return flags;
}

export function requestOf(
  runtime: Runtime,
  variant: Variant,
  options: BuiltinOptions,
  builtin: string,
): Request {
  const { posixBuiltins, globalExport } = runtime.options;
  const letters = options.letters + variant.implies;
  const plus = flagsFor(letters, (letter) => options.hasPlus(letter));
  const { on, off } = reconcile(
    flagsFor(letters, (letter) => !options.hasPlus(letter)),
    plus,
  );
  const global =
    (letters.includes('g') || (posixBuiltins && variant.name === 'readonly')) && !options.hasPlus('g');
  const spreads = globalExport && /[xm]/.test(letters) && !options.hasPlus('g') && variant.name !== 'local';
  const problems = referenceProblems(options);
  const base = baseOf(options, on, problems);
  const width = on & JUSTIFIED ? numberAfter(options, 'LRZ', 'width', problems) : undefined;
  return { on, off, plus, global, local: !global && !spreads, base, width, builtin, problems };
}
