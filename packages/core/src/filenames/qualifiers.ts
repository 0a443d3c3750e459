import { parseModifiers } from '@zshkit/syntax';
import { evaluateInteger } from '../arithmetic';
import { parseWith } from '../expand/source';
import { type LiveText, sliceLive } from '../pattern/live-text';
import { patternSyntax } from '../pattern/syntax';
import type { Runtime } from '../runtime/runtime';
import type { Candidate } from './candidate';
import { readFileTest } from './file-tests';
import { compileModifier } from './modifiers';
import { QualifierReader } from './qualifier-reader';

const MAX_SORT_KEYS = 12;

/** One `o` or `O`. `code` is that of `oe` and `o+`. */
export interface SortKey {
  readonly letter: string;
  readonly reverse: boolean;
  readonly follow: boolean;
  readonly code: string | undefined;
}

/** The place of the `(` that opens the qualifiers at the end of a word, or -1. */
function qualifierStart(runtime: Runtime, { text, live }: LiveText, allowBare: boolean): number {
  const { operators } = patternSyntax(runtime);
  if (!live.endsWith(')')) return -1;
  for (let at = live.length - 2, depth = 0; at >= 0; at--) {
    const character = live.charAt(at);
    if (character === '(' && depth-- === 0) {
      if (live[at + 1] === '#' && operators.includes('#')) return text[at + 2] === 'q' ? at : -1;
      return allowBare ? at : -1;
    }
    if (character === ')') depth++;
    if (character === ')' || ('|~'.includes(character) && operators.includes(character))) allowBare = false;
  }
  return -1;
}

/** All that the glob qualifiers of one word ask for. */
export class Qualifiers {
  /** The word without them. */
  readonly pattern: LiveText;
  nullGlob: boolean;
  dots: boolean;
  numeric: boolean;
  markDirectories: boolean;
  markTypes = false;
  /** Whether the marks are those of what links point to. */
  markTargets = false;
  /** `Y`; 0 for no limit. */
  limit = 0;
  range: [number, number] | undefined = undefined;
  readonly order: SortKey[] = [];
  readonly before: string[] = [];
  readonly after: string[] = [];
  readonly modifiers: ((text: string) => string)[] = [];
  /** For each pair of parentheses, its lists between commas. */
  private readonly conditions: ((file: Candidate) => boolean)[][][] = [];

  constructor(
    private readonly runtime: Runtime,
    word: LiveText,
  ) {
    const { options } = runtime;
    this.nullGlob = options.nullGlob;
    this.dots = options.globDots;
    this.numeric = options.numericGlobSort;
    this.markDirectories = options.markDirs;
    let allowBare = options.bareGlobQual;
    for (let open; (open = qualifierStart(runtime, word, allowBare)) >= 0; allowBare = false) {
      const isExtended = word.live[open + 1] === '#' && options.extendedGlob;
      this.readLists(new QualifierReader(runtime, sliceLive(word, open + (isExtended ? 3 : 1), -1)));
      word = sliceLive(word, 0, open);
    }
    this.pattern = word;
  }

  accepts(file: Candidate): boolean {
    return this.conditions.every((lists) => lists.some((tests) => tests.every((test) => test(file))));
  }

  private readLists(reader: QualifierReader): void {
    const lists: ((file: Candidate) => boolean)[][] = [];
    let letter: string;
    do {
      const tests: ((file: Candidate) => boolean)[] = [];
      let [negated, follow] = [false, false];
      while (!',:'.includes((letter = reader.next()))) {
        if (letter === '^') negated = !negated;
        else if (letter === '-') follow = !follow;
        else if (!this.readSetting(reader, letter, negated, follow)) {
          const [test, wanted, onTarget] = [readFileTest(reader, letter), !negated, follow];
          tests.push((file) => test(file, onTarget) === wanted);
        }
      }
      // An empty list is passed over, except after a last comma, where it accepts every file.
      if (tests.length > 0 || letter !== ',') lists.push(tests);
    } while (letter === ',');
    this.conditions.push(lists);
    if (letter === ':') this.readModifiers(reader.word.text, reader.at - 1);
  }

  /** Reads a qualifier that acts on the whole list of matches. Returns false if `letter` starts none. */
  private readSetting(reader: QualifierReader, letter: string, negated: boolean, follow: boolean): boolean {
    if (letter === 'N') this.nullGlob = !negated;
    else if (letter === 'D') this.dots = !negated;
    else if (letter === 'n') this.numeric = !negated;
    else if (letter === 'M' || letter === 'T') {
      this[letter === 'M' ? 'markDirectories' : 'markTypes'] = !negated;
      if (!negated) this.markTargets = follow;
    } else if (letter === 'Y') this.limit = negated ? 0 : reader.number();
    else if (letter === 'P') (negated ? this.after : this.before).push(reader.delimited());
    else if (letter === 'o' || letter === 'O') this.readSortKey(reader, negated !== (letter === 'O'), follow);
    else if (letter === '[') this.readRange(reader);
    else return false;
    return true;
  }

  private readSortKey(reader: QualifierReader, reverse: boolean, follow: boolean): void {
    const { runtime, order } = this;
    if (order.length === MAX_SORT_KEYS) throw runtime.error('too many glob sort specifiers');
    const letter = reader.take(/^[nLlamcdNe+]/);
    if (letter === '') throw runtime.error('unknown sort specifier');
    const code = 'e+'.includes(letter) ? reader.code(letter) : undefined;
    follow &&= 'Llamc'.includes(letter);
    if (code === undefined && order.some((key) => key.letter === letter && key.follow === follow))
      throw runtime.error('doubled sort specifier');
    order.push({ letter, reverse, follow, code });
  }

  private readRange(reader: QualifierReader): void {
    const { runtime } = this;
    const subscript = reader.take(/^(?:[^[\]]|\[[^\]]*\])+\]/);
    if (subscript === '') throw runtime.error('invalid subscript');
    const [first = 0, last = first] = subscript
      .slice(0, -1)
      .split(',')
      .map((expression) => Number(evaluateInteger(runtime, expression)))
      .map((index) => (runtime.options.kshArrays && index >= 0 ? index + 1 : index));
    this.range = [first, last];
  }

  /** Unlike a parameter's, these end quietly at the first that is unknown. */
  private readModifiers(text: string, at: number): void {
    const { modifiers } = parseWith(this.runtime, text, () => parseModifiers(text, at));
    const steps = modifiers.map((modifier) => compileModifier(this.runtime, modifier, true));
    const known = steps.includes(undefined) ? steps.slice(0, steps.indexOf(undefined)) : steps;
    // The parentheses are read from the right, but their modifiers apply from the left.
    this.modifiers.unshift((name) => known.reduce((result, step) => step?.(result) ?? result, name));
  }
}
