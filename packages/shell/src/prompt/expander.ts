import { fetchNamed, getScalar, quote } from '@zshkit/core/internal';
import { terminalColumns } from '../builtins/output/layout';
import type { Shell } from '../shell';
import { Attributes, type Attribute, readHighlight } from './attributes';
import { type Layer, paletteColour, readColour } from './colours';
import { facts, formatNow, historyNumber, tests } from './facts';
import { PromptOutput, type Truncation } from './output';
import { terminalNamed } from './terminal';

/** Which characters are special. */
export interface PromptSyntax {
  readonly percent: boolean;
  readonly bang: boolean;
}

/** A stretch of the prompt: all of it, or one arm of a conditional. */
interface Stretch {
  /** The character that ends it. */
  readonly end: string | undefined;
  readonly shown: boolean;
}

/** The number between `%` and the letter. `-0` differs from 0 in a truncation. */
interface Count {
  readonly value: number;
  readonly negative: boolean;
}

const SWITCHES: Readonly<Partial<Record<string, Attribute>>> = {
  b: 'bold',
  s: 'standout',
  u: 'underline',
  f: 'foreground',
  k: 'background',
};

const NUMBER = /\d*/y;

/** Expands the escapes of prompts. Text attributes carry over from one call of `expand` to the next. */
export class PromptExpander {
  private text = '';
  private at = 0;
  private depth = 0;
  private output: PromptOutput;
  private knownAttributes: Attributes | undefined = undefined;

  constructor(
    private readonly shell: Shell,
    private readonly syntax: PromptSyntax,
  ) {
    this.output = new PromptOutput(shell.runtime);
  }

  expand(text: string): string {
    this.text = text;
    this.at = 0;
    this.output = new PromptOutput(this.shell.runtime);
    this.stretch({ end: undefined, shown: true });
    return this.output.toString();
  }

  private get attributes(): Attributes {
    return (this.knownAttributes ??= new Attributes(
      terminalNamed(getScalar(this.shell.runtime, 'TERM') ?? ''),
    ));
  }

  /** A truncation lasts until the next one, or the end of its stretch. */
  private stretch(stretch: Stretch): void {
    const { budget } = this.shell.runtime;
    if (++this.depth > budget.limits.nesting) throw budget.exceeded('nesting');
    let finish: (() => void) | undefined;
    for (
      let character = this.next();
      character !== '' && character !== stretch.end;
      character = this.next()
    ) {
      budget.spend(1);
      if (character !== '%' || !this.syntax.percent) {
        if (stretch.shown) this.output.add(character === '!' && this.syntax.bang ? this.bang() : character);
        continue;
      }
      const count = this.count();
      const letter = this.next();
      if (letter === '(') this.conditional(count, stretch.shown);
      else if (!stretch.shown) this.pass(letter);
      else if (letter === '<' || letter === '>' || letter === '[') {
        finish?.();
        finish = this.startTruncation(letter, count);
      } else this.escape(letter, count.value);
    }
    finish?.();
    this.depth--;
  }

  private next(): string {
    const code = this.text.codePointAt(this.at);
    const character = code === undefined ? '' : String.fromCodePoint(code);
    this.at += character.length;
    return character;
  }

  private skip(character: string): boolean {
    const found = this.text[this.at] === character;
    if (found) this.at++;
    return found;
  }

  private digits(): number | undefined {
    NUMBER.lastIndex = this.at;
    const digits = NUMBER.exec(this.text)?.[0] ?? '';
    this.at += digits.length;
    return digits === '' ? undefined : Number(digits);
  }

  private count(): Count {
    const negative = this.skip('-');
    const size = this.digits() ?? +negative;
    return { value: negative ? 0 - size : size, negative };
  }

  /** The text up to `closer`, which is then passed. */
  private until(closer: string, backslashQuotes: boolean): string {
    let text = '';
    for (let character = this.next(); character !== '' && character !== closer; character = this.next())
      text += backslashQuotes && character === '\\' ? this.next() || character : character;
    return text;
  }

