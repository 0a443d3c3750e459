import { isAscii } from '../text/bytes';
import { type CharacterSet, lettersOf } from './character-set';
import { canBeEmpty } from './program';
import type { Branch, PatternTree, Sequence, Term } from './tree';

/** What may come next: a bit for each ASCII character, and these two. */
type Lookahead = bigint;
const END = 1n << 128n;
/** The match may stop here, whatever follows. */
const OPEN = 1n << 129n;
const ANY = END - 1n;
const DIGITS = 0x3ffn << 0x30n;

/** A RegExp cannot be interrupted, so it gets only texts on which it needs fewer steps than this at worst. */
const MOST_STEPS = 2 ** 20;
const LONGEST_TEXT = 1024;
const MOST_TERMS = 200;
const FEW_ROUNDS = 8;

const classOf = (members: Lookahead): string => {
  const bits = Array.from(members.toString(2)).reverse().join('');
  const escape = (code: number): string => `\\x${code.toString(16).padStart(2, '0')}`;
  const ranges = Array.from(
    bits.matchAll(/1+/g),
    ({ index, 0: run }) => `${escape(index)}-${escape(index + run.length - 1)}`,
  );
  return `[${ranges.join('')}]`;
};

/** A whole run of digits whose value is at most `bound`. */
function atMost(bound: string): string {
  const smaller = Array.from(bound, (digit, at) =>
    digit === '0' ? '' : `|${bound.slice(0, at)}[0-${Number(digit) - 1}]\\d{${bound.length - at - 1}}`,
  );
  return `0*(?!0)(?:\\d{0,${bound.length - 1}}|${bound}${smaller.join('')})(?!\\d)`;
}

/** Writes a pattern as the source of a RegExp for ASCII text, and counts the ways in which that can backtrack. */
class Translation {
  /** How many repetitions may have to give text back; each multiplies the work by the length of the text. */
  degree = 0;
  /** What the alternatives multiply it by. It is infinite for a pattern that no RegExp can stand for. */
  ways = 1;
  private captures = 0;
  private terms = 0;

  constructor(
    /** What may come first in the part that has been written. Writing starts at the end. */
    public next: Lookahead,
    private readonly capturing: boolean,
  ) {}

  alternatives(branches: readonly Branch[]): string {
    const after = this.next;
    let first = 0n;
    let overlaps = 1;
    const sources = branches.map(({ exclusions, ...sequence }) => {
      const excluded = exclusions.map((exclusion) => this.exclusion(exclusion, after)).join('');
      const source = excluded + this.sequence(sequence, after);
      if (first & this.next) overlaps++;
      first |= this.next;
      return source;
    });
    this.next = first;
    this.ways *= overlaps;
    return sources.join('|');
  }

  private sequence({ terms, flags }: Sequence, after: Lookahead): string {
    this.next = after;
    return flags.errors > 0 ? this.refuse() : terms.reduceRight((rest, term) => this.term(term) + rest, '');
  }

  /** It can be looked ahead for only where the text that it stands against is all the rest. */
  private exclusion(exclusion: Sequence, after: Lookahead): string {
    const { captures } = this;
    const source = this.sequence(exclusion, END);
    return after === END && this.captures === captures ? `(?!${source}$)` : this.refuse();
  }

  private refuse(): string {
    this.ways = Infinity;
    return '';
  }

  private term(term: Term): string {
    if (term.flags.errors > 0 || ++this.terms > MOST_TERMS) return this.refuse();
    switch (term.type) {
      case 'text':
        if (term.text.length > MOST_TERMS) return this.refuse();
        return lettersOf(term.text, term.flags).reduceRight((rest, set) => this.character(set) + rest, '');
      case 'character':
        return this.character(term.set);
      case 'star':
        return this.repeat({ type: 'character', flags: term.flags }, 0, Infinity);
      case 'number':
        return this.number(term);
      case 'group':
        return this.group(term);
      case 'repeat':
        return this.repeat(term.term, term.min, term.max);
      default:
        return term.type === 'start' ? '^' : '$';
    }
  }

  private character(set: CharacterSet | undefined): string {
    if (set && !set.constant) return this.refuse();
    this.next = ANY;
    for (let code = 0; set && code < 128; code++) if (set.excludes(code)) this.next ^= 1n << BigInt(code);
    return set ? classOf(this.next) : '[^]';
  }

