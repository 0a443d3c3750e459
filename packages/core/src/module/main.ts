import type { Autoload } from './registry';
import type { Builtin, ConditionDefinition, MathFunction, SpecialParameter } from './types';

/** zsh/main's features, with the stubs of default autoloads. Shells share it, so a new one pays nothing for them. */
export interface MainModule {
  readonly name: string;
  readonly builtins?: ReadonlyMap<string, Builtin>;
  readonly params?: ReadonlyMap<string, SpecialParameter>;
  readonly conditions?: ReadonlyMap<string, ConditionDefinition>;
  readonly mathFunctions?: ReadonlyMap<string, MathFunction>;
  /** By feature. */
  readonly autoloads?: ReadonlyMap<string, Autoload>;
}

type Tables<T> = readonly Readonly<Record<string, T>>[];

function joined<T>(tables: Tables<T>): Map<string, T> {
  const all = new Map<string, T>();
  for (const table of tables) for (const name in table) all.set(name, table[name] as T);
  return all;
}

/** Of two features with one name, the later wins. */
export function defineMain(params: Tables<SpecialParameter>, builtins: Tables<Builtin> = []): MainModule {
  return { name: 'zsh/main', params: joined(params), builtins: joined(builtins) };
}
