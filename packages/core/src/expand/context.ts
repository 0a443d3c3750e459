import type { Options } from '../options/names';
import type { Runtime } from '../runtime/runtime';
import type { Observer } from './observer';

const DIALECT_OPTIONS = [
  'globSubst',
  'kshArrays',
  'kshTypeset',
  'magicEqualSubst',
  'posixIdentifiers',
  'rcExpandParam',
  'shFileExpansion',
  'shWordSplit',
] as const;

/** The options that decide what a word compiles to. The rest are read when it runs. */
export type Dialect = Pick<Options, (typeof DIALECT_OPTIONS)[number]>;

/** Where an expansion stands, which is all that the compiler knows about its surroundings. */
export interface Context {
  readonly runtime: Runtime;
  readonly dialect: Dialect;
  /** Inside double quotes. */
  readonly quoted: boolean;
  /** The result must be one word, as in a scalar assignment. */
  readonly single: boolean;
  /** Unquoted parameters are split on `$IFS`. */
  readonly splits: boolean;
  /** The subject of another `${...}`. */
  readonly nested: boolean;
  readonly observer: Observer | undefined;
}

export type Place = 'words' | 'single' | 'quoted';

export function contextFor(runtime: Runtime, place: Place, observer?: Observer): Context {
  const dialect = runtime.options;
  const [quoted, single] = [place === 'quoted', place !== 'words'];
  return { runtime, dialect, quoted, single, splits: dialect.shWordSplit, nested: false, observer };
}

const dialectKeys = new WeakMap<Options, number>();

function dialectKey(options: Options): number {
  let key = dialectKeys.get(options);
  if (key === undefined) {
    key = DIALECT_OPTIONS.reduce((bits, name) => bits * 2 + Number(options[name]), 0);
    dialectKeys.set(options, key);
  }
  return key;
}

/** Code that is compiled when it first runs, and once more for each dialect that it then runs under. */
export class PerDialect<T> {
  private options: Options | undefined = undefined;
  private code: T | undefined = undefined;
  private variants: Map<number, T> | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly place: Place,
    private readonly compile: (context: Context) => T,
  ) {}

  get current(): T {
    return this.options === this.runtime.options ? (this.code as T) : this.select(this.runtime.options);
  }

  private select(options: Options): T {
    const key = dialectKey(options);
    let { code } = this;
    if (this.options && code !== undefined && dialectKey(this.options) !== key) {
      (this.variants ??= new Map()).set(dialectKey(this.options), code);
      code = this.variants.get(key);
    }
    this.code = code ??= this.compile(contextFor(this.runtime, this.place));
    this.options = options;
    return code;
  }
}
