import type { ModuleDefinition } from './definition';

/** A feature goes by its kind and name, as in `b:zstyle`. `C` is an infix condition. */
export type FeatureKind = 'b' | 'c' | 'C' | 'f' | 'p';

export const KIND_NAMES: Readonly<Record<FeatureKind, string>> = {
  b: 'builtin',
  c: 'condition',
  C: 'condition',
  f: 'math function',
  p: 'parameter',
};

export const isFeature = (text: string): boolean => /^[bcCfp]:./s.test(text);
export const kindOf = (feature: string): FeatureKind => feature.charAt(0) as FeatureKind;
export const nameOf = (feature: string): string => feature.slice(2);

/** A module's features, in the order that `zmodload -lF` lists them. */
export function featuresOf(module: ModuleDefinition): string[] {
  return [
    ...Object.keys(module.builtins ?? {}).map((name) => `b:${name}`),
    ...Object.entries(module.conditions ?? {}).map(([name, { infix }]) => `${infix ? 'C' : 'c'}:${name}`),
    ...Object.keys(module.mathFunctions ?? {}).map((name) => `f:${name}`),
    ...Object.keys(module.params ?? {}).map((name) => `p:${name}`),
  ];
}
