import { Cell } from '../runtime/journal';
import type { Runtime } from '../runtime/runtime';

/** What `disable -p` accepts, in the order that it lists them. */
export const PATTERN_OPERATORS = '| ~ ( ? * [ < ^ # ?( *( +( !( @(';

const makeDisabled = (runtime: Runtime): Cell<readonly string[]> =>
  new Cell<readonly string[]>(runtime.journal, []);

/** The operators that `disable -p` has turned off. */
export const disabledPatterns = (runtime: Runtime): Cell<readonly string[]> => runtime.state(makeDisabled);

/** The operators in force, each as one character. */
export interface PatternSyntax {
  readonly operators: string;
  /** What may stand before a parenthesis under KSH_GLOB. */
  readonly kshOperators: string;
}

export function patternSyntax(runtime: Runtime, extended = runtime.options.extendedGlob): PatternSyntax {
  const { shGlob, kshGlob } = runtime.options;
  let operators = `|?*[${shGlob ? '' : '(<'}${extended ? '~^#' : ''}`;
  let kshOperators = kshGlob ? '?*+!@' : '';
  for (const name of disabledPatterns(runtime).value) {
    if (name.length === 1) operators = operators.replace(name, '');
    else kshOperators = kshOperators.replace(name.charAt(0), '');
  }
  return { operators, kshOperators };
}
