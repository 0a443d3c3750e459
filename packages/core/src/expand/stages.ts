import { expandBraces, expandFilename, generateFilenames, hasBraces } from '../filenames';
import type { Context } from './context';
import { type Draft, draftText } from './fields';
import type { Filenames } from './parts';

// What follows substitution, in zsh's order. Each stage passes over words that have no live characters.

const isText = (word: Draft): word is string => typeof word === 'string';

export function expandBracesAndFilenames(
  context: Context,
  words: readonly Draft[],
  filenames: Filenames,
): Draft[] {
  const { runtime, observer, dialect } = context;
  let braced: Draft[] = [];
  for (const word of words) {
    if (typeof word === 'string' || runtime.options.ignoreBraces || !hasBraces(word)) braced.push(word);
    else if (braced.length === 0) braced = expandBraces(runtime, word);
    else for (const field of expandBraces(runtime, word)) braced.push(field);
    runtime.budget.checkElements(braced.length);
  }
  observer?.stage('brace expansion', braced.map(draftText));
  if (dialect.shFileExpansion || filenames === 'none') return braced;
  braced.forEach((word, at) => {
    if (!isText(word)) braced[at] = expandFilename(runtime, word, filenames);
  });
  observer?.stage('filename expansion', braced.map(draftText));
  return braced;
}

/** The result may be `words` itself. */
export function generateAllFilenames({ runtime, observer }: Context, words: Draft[]): string[] {
  if (!observer && words.every(isText)) return words;
  const out: string[] = [];
  let [missed, matched] = [false, false];
  for (const word of words) {
    if (typeof word === 'string') {
      out.push(word);
      continue;
    }
    const outcome = generateFilenames(runtime, word, out);
    missed ||= outcome === 'missed';
    matched ||= outcome === 'matched';
    runtime.budget.checkElements(out.length);
  }
  // Under CSH_NULL_GLOB, a command is in error only if all of its patterns fail.
  if (missed && !matched) throw runtime.error('no match');
  observer?.stage('filename generation', out);
  return out;
}
