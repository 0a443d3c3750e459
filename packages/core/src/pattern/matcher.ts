import type { Budget } from '../runtime/budget';
import { Op, type Step } from './program';
import { characterEnd, digitsEnd, preceding, runEnd } from './subject';
import { Visits } from './visits';

/** What a search is after: a match up to the limit, the first match in zsh's order, or the end of every match. */
export const enum Goal {
  Whole,
  First,
  Every,
}

/** What to do on coming back to a choice. */
const enum Retry {
  /** Go on at the step. */
  Step,
  /** Go on after the step, at each place from the position down to `bound`. */
  Shorter,
  /** Put the position back into capture slot `bound`. */
  Unmark,
  /** Go on after an exclusion, as its ending number `bound` says. */
  Ending,
}

/** A choice's position, bound and errors. */
const FRAME = 3;

/**
 * Backtracks through a program in the order that zsh does, so that it finds the same match and the same
 * backreferences. Choices wait on a stack of its own. Once a search has done more work than an honest one
 * needs, it starts to record its states and never repeats one.
 */
export class Matcher {
  text = '';
  /** The match may not go past this. */
  limit = 0;
  /** Whether wildcards refuse a leading dot. */
  hidesDot = false;
  errors = 0;
  readonly marks: number[];
  readonly stride: number;
  private endings: number[] = [];
  private visits: Visits | undefined = undefined;
  private patience = 0;
  private depth = 0;
  private position = 0;
  private steps: Step[] = [];
  private retries: Retry[] = [];
  private frames: number[] = [];
  /** The endings of the exclusions on the stack, by depth. */
  private pending: number[][] = [];
  /** It searches the two sides of an exclusion. */
  private inner: Matcher | undefined = undefined;
  /** Inside an exclusion: the endings of the exclusions inside it, by step and position. */
  private shared: Map<string, number[]> | undefined = undefined;

  constructor(
    private readonly budget: Budget,
    slots: number,
  ) {
    this.marks = new Array<number>(slots).fill(-1);
    this.stride = 2 + slots;
  }

  /** Starts a search. Its attempts share what they learn, so call this again after one succeeds. */
  reset(text: string, limit: number): void {
    this.text = text;
    this.limit = limit;
    this.visits = undefined;
    this.patience = 4 * limit + 200;
    if (this.steps.length > 1000) [this.steps, this.retries, this.frames, this.pending] = [[], [], [], []];
  }

  /** Returns the end of the match from `at`, or -1. */
  attempt(first: Step, at: number, goal: Goal, errors = 0): number {
    const { text, limit, marks } = this;
    for (let slot = 0; slot < marks.length; slot++) marks[slot] = -1;
    this.errors = errors;
    this.depth = 0;
    for (let step: Step | undefined = first; step;) {
      const end =
        step.wild && at === 0 && this.hidesDot && text.startsWith('.') ? -2 : this.advance(step, at, goal);
      if (end >= 0) {
        if (step.op === Op.Accept) return end;
        step = step.next;
        at = end;
        continue;
      }
      if (end === -1 && this.errors < step.errors && at <= limit) this.approximate(step, at);
      step = this.backtrack();
      at = this.position;
    }
    return -1;
  }

  /** Takes one step. Returns the new position, -1 for a mismatch, or -2 for a dead end that is no mismatch. */
  private advance(step: Step, at: number, goal: Goal): number {
    const { text, limit } = this;
    switch (step.op) {
      case Op.Text:
        return at + step.text.length <= limit && text.startsWith(step.text, at) ? at + step.text.length : -1;
      case Op.Character:
        return characterEnd(step, step.set, text, at, limit);
      case Op.Run:
        return this.run(step, at);
      case Op.Number:
        return this.number(step, at);
      case Op.Start:
        return at === 0 ? at : -1;
      case Op.End:
        return at === text.length ? at : -1;
      case Op.Choice:
      case Op.Loop:
        return this.choose(step, at, goal);
      case Op.Mark:
        this.mark(step, step.min, at);
        return at;
      case Op.Exclude:
        if (this.isNew(step, at)) this.pushEnding(step, this.endingsOf(step, at, goal), 0);
        return -2;
      case Op.Deferred:
        if (step.build) [step.next, step.build] = [step.build(), undefined];
        this.work(1);
        return at;
      case Op.Accept:
        if (goal !== Goal.Every) return goal === Goal.First || at === limit ? at : -1;
        this.noteEnding(at);
        return -1;
    }
  }

