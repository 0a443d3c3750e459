import type { WordPart } from '@zshkit/syntax';
import { concat } from '../text/bytes';
import type { Context } from './context';
import { compilePlainRead } from './parameter/plain';
import { siteOf } from './parameter/site';
import { compileTextPart } from './substitutions';

/** A word that gives one plain string, with no need to collect fields. */
export interface DirectWord {
  /** Gives `undefined`, having done nothing, where its parameter is not plain. */
  readonly read: () => string | undefined;
  /** Whether quotes keep it when it is empty. */
  readonly isKept: boolean;
}

type Run = string | DirectWord['read'] | undefined;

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
        return compileTextPart(context, part);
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
  if (at < 0) return { read: () => before, isKept };
  const [substitute, ...rest] = runs.slice(at);
  if (typeof substitute !== 'function' || !rest.every(isText)) return undefined;
  const after = rest.join('');
  if (before === '' && after === '') return { read: substitute, isKept };
  const read = (): string | undefined => {
    const text = substitute();
    if (text === undefined) return undefined;
    context.runtime.budget.checkString(before.length + text.length + after.length);
    return concat(concat(before, text), after);
  };
  return { read, isKept };
}
