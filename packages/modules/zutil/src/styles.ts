import { defineState, type ModuleState, type Pattern, type Zsh } from '@zshkit/core';

/** What a style is for the contexts that one pattern matches. */
export interface Definition {
  readonly pattern: string;
  readonly values: readonly string[];
  /** `-e`: the values are code that sets `$reply`. */
  readonly evaluated: boolean;
  /** Whether EXTENDED_GLOB was on, for another process that has to compile the pattern again. */
  readonly extended: boolean;
}

const STYLES = defineState<readonly Definition[]>('zsh/zutil', 'styles');

/** Each style's definitions, the most specific first. */
export const stylesOf = (zsh: Zsh): ModuleState<readonly Definition[]> => zsh.state(STYLES);

/** A pattern keeps the meaning that the options gave it when it was defined. */
const compiled = new WeakMap<Definition, Pattern>();

export const tryPattern = (zsh: Zsh, text: string): Pattern | undefined =>
  zsh.attempt(() => zsh.pattern(text));

/** More components win; among equals, plain text counts 2, a pattern 1 and a lone `*` nothing. */
function specificity(pattern: string): number {
  const components = pattern.split(':');
  const weigh = (component: string): number => (component === '*' ? 0 : /[(|*[<?#^]/.test(component) ? 1 : 2);
  return components.reduce((sum, component) => sum + weigh(component), components.length * 2 ** 32);
}

/** Returns false for a bad pattern. */
export function defineStyle(zsh: Zsh, style: string, definition: Definition): boolean {
  if (!compile(zsh, definition)) return false;
  const before = stylesOf(zsh).get(style) ?? [];
  zsh.budget.spend(before.length);
  const same = before.findIndex((other) => other.pattern === definition.pattern);
  stylesOf(zsh).set(style, same >= 0 ? before.with(same, definition) : insert(before, definition));
  return true;
}

/** It goes after those that are as specific, since the first defined wins a tie. */
function insert(definitions: readonly Definition[], definition: Definition): Definition[] {
  const weight = specificity(definition.pattern);
  let [low, high] = [0, definitions.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (specificity(definitions[middle]?.pattern ?? '') >= weight) low = middle + 1;
    else high = middle;
  }
  return definitions.toSpliced(low, 0, definition);
}

export function deleteStyle(zsh: Zsh, style: string, pattern: string): void {
  const styles = stylesOf(zsh);
  const kept = styles.get(style)?.filter((definition) => definition.pattern !== pattern) ?? [];
  if (kept.length > 0) styles.set(style, kept);
  else styles.delete(style);
}

export function withExtendedGlob<T>(zsh: Zsh, on: boolean, body: () => T): T {
  const { extendedGlob } = zsh.options;
  zsh.setOptions({ extendedGlob: on });
  try {
    return body();
  } finally {
    zsh.setOptions({ extendedGlob });
  }
}

function compile(zsh: Zsh, definition: Definition): Pattern | undefined {
  const pattern = withExtendedGlob(zsh, definition.extended, () => tryPattern(zsh, definition.pattern));
  if (pattern) compiled.set(definition, pattern);
  return pattern;
}

export function findDefinition(zsh: Zsh, context: string, style: string): Definition | undefined {
  const definitions = stylesOf(zsh).get(style);
  zsh.budget.spend(definitions?.length ?? 0);
  return definitions?.find((definition) =>
    (compiled.get(definition) ?? compile(zsh, definition))?.test(context),
  );
}

function evaluate(zsh: Zsh, code: readonly string[]): readonly string[] | undefined {
  zsh.params.unset('reply');
  zsh.evaluate(code.join(' '), 'style');
  const text = zsh.params.getScalar('reply');
  const reply = zsh.params.getArray('reply') ?? (text === undefined ? undefined : [text]);
  zsh.params.unset('reply');
  return reply;
}

export function lookUpStyle(zsh: Zsh, context: string, style: string): readonly string[] | undefined {
  const definition = findDefinition(zsh, context, style);
  return definition?.evaluated ? evaluate(zsh, definition.values) : definition?.values;
}
