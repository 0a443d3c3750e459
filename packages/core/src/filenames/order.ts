import { getScalar } from '../params';
import type { Runtime } from '../runtime/runtime';
import { sortWords, wordComparator } from '../text/sort';
import type { Candidate } from './candidate';
import { TIMES, runQualifierCode } from './file-tests';
import type { Qualifiers, SortKey } from './qualifiers';

/** The words that a pattern has generated, and beside each the file that it came from. */
export interface Matches {
  readonly names: string[];
  readonly files: Candidate[];
}

/** Compares two matches by their places in the list. */
type Comparator = (a: number, b: number) => number;

/** `od`: past the part that two paths share, one that goes into a directory comes first. */
function compareDepth(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  if ((at === a.length || at === b.length) && a[at - 1] === '/') at--;
  const goesDeeper = (path: string): number => +path.slice(at, -1).includes('/');
  return goesDeeper(b) - goesDeeper(a);
}

function measure(file: Candidate, { letter, follow }: SortKey): number {
  const status = file.status(follow);
  if (!status) return 0;
  return letter === 'L'
    ? status.size
    : letter === 'l'
      ? status.links
      : -status[TIMES[letter as keyof typeof TIMES]];
}

function comparatorFor(
  runtime: Runtime,
  { names, files }: Matches,
  key: SortKey,
  numeric: boolean,
): Comparator {
  const { letter, code } = key;
  if ('Llamc'.includes(letter)) {
    const measures = files.map((file) => measure(file, key));
    return (a, b) => (measures[a] ?? 0) - (measures[b] ?? 0);
  }
  const texts = names.map((name) => {
    if (code === undefined) return name;
    runQualifierCode(runtime, code, name, 'globsort');
    return getScalar(runtime, 'REPLY') ?? name;
  });
  const compare = letter === 'd' ? compareDepth : wordComparator(runtime, { numeric });
  return (a, b) => compare(texts[a] ?? '', texts[b] ?? '');
}

export function sortMatches(
  runtime: Runtime,
  matches: Matches,
  { order, numeric, limit }: Qualifiers,
): readonly string[] {
  const { names } = matches;
  if (order.length === 0) return limit > 0 ? names : sortWords(runtime, names, { numeric });
  if (order.some(({ letter }) => letter === 'N')) return names;
  const comparators = order.map((key): Comparator => {
    const compare = comparatorFor(runtime, matches, key, numeric);
    return key.reverse ? (a, b) => compare(b, a) : compare;
  });
  const byAll: Comparator = (a, b) => comparators.reduce((result, compare) => result || compare(a, b), 0);
  return [...names.keys()].sort(byAll).map((index) => names[index] ?? '');
}
