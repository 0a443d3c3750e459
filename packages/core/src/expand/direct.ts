import type { WordPart } from '@zshkit/syntax';

import type { Budget } from '../runtime/budget';
import { concat } from '../text/bytes';
import type { Context } from './context';
import { compilePlainRead, type PlainRead, readArithmetic } from './parameter/plain';
import { siteOf } from './parameter/site';

/** A word that gives one plain string, with no need to collect fields. */
export class DirectWord {
  constructor(
    private readonly budget: Budget,
    private readonly before: string,
    private readonly substitution: PlainRead | undefined,
    private readonly after: string,
    /** Whether quotes keep it when it is empty. */
    readonly isKept: boolean,
  ) {}

  /** Gives `undefined`, having done nothing, where its parameter is not plain. */
  read(): string | undefined {
    const { before, substitution, after } = this;
    if (substitution === undefined) return before;
    const text = substitution.read();
    if (text === undefined || before.length + after.length === 0) return text;
    this.budget.checkString(before.length + text.length + after.length);
    return concat(concat(before, text), after);
  }
}

type Run = string | PlainRead | undefined;

function runsOf(context: Context, parts: readonly WordPart[]): Run[] {
  return parts.flatMap((part): Run | Run[] => {
    switch (part.type) {
      case 'Literal':
      case 'Quoted':
        return part.text;
      case 'DoubleQuoted':
        return runsOf({ ...context, quoted: true }, part.parts);
      case 'ParameterExpansion':
        return context.dialect.kshArrays && !part.braced
          ? undefined
          : compilePlainRead(siteOf(context, part));
      case 'ArithmeticExpansion':
        return readArithmetic(context.runtime, part.parts);
      default:
        return undefined;
    }
  });
}

const isText = (run: Run): run is string => typeof run === 'string';

/** The commonest arguments are fixed text around one substitution at most. The word must not be live. */
export function compileDirectWord(context: Context, parts: readonly WordPart[]): DirectWord | undefined {
  const runs = runsOf(context, parts);
  const isKept = parts.some(({ type }) => type === 'Quoted' || type === 'DoubleQuoted');
  const at = runs.findIndex((run) => !isText(run));
  const before = runs
    .slice(0, at < 0 ? undefined : at)
    .filter(isText)
    .join('');
  const [substitution, ...rest] = at < 0 ? [] : runs.slice(at);
  if (isText(substitution) || (at >= 0 && !substitution) || !rest.every(isText)) return undefined;
  return new DirectWord(context.runtime.budget, before, substitution, rest.join(''), isKept);
}