  private work(amount: number): void {
    this.budget.spend(1 + (amount >> 3));
    if ((this.patience -= amount) < 0) this.visits ??= new Visits(this.budget);
  }

  private isNew(step: Step, at: number): boolean {
    return this.visits?.add(step, at, this.errors) ?? true;
  }

  /** A look ahead, which keeps hopeless choices off the stack. */
  private hasChance(step: Step, at: number, goal: Goal): boolean {
    if (step.op === Op.Text) return this.text.charCodeAt(at) === step.text.charCodeAt(0);
    return step.op !== Op.Accept || goal !== Goal.Whole || step.errors > 0 || at === this.limit;
  }

  private choose(step: Step, at: number, goal: Goal): number {
    // A loop that can go round without moving needs the record from the start.
    if (step.op === Op.Loop && step.min === 0) this.visits ??= new Visits(this.budget);
    this.work(1);
    const isNew = this.isNew(step, at);
    if ((isNew || step.op === Op.Loop) && this.hasChance(step.other, at, goal))
      this.push(step.other, Retry.Step, at, 0);
    return isNew ? at : -2;
  }

  private run(step: Step, start: number): number {
    const { text, limit, visits } = this;
    let nearest = start;
    for (let count = step.min; count > 0 && nearest >= 0; count--)
      nearest = characterEnd(step, step.set, text, nearest, limit);
    if (step.min > 8) this.work(step.min);
    if (nearest < 0 || step.max < step.min) return -2;
    let farthest = nearest;
    if (!visits || step.max !== Infinity) {
      if (!this.isNew(step, start)) return -2;
      farthest = runEnd(step, text, nearest, limit, step.max - step.min);
    } else if (visits.add(step, nearest, this.errors)) {
      // An end that an earlier run of this step reached has been tried, and so have all beyond it.
      for (let at; (at = characterEnd(step, step.set, text, farthest, limit)) >= 0; farthest = at)
        if (!visits.add(step, at, this.errors)) break;
    }
    if (step.set ?? visits) this.work(farthest - nearest);
    return this.longestFirst(step, nearest, farthest);
  }

  /** Each further digit only makes a number larger, so those in range are a stretch of ends. */
  private number(step: Step, at: number): number {
    const { text, limit } = this;
    const nearest = digitsEnd(text, at, limit, step.low, false) + 1;
    const farthest = digitsEnd(text, at, limit, step.high, true);
    this.work(farthest - at);
    if (nearest > farthest) return -1;
    return this.isNew(step, at) ? this.longestFirst(step, nearest, farthest) : -2;
  }

  /** Goes on at the farthest end at which the next step has a chance, and keeps the nearer ones for later. */
  private longestFirst(step: Step, nearest: number, farthest: number): number {
    if (step.isGreedy) return farthest;
    const { text } = this;
    const { ahead } = step;
    let at = farthest;
    if (ahead !== '') {
      const first = ahead.charCodeAt(0);
      while (at >= nearest && (text.charCodeAt(at) !== first || !text.startsWith(ahead, at)))
        at = preceding(text, at);
      this.work(farthest - at);
    }
    if (at > nearest) this.push(step, Retry.Shorter, preceding(text, at), nearest);
    return at < nearest ? -2 : at;
  }

  private mark(step: Step, slot: number, at: number): void {
    if (this.depth > 0) this.push(step, Retry.Unmark, this.marks[slot] ?? -1, slot);
    this.marks[slot] = at;
  }

  /** Offers the four kinds of error. The last to be pushed is the first to be tried. */
  private approximate(step: Step, at: number): void {
    const { text, limit } = this;
    if (!(this.visits ??= new Visits(this.budget)).add(step, at, this.errors++)) return;
    const skipped = characterEnd(step, undefined, text, at, limit);
    if (step.letters) {
      const [letter, nextLetter] = step.letters;
      this.push(step.next, Retry.Step, at, 0);
      if (skipped >= 0) this.push(step.next, Retry.Step, skipped, 0);
      const swapped = nextLetter && characterEnd(step, nextLetter, text, at, limit) >= 0;
      const end = swapped ? characterEnd(step, letter, text, skipped, limit) : -1;
      if (end >= 0) this.push(step.next.next, Retry.Step, end, 0);
    }
    if (skipped >= 0) this.push(step, Retry.Step, skipped, 0);
  }

