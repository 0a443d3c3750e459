import type { Integer } from '../params/value';
import type { Budget } from '../runtime/budget';
import { explode } from '../text/bytes';
import { CharacterSet, digitSet, lettersOf } from './character-set';
import type { Branch, Flags, PatternTree, Sequence, Term } from './tree';

export const enum Op {
  /** The characters of `text`. */
  Text,
  /** One character of `set`, or any. */
  Character,
  /** From `min` to `max` such characters, most first. */
  Run,
  Number,
  Start,
  End,
  /** `next`, and failing that `other`. */
  Choice,
  /** As `Choice`, where `next` leads back here. */
  Loop,
  /** Notes the position in capture slot `min`. */
  Mark,
  /** Whatever `other` matches and none of `exclusions` does. */
  Exclude,
  /** A step of a counted repetition that has not been needed yet. */
  Deferred,
  Accept,
}

/** One step of a pattern. All have the same fields, so that the matcher sees one shape. */
export class Step {
  next: Step = this;
  other: Step = this;
  text = '';
  set: CharacterSet | undefined = undefined;
  /** Under `(#a)`, the literal character that this is, and the one after it. */
  letters: readonly [CharacterSet, CharacterSet | undefined] | undefined = undefined;
  min = 0;
  max = 0;
  /** Whether a character is several of a subject that has been taken apart into bytes. */
  wide = false;
  /** Whether it is a wildcard, which a filename's leading dot does not match. */
  wild = false;
  low: Integer = 0;
  high: Integer = Infinity;
  /** For a run or a number: the text that has to come next, if that is known. */
  ahead = '';
  /** Whether giving characters back is hopeless, since `ahead` cannot start with one of them. */
  isGreedy = false;
  exclusions: readonly Step[] | undefined = undefined;
  build: (() => Step) | undefined = undefined;

  constructor(
    public op: Op,
    readonly id: number,
    readonly errors: number,
  ) {}
}

export function skipMarks(step: Step): Step {
  while (step.op === Op.Mark) step = step.next;
  return step;
}

export function canBeEmpty(term: Term): boolean {
  if (term.flags.errors > 0) return true;
  if (term.type === 'group') return term.branches.some(({ terms }) => terms.every(canBeEmpty));
  if (term.type === 'repeat') return term.min === 0 || canBeEmpty(term.term);
  return term.type === 'star' || term.type === 'start' || term.type === 'end';
}

/** A pattern as a graph of steps. It is built from the end, so that each step knows what follows it. */
export class Program {
  readonly first: Step;
  readonly slots: number;
  /** Whether any step allows errors. */
  isApproximate = false;
  private size = 0;

  constructor(
    private readonly budget: Budget,
    private readonly tree: PatternTree,
  ) {
    this.slots = tree.captures * 2;
    this.first = this.alternatives(tree.branches, (flags) => this.step(Op.Accept, flags));
  }

  private step(op: Op, flags: Flags, next?: Step, fields?: Partial<Step>): Step {
    this.budget.checkElements(++this.size);
    this.budget.spend(4);
    const step = new Step(op, this.size, flags.errors);
    this.isApproximate ||= flags.errors > 0;
    step.next = next ?? step;
    step.wide = this.tree.bytes && flags.multibyte;
    Object.assign(step, fields);
    const after = skipMarks(step.next);
    if (after.op === Op.Text && (op === Op.Run || op === Op.Number)) {
      step.ahead = after.text;
      step.isGreedy = step.set?.excludes(after.text.charCodeAt(0)) ?? false;
    }
    return step;
  }

  private alternatives(branches: readonly Branch[], after: (flags: Flags) => Step): Step {
    return branches
      .map((branch) => this.branch(branch, after(branch.flags)))
      .reduceRight((other, next, at) => {
        const flags = { ...(branches[at] as Branch).flags, errors: 0 };
        return this.step(Op.Choice, flags, next, { other });
      });
  }

  private branch(branch: Branch, next: Step): Step {
    if (branch.exclusions.length === 0) return this.sequence(branch, next);
    const flags = { ...branch.flags, errors: 0 };
    const other = this.sequence(branch, this.step(Op.Accept, branch.flags));
    const exclusions = branch.exclusions.map((one) => this.sequence(one, this.step(Op.Accept, one.flags)));
    return this.step(Op.Exclude, flags, next, { other, exclusions });
  }

  private sequence({ terms }: Sequence, next: Step): Step {
    return terms.reduceRight((rest, term) => this.term(term, rest), next);
  }

  private term(term: Term, next: Step): Step {
    const { flags } = term;
    switch (term.type) {
      case 'text':
        return this.text(term.text, flags, next);
      case 'character':
        return this.step(Op.Character, flags, next, { set: term.set, wild: true });
      case 'star':
        return this.step(Op.Run, flags, next, { max: Infinity, wild: true, wide: false });
      case 'number':
        if (term.low === 0 && term.high === Infinity && flags.errors === 0)
          return this.step(Op.Run, flags, next, { set: digitSet(), min: 1, max: Infinity });
        return this.step(Op.Number, flags, next, {
          low: term.low,
          high: term.high,
          set: digitSet(),
          wild: true,
        });
      case 'group': {
        if (term.capture === 0) return this.alternatives(term.branches, () => next);
        const close = this.step(Op.Mark, flags, next, { min: term.capture * 2 - 1 });
        const inside = this.alternatives(term.branches, () => close);
        return this.step(Op.Mark, flags, inside, { min: term.capture * 2 - 2 });
      }
      case 'repeat':
        return (
          this.run(term.term, term.min, term.max, next) ?? this.repeat(term.term, term.min, term.max, next)
        );
      default:
        return this.step(term.type === 'start' ? Op.Start : Op.End, flags, next);
    }
  }

  private text(text: string, flags: Flags, next: Step): Step {
    if (flags.letterCase === 'I' && flags.errors === 0)
      return this.step(Op.Text, flags, next, { text: this.tree.bytes ? explode(text) : text });
    return lettersOf(text, flags).reduceRight(
      (rest, set, at, all) => this.step(Op.Character, flags, rest, { set, letters: [set, all[at + 1]] }),
      next,
    );
  }

  /** The repetition of one character needs no loop in the graph. */
  private run(term: Term, min: number, max: number, next: Step): Step | undefined {
    const { flags } = term;
    if (flags.errors > 0 || (this.tree.bytes && flags.multibyte)) return undefined;
    if (term.type === 'character')
      return this.step(Op.Run, flags, next, { set: term.set, min, max, wild: true });
    const letters = term.type === 'text' ? lettersOf(term.text, flags) : [];
    return letters.length === 1 ? this.step(Op.Run, flags, next, { set: letters[0], min, max }) : undefined;
  }

  private repeat(term: Term, min: number, max: number, next: Step): Step {
    const { flags } = term;
    if (min > 0 && max < min)
      return this.step(Op.Character, flags, next, { set: new CharacterSet(() => false) });
    if (max === 0) return next;
    if (min <= 1 && max === Infinity) {
      const loop = this.step(Op.Loop, flags, next, { other: next, min: canBeEmpty(term) ? 0 : 1 });
      loop.next = this.term(term, loop);
      return min === 0 ? loop : loop.next;
    }
    const build = (): Step => this.repeat(term, Math.max(0, min - 1), max - 1, next);
    const once = this.term(term, max === 1 ? next : this.step(Op.Deferred, flags, next, { build }));
    return min > 0 ? once : this.step(Op.Choice, flags, once, { other: next });
  }
}
