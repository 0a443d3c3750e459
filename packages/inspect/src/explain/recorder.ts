import type { Value } from '@zshkit/core';
import {
  type Fields,
  observe,
  type Observer,
  type Rule,
  type Runtime,
  type Site,
  type Stage,
} from '@zshkit/core/internal';
import { type Node, type Span, walk, type WordPart } from '@zshkit/syntax';
import { askersOf, separatorOf } from './askers';
import { Collector } from './collector';
import type { Excerpt, RuleStep, StageStep, Step, StepValue } from './explanation';
import { removalNote, ruleNote, STAGE_NOTES } from './notes';
import { isSame, peek, stepValue } from './values';

/** One level of nesting. */
interface Level {
  readonly steps: Step[];
  /** The value before the subscript. */
  readonly whole?: StepValue;
  /** The last list of words, or the last value of a substitution directly inside. */
  words?: readonly string[];
  /** The last parameter substitution directly inside. */
  inner?: Site;
}

const STAGES: Record<Stage, StageStep['name']> = {
  'brace expansion': 'Brace expansion',
  'filename expansion': 'Filename expansion',
  'filename generation': 'Filename generation',
};

/** The rules that produce the value, and so always act. */
const FINDING = new Set([1, 2, 3, 4, 6, 25]);

/** Writes down what the pipeline does. */
export class Recorder implements Observer {
  /** The innermost substitution that failed. */
  failure: Span | undefined = undefined;
  private level: Level = { steps: [] };
  private readonly outer: Level[] = [];
  private readonly written = new Set<Node>();
  private readonly quotations: Span[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly source: string,
  ) {}

  get steps(): readonly Step[] {
    return this.level.steps;
  }

  /** Notes which nodes come from the source. Others, as those that `(e)` parses, have no place in it. */
  expect(roots: readonly Node[]): void {
    for (const root of roots) {
      walk(root, (node) => {
        if (this.written.has(node)) return false;
        this.written.add(node);
        observe(node, this);
        if (node.type === 'DoubleQuoted') this.quotations.push(node.span);
        if (node.type === 'Subscript' && node.range) this.expect(node.range);
        // Commands are no part of the word, and a function that they define outlives it.
        return node.type !== 'List';
      });
    }
  }

  enter(part: WordPart): void {
    const subject =
      part.type === 'ParameterExpansion' && part.subscripts.length > 0 ? part.subject : undefined;
    this.outer.push(this.level);
    const whole = subject?.type === 'ParameterName' ? peek(this.runtime, subject.name) : undefined;
    this.level = { steps: [], whole };
  }

  leave(part: WordPart, result: Value | undefined): void {
    const { steps } = this.level;
    const value = result === undefined ? undefined : stepValue(result);
    if (!value && this.written.has(part)) this.failure ??= part.span;
    if (value && part.type !== 'ParameterExpansion')
      steps.push(
        stageStep(
          part.type === 'CommandSubstitution' ? 'Command substitution' : 'Arithmetic expansion',
          value,
        ),
      );
    this.level = this.outer.pop() ?? this.level;
    this.level.steps.push({
      type: 'substitution',
      source: this.excerpt(part, part),
      steps,
      ...(value && { value }),
    });
    this.level.words = typeof result === 'string' ? [result] : result;
  }

  rule(rule: Rule, site: Site, before: Value, after: Value, isSet: boolean): void {
    const { steps, whole } = this.level;
    const parent = this.outer.at(-1);
    if (parent) parent.inner = site;
    this.level.words = undefined;
    if (rule.number === 3 && whole) this.addWhole(site, whole);
    if (rule.number === 7) this.addUnjoined(site, before);
    const askers = askersOf(rule, site, whole !== undefined);
    const [finds, changed] = [FINDING.has(rule.number), !isSame(before, after)];
    const distributes = rule.number === 20 && typeof after !== 'string';
    if (!finds && !changed && !distributes && askers.length === 0) return;
    const value: StepValue = finds && !isSet ? { type: 'unset' } : stepValue(after);
    const given = rule.number === 3 ? whole : stepValue(before);
    const note = ruleNote({ rule, site, before: given, after: value, changed, isSet });
    const sources =
      rule.number === 5 ? this.quotesAround(site) : askers.map((node) => this.excerpt(node, site.node));
    steps.push(ruleStep(rule, sources, value, note));
  }

  collector(): Fields {
    return new Collector(this.runtime.budget);
  }

  collected(fields: Fields): void {
    if (!(fields instanceof Collector)) return;
    const { level } = this;
    const { formed, kept, removed } = fields;
    // An array of no elements leaves no word to remove.
    const isNothing = kept.length === 0 && removed.length === 1 && level.words?.length === 0;
    const words = isNothing ? [] : formed;
    if (level.words ? !isSame(level.words, words) : this.outer.length === 0)
      level.steps.push(stageStep('Words formed', { type: 'words', elements: words }));
    if (removed.length > 0 && !isNothing && level.words) {
      const note = removalNote(removed, formed.length, level.inner);
      const rule = { number: 24, name: 'Empty argument removal' };
      level.steps.push(ruleStep(rule, [], { type: 'words', elements: kept }, note));
    }
    level.words = kept;
  }

  stage(stage: Stage, words: readonly string[]): void {
    const { level } = this;
    if (!isSame(level.words ?? [], words))
      level.steps.push(stageStep(STAGES[stage], { type: 'words', elements: [...words] }));
    level.words = words;
  }

  /** The pipeline reads only the part that a subscript picks. */
  private addWhole({ node }: Site, whole: StepValue): void {
    const sources = node.subject ? [this.excerpt(node.subject, node)] : [];
    this.level.steps.push(ruleStep({ number: 2, name: 'Internal parameter flags' }, sources, whole));
  }

  /** That rule 5 did not act is as much of a reason as that it did. */
  private addUnjoined(site: Site, value: Value): void {
    const separator = site.quoted && typeof value !== 'string' ? separatorOf(site) : undefined;
    if (!separator) return;
    const source = this.excerpt(separator, site.node);
    const note = `Not joined: ${source.text} keeps the elements apart in double quotes.`;
    this.level.steps.push(
      ruleStep({ number: 5, name: 'Double-quoted joining' }, [source], stepValue(value), note),
    );
  }

  private quotesAround({ node }: Site): Excerpt[] {
    const around = ({ start, end }: Span): boolean => start <= node.span.start && node.span.end <= end;
    const span = this.written.has(node) ? this.quotations.findLast(around) : undefined;
    return span ? [{ text: '"…"', span }] : [];
  }

  private excerpt(node: Node, owner: WordPart): Excerpt {
    const { span } = node;
    const dressed = (text: string): string => (node.type === 'Flag' ? `(${text})` : text);
    if (this.written.has(node)) return { text: dressed(this.source.slice(span.start, span.end)), span };
    if (owner.type !== 'ParameterExpansion')
      return { text: 'source' in owner ? `$(${owner.source})` : '$((…))' };
    return { text: dressed(owner.raw.slice(span.start - owner.span.start, span.end - owner.span.start)) };
  }
}

function ruleStep(
  { number, name }: Pick<Rule, 'number' | 'name'>,
  sources: Excerpt[],
  value: StepValue,
  note?: string,
): RuleStep {
  return { type: 'rule', number, name, sources, value, ...(note !== undefined && { note }) };
}

function stageStep(name: StageStep['name'], value: StepValue): StageStep {
  const note = name === 'Command substitution' && value.type === 'scalar' ? undefined : STAGE_NOTES[name];
  return { type: 'stage', name, value, ...(note !== undefined && { note }) };
}