  private bang(): string {
    return this.skip('!') ? '!' : String(historyNumber(this.shell));
  }

  /** Passes the argument of an escape that is not shown. */
  private pass(letter: string): void {
    if (letter === '<' || letter === '>') this.until(letter, false);
    else if (letter === '[') this.until(']', false);
    else if (letter === 'D' && this.skip('{')) this.until('}', false);
  }

  private conditional(given: Count, shown: boolean): void {
    const count = this.digits() ?? Math.abs(given.value);
    const letter = this.next();
    const holds = letter === 'l' ? this.room(given.negative) >= count : tests[letter]?.(this.shell, count);
    this.stretch({ end: this.next(), shown: shown && holds === true });
    this.stretch({ end: ')', shown: shown && holds === false });
  }

  /** The columns that are used on this line, or that are left. */
  private room(remaining: boolean): number {
    const columns = terminalColumns(this.shell.runtime);
    const column = this.output.column(columns);
    return remaining ? columns - column : column;
  }

  private startTruncation(letter: string, count: Count): (() => void) | undefined {
    const { output } = this;
    const truncation = letter === '[' ? this.bracketedTruncation(count) : this.truncation(letter, count);
    if (truncation.limit <= 0) return undefined;
    const { mark } = output;
    return () => {
      output.truncate(mark, truncation);
    };
  }

  private truncation(letter: string, { value, negative }: Count): Truncation {
    const limit = negative ? Math.max(1, this.room(true) + value) : value;
    return { side: letter === '<' ? 'left' : 'right', limit, marker: this.until(letter, true) };
  }

  private bracketedTruncation({ value }: Count): Truncation {
    const limit = this.digits() ?? value;
    const side = this.text[this.at] !== ']' && this.next() === '<' ? 'left' : 'right';
    return { side, limit, marker: this.until(']', true) || '<' };
  }

  private escape(letter: string, count: number): void {
    const { output, shell } = this;
    const attribute = SWITCHES[letter.toLowerCase()];
    if (attribute) output.addSequence(this.switchAttribute(attribute, letter < 'a', count));
    else if (letter === 'H') output.addSequence(this.highlight());
    else if (letter === 'E') output.addSequence(this.attributes.terminal.clearLine);
    else if (letter === 'G') output.addSequence('', Math.max(count, 1));
    else if (letter === '}') output.hidden = Math.max(0, output.hidden - 1);
    else if (letter === '{') {
      output.hidden++;
      output.addSequence('', Math.max(count, 0));
    } else if (letter === 'D' && this.skip('{')) output.add(formatNow(shell, this.until('}', true)));
    else output.add(String(facts[letter]?.(shell, count) ?? ''));
  }

  private switchAttribute(attribute: Attribute, on: boolean, count: number): string {
    if (on && (attribute === 'foreground' || attribute === 'background'))
      return this.colour(attribute, count);
    return this.attributes.set(attribute, on || undefined);
  }

  private colour(layer: Layer, count: number): string {
    const { attributes } = this;
    if (!this.skip('{'))
      return count < 0 ? '' : attributes.set(layer, paletteColour(attributes.terminal, count));
    const name = new PromptExpander(this.shell, { percent: true, bang: false }).expand(
      this.until('}', false),
    );
    return attributes.set(layer, readColour(attributes.terminal, name));
  }

  private highlight(): string {
    const { attributes } = this;
    const { runtime } = this.shell;
    if (!this.skip('{')) return attributes.replace({});
    const key = quote(runtime, this.until('}', false), 'pattern').replace(/[$`]/g, '\\$&');
    const group = fetchNamed(runtime, `.zle.hlgroups[${key}]`, {}, { separate: false });
    return typeof group === 'string' ? attributes.replace(readHighlight(attributes.terminal, group)) : '';
  }
}
