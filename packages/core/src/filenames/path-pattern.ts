import type { LiveText } from '../pattern/live-text';
import { PatternParser } from '../pattern/parser';
import { Pattern } from '../pattern/pattern';
import { patternSyntax } from '../pattern/syntax';
import type { PatternTree, Sequence } from '../pattern/tree';
import type { Runtime } from '../runtime/runtime';

/** One `|` branch of a segment. Its exclusions are tried on the whole path. */
interface Alternative {
  readonly pattern: Pattern;
  readonly exclusions: readonly Pattern[];
}

/** What lies between two slashes of a pattern. */
export interface Segment {
  /** Set where there is nothing to match, so that the directory need not be read. */
  readonly name?: string;
  readonly alternatives: readonly Alternative[];
  /** Set for any number of directories, as in `(pat/)#`; `min` is 1 for `##`. */
  readonly repeat?: { readonly min: number; readonly followLinks: boolean };
}

function plainName(runtime: Runtime, { branches }: PatternTree): string | undefined {
  const [branch] = branches;
  if (!branch || branches.length > 1 || branch.exclusions.length > 0) return undefined;
  let name = '';
  let isExact = true;
  for (const term of branch.terms) {
    if (term.type !== 'text') return undefined;
    name += term.text;
    const { caseGlob, casePaths } = runtime.options;
    isExact &&= term.flags.errors === 0 && (term.flags.letterCase === 'I' || (casePaths && !caseGlob));
  }
  return isExact || name === '.' || name === '..' ? name : undefined;
}

function alternativesOf(runtime: Runtime, tree: PatternTree): Alternative[] {
  const compile = (sequence: Sequence): Pattern =>
    new Pattern(runtime, { ...tree, branches: [{ ...sequence, exclusions: [] }] }, false);
  return tree.branches.map((branch) => ({
    pattern: compile(branch),
    exclusions: branch.exclusions.map(compile),
  }));
}

/** Reads two or three stars and the slash after them. */
function readStars(runtime: Runtime, parser: PatternParser, { text }: LiveText): Segment | undefined {
  const { at, flags } = parser;
  if (!parser.is('*') || !parser.is('*', at + 1)) return undefined;
  const end = at + (parser.is('*', at + 2) ? 3 : 2);
  if (text[end] !== '/' && !runtime.options.globStarShort) return undefined;
  // Under GLOB_STAR_SHORT the last star also starts the next segment.
  parser.at = text[end] === '/' ? end + 1 : end - 1;
  const branch = { terms: [{ type: 'star', flags }], flags, exclusions: [] } as const;
  const alternatives = alternativesOf(runtime, { branches: [branch], captures: 0, bytes: false });
  return { alternatives, repeat: { min: 0, followLinks: end === at + 3 } };
}

/** Reads `(pat/)#` or `(pat/)##`. */
function readDirectories(
  runtime: Runtime,
  parser: PatternParser,
  { text, live }: LiveText,
): Segment | undefined {
  if (!parser.is('(')) return undefined;
  let close = parser.at;
  for (let depth = 1; depth > 0 && ++close < live.length;)
    depth += live[close] === '(' ? 1 : live[close] === ')' ? -1 : 0;
  if (text[close - 1] !== '/' || !parser.is('#', close + 1)) return undefined;
  parser.at++;
  const alternatives = alternativesOf(runtime, parser.tree());
  parser.failed ||= parser.at !== close - 1;
  const min = parser.is('#', close + 2) ? 1 : 0;
  parser.at = close + 2 + min;
  return { alternatives, repeat: { min, followLinks: false } };
}

/** The segments of a pattern for filename generation, or `undefined` if it is a bad one. */
export function parsePathPattern(runtime: Runtime, word: LiveText): Segment[] | undefined {
  const parser = new PatternParser(runtime, word, patternSyntax(runtime));
  parser.inPath = true;
  if (!runtime.options.caseGlob) parser.flags = { ...parser.flags, letterCase: 'i' };
  if (parser.globbingFlags()) parser.at = 0;
  const segments: Segment[] = [];
  while (!parser.failed) {
    const repeated = readStars(runtime, parser, word) ?? readDirectories(runtime, parser, word);
    if (repeated) {
      segments.push(repeated);
      continue;
    }
    const tree = parser.tree();
    const name = plainName(runtime, tree);
    segments.push({ name, alternatives: name === undefined ? alternativesOf(runtime, tree) : [] });
    if (word.text[parser.at] !== '/') break;
    parser.at++;
  }
  return parser.failed || parser.at < word.text.length ? undefined : segments;
}