  private push(step: Step, retry: Retry, at: number, bound: number): void {
    const { frames } = this;
    const base = this.depth * FRAME;
    if (base >= frames.length) this.budget.checkString(base);
    this.retries[this.depth] = retry;
    this.steps[this.depth++] = step;
    frames[base] = at;
    frames[base + 1] = bound;
    frames[base + 2] = this.errors;
  }

  private pushEnding(step: Step, endings: number[], index: number): void {
    if (index >= endings.length) return;
    this.pending[this.depth] = endings;
    this.push(step, Retry.Ending, 0, index);
  }

  /** Returns the step to go on with, at `position`. */
  private backtrack(): Step | undefined {
    const { frames } = this;
    while (this.depth > 0) {
      const step = this.steps[--this.depth] as Step;
      const base = this.depth * FRAME;
      const retry = this.retries[this.depth];
      const at = frames[base] ?? 0;
      const bound = frames[base + 1] ?? 0;
      this.errors = frames[base + 2] ?? 0;
      this.work(1);
      if (retry === Retry.Unmark) this.marks[bound] = at;
      else if (retry === Retry.Ending) return this.takeEnding(step, bound);
      else {
        this.position = retry === Retry.Step ? at : this.longestFirst(step, bound, at);
        if (this.position >= 0) return retry === Retry.Step ? step : step.next;
      }
    }
    return undefined;
  }

  private takeEnding(step: Step, index: number): Step {
    const endings = this.pending[this.depth] ?? [];
    this.pushEnding(step, endings, index + this.stride);
    this.position = endings[index] ?? 0;
    this.errors = endings[index + 1] ?? 0;
    for (let slot = 0; slot < this.marks.length; slot++) {
      const mark = endings[index + 2 + slot] ?? -1;
      if (mark >= 0) this.mark(step, slot, mark);
    }
    return step.next;
  }

  /** The ways in which `x~y` matches from `at`: one search finds every end of `x`, and another those of `y`. */
  private endingsOf(step: Step, at: number, goal: Goal): number[] {
    const { text, limit, shared } = this;
    const key = shared && `${step.id} ${at} ${this.errors} ${+this.hidesDot} ${goal}`;
    const known = key && shared.get(key);
    if (known) return known;
    const inner = (this.inner ??= new Matcher(this.budget, this.marks.length));
    inner.shared = shared ?? new Map();
    inner.hidesDot = this.hidesDot;
    // Where the pattern ends here, only one end can be of use.
    if (goal !== Goal.Whole || step.next.op !== Op.Accept || step.next.errors > 0) goal = Goal.Every;
    let endings = inner.findEndings(step.other, text, at, limit, this.errors, goal);
    this.work(endings.length);
    inner.hidesDot = false;
    for (const exclusion of step.exclusions ?? [])
      if (endings.length > 0)
        endings = withoutEnds(endings, inner.findEndings(exclusion, text, at, limit, 0, goal), this.stride);
    if (key) shared.set(key, endings);
    return endings;
  }

  /** Of each match from `at`: its end, its errors and its marks, which are `stride` numbers. */
  findEndings(first: Step, text: string, at: number, limit: number, errors: number, goal: Goal): number[] {
    this.reset(text, limit);
    this.patience = 50;
    this.endings = [];
    if (this.attempt(first, at, goal, errors) >= 0) this.noteEnding(limit);
    return this.endings;
  }

  private noteEnding(at: number): void {
    this.budget.checkString(this.endings.push(at, this.errors, ...this.marks));
  }
}

function withoutEnds(endings: number[], excluded: number[], stride: number): number[] {
  if (excluded.length === 0) return endings;
  const ends = new Set(excluded.filter((_, index) => index % stride === 0));
  return endings.filter((_, index) => !ends.has(endings[index - (index % stride)] ?? 0));
}
