import type { Integer } from '../params/value';
import type { Runtime } from '../runtime/runtime';
import { parseBrackets } from './brackets';
import type { LiveText } from './live-text';
import type { PatternSyntax } from './syntax';
import type { Branch, Flags, PatternTree, Sequence, Term } from './tree';

const MAX_CAPTURES = 9;
const MAX_ERRORS = 254;

export const plainFlags = (runtime: Runtime): Flags => ({
  letterCase: 'I',
  backreferences: false,
  wholeMatch: false,
  errors: 0,
  multibyte: runtime.multibyte,
});

/** Reads a pattern, or one segment of a path after another. After a mistake, `failed` is set. */
export class PatternParser {
  at = 0;
  failed = false;
  /** Whether a slash ends the pattern, as it does in filename generation. */
  inPath = false;
  flags: Flags;
  private captures = 0;
  private bytes = false;
  private depth = 0;
  private size = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly word: LiveText,
    private readonly syntax: PatternSyntax,
  ) {
    this.flags = plainFlags(runtime);
  }

  /** Reads up to the end, a slash or an unmatched `)`. */
  tree(): PatternTree {
    this.bytes = !this.flags.multibyte;
    const branches = this.branches(plainFlags(this.runtime));
    return { branches, captures: this.captures, bytes: this.bytes };
  }

  /** Reads any number of `(#...)`, and returns `(#s)` or `(#e)` if it meets one. */
  globbingFlags(): Term | undefined {
    for (;;) {
      const open = this.kshOperator() === '@' ? this.at + 1 : this.is('(') ? this.at : -1;
      if (open < 0 || !this.is('#', open + 1)) return undefined;
      const close = this.word.live.indexOf(')', open);
      const letters = this.word.text.slice(open + 2, close);
      if (close < 0) return this.fail();
      this.at = close + 1;
      if (letters === 's' || letters === 'e')
        return { type: letters === 's' ? 'start' : 'end', flags: this.flags };
      for (const [flag] of letters.matchAll(/a\d+|q.*|./gs)) this.applyFlag(flag);
    }
  }

  /** Whether the character at `at` is this operator, live and in force. */
  is(operator: string, at = this.at): boolean {
    return this.word.live[at] === operator && this.syntax.operators.includes(operator);
  }

  private applyFlag(flag: string): void {
    const change = (changes: Partial<Flags>): void => {
      this.flags = { ...this.flags, ...changes };
    };
    if ('ilI'.includes(flag)) change({ letterCase: flag });
    else if ('bB'.includes(flag)) change({ backreferences: flag === 'b' });
    else if ('mM'.includes(flag)) change({ wholeMatch: flag === 'm' });
    else if ('uU'.includes(flag)) change({ multibyte: flag === 'u' && this.runtime.utf8 });
    else if (/^a\d/.test(flag) && Number(flag.slice(1)) <= MAX_ERRORS)
      change({ errors: Number(flag.slice(1)) });
    else if (!flag.startsWith('q')) this.fail();
    this.bytes ||= !this.flags.multibyte;
  }

  private fail(): Term | undefined {
    this.failed = true;
    this.at = this.word.text.length;
    return undefined;
  }

  private kshOperator(at = this.at): string | undefined {
    if (this.word.live[at + 1] !== '(') return undefined;
    const operator = this.word.text.charAt(at);
    const isWildcard = operator === '*' || operator === '?';
    if (isWildcard && this.word.live[at] !== operator) return undefined;
    return this.syntax.kshOperators.includes(operator) ? operator : undefined;
  }

  private endsAlternative(at: number): boolean {
    if (at >= this.word.text.length || this.is('|', at)) return true;
    return this.word.live[at] === ')' && (this.depth > 0 || this.syntax.operators.includes('('));
  }

  /** A `~` with nothing to exclude is an ordinary character. */
  private startsExclusion(at: number): boolean {
    return this.is('~', at) && !this.endsAlternative(at + 1) && !this.is('~', at + 1);
  }

  private endsSequence(at = this.at): boolean {
    return (
      this.endsAlternative(at) || this.startsExclusion(at) || (this.inPath && this.word.text[at] === '/')
    );
  }

  private branches(flagsAfterBar: Flags): Branch[] {
    const branches = [this.branch()];
    while (this.is('|')) {
      this.at++;
      this.flags = flagsAfterBar;
      branches.push(this.branch());
    }
    return branches;
  }

  private branch(): Branch {
    const sequence = this.sequence();
    const exclusions: Sequence[] = [];
    const { inPath } = this;
    while (this.startsExclusion(this.at)) {
      this.at++;
      this.flags = { ...this.flags, errors: 0 };
      if (this.depth === 0) this.inPath = false;
      exclusions.push(this.sequence());
    }
    this.inPath = inPath;
    return { ...sequence, exclusions };
  }

  private sequence(): Sequence {
    const terms: Term[] = [];
    for (;;) {
      this.runtime.budget.spend(1);
      this.runtime.budget.checkElements(++this.size);
      const assertion = this.globbingFlags();
      if (!assertion && this.endsSequence()) return { terms, flags: this.flags };
      const term = assertion ?? (this.is('^') ? this.negation() : this.repetition());
      if (term && !(term.type === 'star' && terms.at(-1)?.type === 'star')) terms.push(term);
    }
  }

  private nested<T>(read: () => T): T {
    const { budget } = this.runtime;
    if (++this.depth > budget.limits.nesting) throw budget.exceeded('nesting');
    const result = read();
    this.depth--;
    return result;
  }

  private negation(): Term {
    this.at++;
    return this.anythingBut(() => this.nested(() => this.sequence()));
  }

  private anythingBut(read: () => Sequence): Term {
    const { flags } = this;
    this.flags = { ...flags, errors: 0 };
    const branch: Branch = { terms: [{ type: 'star', flags }], flags, exclusions: [read()] };
    return { type: 'group', branches: [branch], capture: 0, flags };
  }

  private repetition(): Term | undefined {
    const kshOperator = this.kshOperator();
    const term = kshOperator === undefined ? this.atom() : this.kshGroup(kshOperator);
    const bounds = this.bounds();
    if (!term || !bounds) return term;
    if (kshOperator !== undefined || term.type === 'star') return this.fail();
    return { type: 'repeat', term, min: bounds[0], max: bounds[1], flags: this.flags };
  }

  private startsCount(at: number): boolean {
    const open = this.kshOperator(at) === '@' ? at + 1 : this.is('(', at) ? at : -1;
    return open >= 0 && this.is('#', open + 1) && this.word.text[open + 2] === 'c';
  }

  /** Reads `#`, `##` or `(#cN,M)`. */
  private bounds(): [number, number] | undefined {
    if (this.is('#')) {
      const min = this.is('#', ++this.at) ? 1 : 0;
      this.at += min;
      return [min, Infinity];
    }
    if (!this.startsCount(this.at)) return undefined;
    const close = this.word.live.indexOf(')', this.at);
    const found = /^@?\(#c(\d*)(,?)(\d*)\)$/.exec(this.word.text.slice(this.at, close + 1));
    if (!found) {
      this.fail();
      return undefined;
    }
    this.at = close + 1;
    const max = found[2] ? found[3] : found[1];
    return [Number(found[1]), max ? Number(max) : Infinity];
  }

  private kshGroup(operator: string): Term | undefined {
    this.at++;
    const { flags } = this;
    if (operator === '!') {
      const negated = this.anythingBut(() => ({ terms: [this.group()], flags: this.flags }));
      this.flags = flags;
      return negated;
    }
    const term = this.group();
    if (operator === '@') return term;
    if (operator !== '?')
      return { type: 'repeat', term, min: operator === '+' ? 1 : 0, max: Infinity, flags };
    return { type: 'repeat', term, min: 0, max: 1, flags };
  }

  private group(): Term {
    const { flags } = this;
    const capture = flags.backreferences && this.captures < MAX_CAPTURES ? ++this.captures : 0;
    this.at++;
    const branches = this.nested(() => this.branches(flags));
    if (this.word.live[this.at] === ')') this.at++;
    else this.fail();
    this.flags = flags;
    return { type: 'group', branches, capture, flags };
  }

  private atom(): Term | undefined {
    const { flags } = this;
    if (this.is('(')) return this.group();
    if (this.is('#')) return this.fail();
    if (this.is('<')) return this.numberRange();
    if (this.is('*') || this.is('?'))
      return { type: this.word.text[this.at++] === '*' ? 'star' : 'character', flags };
    if (!this.is('[')) return this.text();
    const brackets = parseBrackets(this.runtime, this.word, this.at, flags.multibyte);
    if (!brackets) return this.fail();
    this.at = brackets.end;
    return { type: 'character', set: brackets.set, flags };
  }

  private numberRange(): Term {
    const close = this.word.live.indexOf('>', this.at);
    const [low = '', high = ''] = this.word.text.slice(this.at + 1, close).split('-');
    this.at = close + 1;
    const bound = (digits: string): Integer => (digits.length < 16 ? Number(digits) : BigInt(digits));
    return { type: 'number', low: bound(low), high: high ? bound(high) : Infinity, flags: this.flags };
  }

  private endsText(at: number): boolean {
    const character = this.word.live.charAt(at);
    if ('(?*[<^#'.includes(character) && this.syntax.operators.includes(character)) return true;
    return this.endsSequence(at) || this.kshOperator(at) !== undefined;
  }

  /** A run of ordinary characters, less the last if a repetition applies to that. */
  private text(): Term {
    const { text } = this.word;
    const start = this.at;
    let last: number;
    do {
      last = this.at;
      this.at += (text.codePointAt(last) ?? 0) > 0xffff ? 2 : 1;
    } while (!this.endsText(this.at));
    if (last > start && (this.is('#') || this.startsCount(this.at))) this.at = last;
    return { type: 'text', text: text.slice(start, this.at), flags: this.flags };
  }
}
