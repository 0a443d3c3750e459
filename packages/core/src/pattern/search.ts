import { Goal } from './matcher';
import type { Pattern } from './pattern';
import { skipMarks } from './program';
import { Anchor, type Shortcut } from './regexp';
import { firstChance, following, preceding } from './subject';
import { wildcardsEnd, wildcardsStart } from './wildcards';

/** Finds parts of one text that match a pattern. Each method that returns true leaves the match in `start` and `end`. */
export class Search {
  start = 0;
  end = 0;
  readonly text: string;
  /** What `from` uses, once it has asked. */
  private scanner: Shortcut | false | undefined = undefined;
  /** Whether the matcher has been given this text since anything else could use it. */
  private started = false;

  constructor(
    private readonly pattern: Pattern,
    text: string,
  ) {
    this.text = pattern.subject(text);
  }

  /** A match that starts at the start. */
  prefix(longest: boolean): boolean {
    const shortcut = longest && this.pattern.shortcutFor(this.text, Anchor.Start);
    return shortcut ? this.take(shortcut, 0) : this.at(0, longest);
  }

  /** A match that starts at `start`. The "longest" is the first that zsh's order of trying finds. */
  at(start: number, longest: boolean): boolean {
    const { pattern, text } = this;
    if (pattern.wildcards) return this.found(start, wildcardsEnd(pattern.wildcards, text, start, longest));
    const { program, matcher } = this.engine;
    let end = matcher.attempt(program.first, start, Goal.First);
    if (end > start && !longest) end = this.shortest(start, end);
    return this.found(start, end);
  }

  /** The first match that starts at or after `start`. */
  from(start: number, longest: boolean): boolean {
    const scanner = longest && (this.scanner ??= this.pattern.shortcutFor(this.text, Anchor.None) ?? false);
    return scanner ? this.take(scanner, start) : this.scan(start, longest);
  }

  private take(shortcut: Shortcut, from: number): boolean {
    if (!shortcut.find(this.text, from)) return false;
    this.start = shortcut.start;
    this.end = shortcut.end;
    this.pattern.references?.set(this.text, this.start, this.end, shortcut.marks, shortcut.texts);
    return true;
  }

  private scan(start: number, longest: boolean): boolean {
    const { text } = this;
    const head = this.pattern.wildcards?.[0];
    if (head !== undefined) {
      // If the earliest start fails, a later one has even less to work with.
      const at = text.indexOf(head, start);
      return at >= start && this.at(at, longest);
    }
    const first = skipMarks(this.pattern.engine.program.first);
    for (let at = start; at <= text.length; at = following(text, at))
      if (this.at((at = firstChance(first, text, at)), longest)) return true;
    return false;
  }

  /** A match that reaches the end. */
  suffix(longest: boolean): boolean {
    const { pattern, text } = this;
    if (pattern.wildcards) {
      const start = wildcardsStart(pattern.wildcards, text, longest);
      return start >= 0 && this.found(start, text.length);
    }
    const shortcut = longest && pattern.shortcutFor(text, Anchor.End);
    if (shortcut) return this.take(shortcut, 0);
    const move = longest ? following : preceding;
    for (let at = longest ? 0 : text.length; at >= 0 && at <= text.length; at = move(text, at))
      if (this.reachesEnd(at)) return true;
    return false;
  }

  /** A match of everything from `start` on. */
  reachesEnd(start: number): boolean {
    const { pattern, text } = this;
    if (pattern.wildcards) return pattern.test(text.slice(start)) && this.found(start, text.length);
    const { program, matcher } = this.engine;
    return this.found(start, matcher.attempt(program.first, start, Goal.Whole));
  }

  /** A match of all the text. */
  whole(): boolean {
    const shortcut = this.pattern.shortcutFor(this.text, Anchor.Both);
    return shortcut ? this.take(shortcut, 0) : this.reachesEnd(0);
  }

  /** Forgets what has been learnt. Code that ran since the last match may have used the same pattern. */
  restart(): void {
    this.started = false;
  }

  private get engine(): Pattern['engine'] {
    const { engine } = this.pattern;
    if (!this.started) engine.matcher.reset(this.text, this.text.length);
    this.started = true;
    return engine;
  }

  private shortest(start: number, end: number): number {
    const { text } = this;
    const { program, matcher } = this.engine;
    // An error is allowed only where the text differs or ends, so an approximate match has to try every length.
    let limit = program.isApproximate ? start : this.nearestEnd(start, end);
    if (!program.isApproximate && program.slots === 0) return limit;
    for (; ; limit = following(text, limit)) {
      matcher.reset(text, limit < end ? limit : text.length);
      const found = matcher.attempt(program.first, start, Goal.First);
      if (found >= 0 || limit >= end) return found;
    }
  }

  /** Looks through ever longer stretches, so that the cost follows the short match and not the long one. */
  private nearestEnd(start: number, end: number): number {
    const { text } = this;
    const { program, matcher } = this.engine;
    for (let length = 16, limit = start; limit < end; length *= 2) {
      limit = Math.min(end, following(text, start + length));
      const endings = matcher.findEndings(program.first, text, start, limit, 0, Goal.Every);
      for (let at = 0; at < endings.length; at += matcher.stride) end = Math.min(end, endings[at] ?? end);
    }
    return end;
  }

  private found(start: number, end: number): boolean {
    if (end < 0) return false;
    this.start = start;
    this.end = end;
    this.pattern.references?.set(this.text, start, end, this.pattern.engine.matcher.marks);
    this.restart();
    return true;
  }
}
