import { type Field, pattern as patternPiece } from '../expand/pieces';
import type { Options } from '../options/names';
import { Cache } from '../runtime/cache';
import type { Runtime } from '../runtime/runtime';
import { explode } from '../text/bytes';
import { type LiveText, asParameterPattern, flatten, unprotect } from './live-text';
import { Goal, Matcher } from './matcher';
import { PatternParser } from './parser';
import { plainTree } from './plain';
import { Program } from './program';
import { References } from './references';
import { Anchor, Shortcut } from './regexp';
import { disabledPatterns, patternSyntax } from './syntax';
import type { PatternTree } from './tree';
import { requiredText, type Wildcards, wildcardsOf, wildcardsTest } from './wildcards';

/** Making a RegExp costs about as much as this many runs of the matcher. */
const USES_BEFORE_SHORTCUT = 50;

/** A compiled pattern. */
export class Pattern {
  /** Whether all of `text` matches. It sets `$match`, `$MATCH` and their kin where the pattern asks. */
  readonly test: (text: string) => boolean;
  /** Present where string searches can do the matcher's work. */
  readonly wildcards: Wildcards | undefined = undefined;
  readonly references: References | undefined = undefined;
  /** Text that every match has in it. */
  private readonly required: string;
  private readonly options: Options;
  private readonly utf8: boolean;
  private readonly disabled;
  private readonly disabledThen: readonly string[];
  private machine: { readonly program: Program; readonly matcher: Matcher } | undefined = undefined;
  private uses = 0;
  private shortcuts: (Shortcut | undefined)[] | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    readonly tree: PatternTree,
    setsReferences = true,
  ) {
    this.options = runtime.options;
    this.utf8 = runtime.utf8;
    this.disabled = disabledPatterns(runtime);
    this.disabledThen = this.disabled.value;
    const last = tree.branches.at(-1);
    const wholeMatch = (last?.exclusions.at(-1) ?? last)?.flags.wholeMatch ?? false;
    if (setsReferences && (wholeMatch || tree.captures > 0))
      this.references = new References(runtime, tree, wholeMatch);
    else this.wildcards = wildcardsOf(tree);
    this.required = this.wildcards ? '' : requiredText(tree);
    this.test = this.wildcards ? wildcardsTest(this.wildcards) : (text) => this.matchWhole(text);
  }

  /** Whether the options, the locale and `disable -p` are as they were when it was compiled. */
  get isCurrent(): boolean {
    const { runtime } = this;
    return (
      runtime.options === this.options &&
      runtime.utf8 === this.utf8 &&
      this.disabled.value === this.disabledThen
    );
  }

  get engine(): { readonly program: Program; readonly matcher: Matcher } {
    if (this.machine) return this.machine;
    const { budget } = this.runtime;
    const program = new Program(budget, this.tree);
    return (this.machine = { program, matcher: new Matcher(budget, program.slots) });
  }

  /** What can find a longest match in `text` in the matcher's place. */
  shortcutFor(text: string, anchor: Anchor): Shortcut | undefined {
    if (this.wildcards || (!this.shortcuts && this.uses++ < USES_BEFORE_SHORTCUT)) return undefined;
    const shortcut = ((this.shortcuts ??= [])[anchor] ??= new Shortcut(
      this.tree,
      anchor,
      this.references !== undefined,
    ));
    if (!shortcut.suits(text)) return undefined;
    this.runtime.budget.spend(1 + (text.length >> 3));
    return shortcut;
  }

  /** The text as the matcher reads it. */
  subject(text: string): string {
    return this.tree.bytes ? explode(text) : text;
  }

  /** Matches a name in a directory. Returns `errors` plus those of approximate matching here, or -1. */
  matchFilename(name: string, hidesDot: boolean, errors: number): number {
    if (this.wildcards)
      return this.test(name) && !(hidesDot && name.startsWith('.') && this.wildcards[0] === '') ? errors : -1;
    const { program, matcher } = this.engine;
    const subject = this.subject(name);
    matcher.reset(subject, subject.length);
    matcher.hidesDot = hidesDot;
    return matcher.attempt(program.first, 0, Goal.Whole, errors) < 0 ? -1 : matcher.errors;
  }

  private matchWhole(text: string): boolean {
    if (this.required !== '' && !text.includes(this.required)) return false;
    const shortcut = this.shortcutFor(text, Anchor.Both);
    if (!shortcut) return this.runWhole(text);
    if (!shortcut.find(text, 0)) return false;
    this.references?.set(text, 0, text.length, shortcut.marks, shortcut.texts);
    return true;
  }

  private runWhole(text: string): boolean {
    const { program, matcher } = this.engine;
    const subject = this.subject(text);
    matcher.reset(subject, subject.length);
    if (matcher.attempt(program.first, 0, Goal.Whole) < 0) return false;
    this.references?.set(subject, 0, subject.length, matcher.marks);
    return true;
  }
}

const makeCache = (): Cache<string, Pattern> => new Cache(256);
const LONGEST_CACHED = 4096;

function parsePattern(runtime: Runtime, word: LiveText, extended: boolean): Pattern {
  const source = unprotect(word);
  const parser = new PatternParser(runtime, source, patternSyntax(runtime, extended));
  const tree = parser.tree();
  if (parser.failed || parser.at < source.text.length) throw runtime.error(`bad pattern: ${word.text}`);
  return new Pattern(runtime, tree);
}

export interface PatternContext {
  /** Turns EXTENDED_GLOB on for this pattern. */
  readonly extended?: boolean;
  /** Whether it is written inside `${...}`. */
  readonly inParameter?: boolean;
}

export function compilePattern(runtime: Runtime, field: Field, how?: PatternContext): Pattern {
  // As in `[[ $a = $b* ]]`. Such texts are seldom the same twice, and would push real patterns out of the cache.
  const plain = plainTree(runtime, field);
  if (plain) return new Pattern(runtime, plain);
  const { extendedGlob, shGlob } = runtime.options;
  const extended = extendedGlob || how?.extended === true;
  let key = (extended ? '+' : '-') + (how?.inParameter ? '$' : '');
  for (const { kind, text } of field) key += `${kind.charAt(0)}${text.length} ${text}`;
  const cache = runtime.state(makeCache);
  const known = cache.get(key);
  if (known?.isCurrent) return known;
  const compiled = parsePattern(
    runtime,
    flatten(how?.inParameter ? asParameterPattern(field, shGlob) : field, shGlob),
    extended,
  );
  return key.length > LONGEST_CACHED ? compiled : cache.set(key, compiled);
}

/** A pattern that a builtin was given as an argument, in which a backslash quotes. */
export function patternFromText(runtime: Runtime, text: string, how?: PatternContext): Pattern {
  return compilePattern(runtime, [patternPiece(text)], how);
}
