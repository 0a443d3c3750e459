import { type Field, textOf } from '../expand/pieces';
import type { FileKind, FileSystem } from '../host';
import { type LiveText, flatten, unprotect } from '../pattern/live-text';
import { patternSyntax } from '../pattern/syntax';
import { isCatchable } from '../runtime/error';
import type { Runtime } from '../runtime/runtime';
import type { Candidate } from './candidate';
import { isExecutable } from './file-tests';
import { type Matches, sortMatches } from './order';
import { type Segment, parsePathPattern } from './path-pattern';
import { Qualifiers } from './qualifiers';
import { Scanner } from './scanner';

/** `missed` is for a word that CSH_NULL_GLOB has removed: a list with one of those needs another that matched. */
type Outcome = 'matched' | 'missed' | 'plain';

const MAYBE_WILD = /[*?[(<|^#]/;
const TYPE_MARKS: Record<FileKind, string> = {
  directory: '/',
  link: '@',
  fifo: '|',
  socket: '=',
  block: '#',
  character: '%',
  file: ' ',
};

const failures = new WeakSet();

/** Whether `generateFilenames` threw it. For an external command, that ends only the command. */
export const isFilenameGenerationError = (error: unknown): boolean =>
  isCatchable(error) && failures.has(error);

/** The word, if it is a pattern. */
function asPattern(runtime: Runtime, field: Field): LiveText | undefined {
  if (!field.some(({ kind, text }) => kind !== 'quoted' && MAYBE_WILD.test(text))) return undefined;
  const word = flatten(field, runtime.options.shGlob);
  if (word.text === '[') return undefined;
  const { operators, kshOperators } = patternSyntax(runtime);
  // `%?name` is a job.
  for (let at = word.text.startsWith('%?') ? 2 : 0; at < word.live.length; at++) {
    const character = word.live.charAt(at);
    if (character !== '~' && operators.includes(character)) return word;
    if (character === '(' && at > 0 && kshOperators.includes(word.text.charAt(at - 1))) return word;
  }
  return undefined;
}

function markOf(file: Candidate, { markTypes, markDirectories, markTargets }: Qualifiers): string {
  if (markTypes) return isExecutable(file, markTargets) ? '*' : TYPE_MARKS[file.kind(markTargets)];
  return markDirectories && file.kind(markTargets) === 'directory' ? '/' : '';
}

function findMatches(
  runtime: Runtime,
  files: FileSystem,
  segments: Segment[],
  qualifiers: Qualifiers,
): Matches {
  const matches: Matches = { names: [], files: [] };
  const add = (file: Candidate, name: string): void => {
    for (const modify of qualifiers.modifiers) name = modify(name);
    runtime.budget.checkElements(matches.names.push(name));
    if (qualifiers.order.length > 0) matches.files.push(file);
  };
  const consider = (file: Candidate): boolean => {
    file.name += markOf(file, qualifiers);
    if (!qualifiers.accepts(file)) return true;
    if (file.replacements) for (const name of file.replacements) add(file, name);
    else add(file, file.name);
    return qualifiers.limit === 0 || matches.names.length < qualifiers.limit;
  };
  new Scanner(runtime, files, segments, !qualifiers.dots, consider).scan();
  return matches;
}

function select(names: readonly string[], [first, last]: [number, number]): readonly string[] {
  const fromStart = (index: number): number => (index < 0 ? names.length + index + 1 : index);
  return names.slice(Math.max(0, fromStart(first) - 1), Math.max(0, fromStart(last)));
}

function generate(runtime: Runtime, files: FileSystem, word: LiveText, out: string[]): Outcome {
  const { options } = runtime;
  const qualifiers = new Qualifiers(runtime, unprotect(word));
  const segments = parsePathPattern(runtime, qualifiers.pattern);
  if (!segments && options.badPattern) throw runtime.error(`bad pattern: ${word.text}`);
  const matches = segments && findMatches(runtime, files, segments, qualifiers);
  if (matches?.names.length) {
    const { range, before, after } = qualifiers;
    const sorted = sortMatches(runtime, matches, qualifiers);
    const names = range ? select(sorted, range) : sorted;
    runtime.budget.checkElements(out.length + names.length * (1 + before.length + after.length));
    for (const name of names) {
      for (const extra of before) out.push(extra);
      out.push(name);
      for (const extra of after) out.push(extra);
    }
    return 'matched';
  }
  if (matches && qualifiers.nullGlob) return 'plain';
  if (matches && options.cshNullGlob) return 'missed';
  if (matches && options.nomatch) throw runtime.error(`no matches found: ${word.text}`);
  out.push(word.text);
  return 'plain';
}

/** Filename generation. A word that is no pattern, or that has no files to search, is pushed as it is. */
export function generateFilenames(runtime: Runtime, field: Field, out: string[]): Outcome {
  const { files } = runtime.host;
  const word = files && runtime.options.glob ? asPattern(runtime, field) : undefined;
  if (!files || !word) {
    out.push(textOf(field));
    return 'plain';
  }
  try {
    return generate(runtime, files, word, out);
  } catch (error) {
    if (isCatchable(error)) failures.add(error);
    throw error;
  }
}