  /** A range serves only where the number must take all the digits that there are. */
  private number({ low, high }: Term & { type: 'number' }): string {
    if (low === 0 && high === Infinity) this.degree += Number((this.next & DIGITS) !== 0n);
    else if (this.next & (DIGITS | OPEN) || typeof low !== 'number' || typeof high !== 'number')
      this.refuse();
    this.next = DIGITS;
    if (this.ways === Infinity) return '';
    const above = low > 0 ? `(?!${atMost(String(Number(low) - 1))})` : '';
    return `${above}${high === Infinity ? '' : `(?=${atMost(String(high))})`}\\d+`;
  }

  /** The rest of the text, captured before a backreference, tells where that starts. Indices cost far more. */
  private group({ branches, capture }: Term & { type: 'group' }): string {
    if (capture === 0 || !this.capturing) return `(?:${this.alternatives(branches)})`;
    this.captures++;
    return `(?=([^]*))(${this.alternatives(branches)})`;
  }

  private repeat(term: Term, min: number, max: number): string {
    if (min > max || min > LONGEST_TEXT || canBeEmpty(term)) return this.refuse();
    const { next: after, degree, ways, captures } = this;
    // The first pass finds what the term starts with, which is also what may follow it.
    this.term(term);
    // A RegExp forgets at each round the backreferences inside, where zsh keeps them.
    const forgets = this.captures - captures > (term.type === 'group' && term.capture > 0 ? 1 : 0);
    const first = this.next;
    this.next |= after;
    const source = this.term(term);
    if (forgets || this.degree > degree || this.ways > ways) this.refuse();
    if (min < max && first & after) this.degree++;
    // Each round of a backreference runs through the rest of the text.
    if (this.captures > captures && max > FEW_ROUNDS) this.degree++;
    if (min === 0) this.next |= after;
    return `(?:${source}){${min},${max > LONGEST_TEXT ? '' : max}}`;
  }
}

/** The ends of the text that a match must touch. */
export const enum Anchor {
  None,
  Start,
  End,
  Both,
}

/** A RegExp that finds what the matcher finds, with the same backreferences, in short ASCII text. */
export class Shortcut {
  start = 0;
  end = 0;
  readonly marks: number[];
  /** The text of the match, and at each even place after it that of a backreference. */
  texts: readonly (string | undefined)[] = [];
  readonly mayBeEmpty: boolean;
  private readonly expression: RegExp | undefined = undefined;
  private readonly longest: number;

  constructor(
    tree: PatternTree,
    private readonly anchor: Anchor,
    capturing: boolean,
  ) {
    const [head, tail] = [anchor & Anchor.Start ? '^' : '', anchor & Anchor.End ? '$' : ''];
    const translation = new Translation(tail ? END : END | OPEN, capturing);
    const source = translation.alternatives(tree.branches);
    this.mayBeEmpty = (translation.next & END) !== 0n;
    const power = translation.degree + (head ? 1 : 2);
    this.longest = Math.min((MOST_STEPS / translation.ways) ** (1 / power), LONGEST_TEXT);
    if (this.longest >= 1) this.expression = new RegExp(`${head}(?:${source})${tail}`, 'g');
    this.marks = new Array<number>(capturing ? tree.captures * 2 : 0).fill(-1);
  }

  suits(text: string): boolean {
    return text.length < this.longest && this.expression !== undefined && isAscii(text);
  }

  replaceAll(text: string, inserted: string): string {
    return this.expression
      ? text.replace(this.expression, inserted.includes('$') ? inserted.replaceAll('$', '$$$$') : inserted)
      : text;
  }

  /** Leaves the match in `start`, `end`, `marks` and `texts`. */
  find(text: string, from: number): boolean {
    const { expression, marks } = this;
    if (!expression) return false;
    expression.lastIndex = from;
    if (this.anchor & Anchor.Start && marks.length === 0) {
      const isFound = expression.test(text);
      this.end = expression.lastIndex;
      return isFound;
    }
    const found = expression.exec(text);
    if (!found) return false;
    this.texts = found;
    this.start = found.index;
    this.end = expression.lastIndex;
    for (let slot = 0; slot < marks.length; slot += 2) {
      const part = found[slot + 2];
      const start = text.length - (found[slot + 1] ?? '').length;
      marks[slot] = part === undefined ? -1 : start;
      marks[slot + 1] = part === undefined ? -1 : start + part.length;
    }
    return true;
  }
}
