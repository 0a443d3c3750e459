import type { Modifier, WordPart } from '@zshkit/syntax';
import { compilePieces, compileQuoted, expandText } from '../expand';
import { type Field, bare, quoted } from '../expand/pieces';
import { sliceField } from '../pattern/live-text';
import { compilePattern } from '../pattern/pattern';
import { replaceMatches } from '../pattern/substitute';
import { decodeEscapes } from '../quoting';
import { Cell } from '../runtime/journal';
import type { Runtime } from '../runtime/runtime';

/** The left side of `:s`, read as plain text and as a pattern. */
interface Target {
  readonly text: string;
  readonly pieces: () => Field;
}

/** The right side: for plain text, given the left side for `&`; and for a pattern, to expand at each match. */
interface Replacement {
  readonly fill: (target: string) => string;
  readonly source: string;
}

interface Substitution {
  readonly target: Target;
  readonly replacement: Replacement;
  readonly isPattern: boolean;
}

const lastSubstitution = (runtime: Runtime): Cell<Substitution | undefined> =>
  new Cell<Substitution | undefined>(runtime.journal, undefined);

const withoutDoubleQuotes = (parts: readonly WordPart[]): WordPart[] =>
  parts.flatMap((part) => (part.type === 'DoubleQuoted' ? part.parts : [part]));

const isText = ({ type }: WordPart): boolean =>
  type === 'Literal' || type === 'Quoted' || type === 'DollarQuoted';

/** A part with its quotes removed and nothing substituted. */
function spell(runtime: Runtime, part: WordPart): string {
  if ('text' in part) return part.text;
  if ('raw' in part) return part.raw;
  if (part.type === 'DollarQuoted') return decodeEscapes(runtime, part.body, 'dollar').text;
  if (part.type === 'ArithmeticExpansion')
    return `$((${part.parts.map((one) => spell(runtime, one)).join('')}))`;
  return 'source' in part ? `$(${part.source})` : '';
}

/** The quotes are gone by now, and only a backslash that has survived them quotes again. */
const readPattern = (text: string): Field =>
  text.split(/\\(.)/s).map((part, at) => (at % 2 ? quoted : bare)(part));

function compileTarget(runtime: Runtime, parts: readonly WordPart[]): Target {
  const sources: (string | (() => Field))[] = [];
  for (const part of parts) {
    const last = sources.at(-1);
    if (!isText(part)) sources.push(compilePieces(runtime, [part]));
    else if (typeof last === 'string') sources[sources.length - 1] = last + spell(runtime, part);
    else sources.push(spell(runtime, part));
  }
  return {
    text: parts.map((part) => spell(runtime, part)).join(''),
    pieces: () => sources.flatMap((source) => (typeof source === 'string' ? readPattern(source) : source())),
  };
}

/** `&` stands for the left side, unless a backslash quotes it. */
const fillIn = (text: string, target: string): string =>
  text.replace(/\\(.)|&/gs, (_, escaped: string | undefined) => escaped ?? target);

function compileReplacement(runtime: Runtime, parts: readonly WordPart[], inQuotes: boolean): Replacement {
  const fillers = parts.map((part): Replacement['fill'] => {
    if (!isText(part) && !inQuotes) return compileQuoted(runtime, [part]);
    const text = spell(runtime, part);
    if (part.type === 'Quoted' && part.style === 'backslash') return () => text;
    return (target) => fillIn(text, target);
  });
  const sourceOf = (part: WordPart): string =>
    part.type === 'Quoted' && part.text === '\\' ? '\\\\' : spell(runtime, part);
  return {
    fill: (target) => fillers.map((fill) => fill(target)).join(''),
    source: parts.map(sourceOf).join(''),
  };
}

function substitute(
  runtime: Runtime,
  { target, replacement, isPattern }: Substitution,
  text: string,
  all: boolean,
  onMatch?: () => void,
): string {
  if (!isPattern && !runtime.options.histSubstPattern) {
    const literal = compilePattern(runtime, [quoted(target.text)]);
    const request = { all, anchor: '', shortest: false, index: 1 } as const;
    return replaceMatches(runtime, literal, text, request, {
      expand: () => (onMatch?.(), replacement.fill(target.text)),
    });
  }
  const anchor = (['#%', '#', '%'] as const).find((one) => target.text.startsWith(one)) ?? '';
  const compiled = compilePattern(runtime, sliceField(target.pieces(), anchor.length), { inParameter: true });
  const request = { all, anchor, shortest: false, index: 1 } as const;
  return replaceMatches(runtime, compiled, text, request, {
    expand: () => (onMatch?.(), expandText(runtime, replacement.source)),
  });
}

/** `:s`, `:S` and `:&`. An empty left side, and `&`, take up the last substitution. */
export function compileSubstitution(
  runtime: Runtime,
  modifier: Modifier,
  inQuotes: boolean,
): (text: string) => string {
  const { substitution: sides, global, name } = modifier;
  const last = runtime.state(lastSubstitution);
  if (!sides) return (text) => (last.value ? substitute(runtime, last.value, text, global) : text);
  const own = compileTarget(runtime, withoutDoubleQuotes(sides.from));
  const replacement = compileReplacement(runtime, withoutDoubleQuotes(sides.to), inQuotes);
  return (text) => {
    const target = own.text === '' ? last.value?.target : own;
    if (!target) throw runtime.error('no previous substitution');
    last.value = { target, replacement, isPattern: name === 'S' };
    return substitute(runtime, last.value, text, global);
  };
}

/** For history expansion, where the sides are plain text. `undefined` if nothing matches. */
export function substituteAsTyped(
  runtime: Runtime,
  text: string,
  all: boolean,
  sides?: { readonly from: string; readonly to: string; readonly isPattern: boolean },
): string | undefined {
  const last = runtime.state(lastSubstitution);
  const target = sides?.from
    ? { text: sides.from, pieces: () => readPattern(sides.from) }
    : last.value?.target;
  if (sides && target) {
    const fill = (found: string): string => fillIn(sides.to, found);
    last.value = { target, replacement: { fill, source: sides.to }, isPattern: sides.isPattern };
  }
  if (!last.value) throw runtime.error('no previous substitution');
  let matches = 0;
  const result = substitute(runtime, last.value, text, all, () => matches++);
  return matches > 0 ? result : undefined;
}
