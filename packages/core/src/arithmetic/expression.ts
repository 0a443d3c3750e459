import type { WordPart } from '@zshkit/syntax';
import { quotedWord, type SingleWord } from '../expand';
import type { MathValue } from '../params/value';
import type { Runtime } from '../runtime/runtime';
import { formatNumber } from './format';
import { type MathState, mathState } from './state';
import { Template } from './template';

const NONE: readonly string[] = [];

/** `chunks` is the text around the substitutions. */
export function splitAtSubstitutions(parts: readonly WordPart[]): {
  chunks: string[];
  substitutions: WordPart[];
} {
  const chunks = [''];
  const substitutions: WordPart[] = [];
  for (const part of parts) {
    if (part.type === 'Literal' || part.type === 'Quoted') chunks.push((chunks.pop() ?? '') + part.text);
    else {
      substitutions.push(part);
      chunks.push('');
    }
  }
  return { chunks, substitutions };
}

/** An expression as it was written, with its substitutions still to be made. */
export class Expression {
  private readonly state: MathState;
  private readonly template: Template;
  private readonly substitutions: readonly SingleWord[];

  constructor(
    private readonly runtime: Runtime,
    parts: readonly WordPart[],
  ) {
    const { chunks, substitutions } = splitAtSubstitutions(parts);
    this.substitutions = substitutions.map((part) => quotedWord(runtime, [part]));
    this.state = runtime.state(mathState);
    this.template = new Template(runtime, chunks);
  }

  evaluate(): MathValue {
    const { template, substitutions } = this;
    return (this.state.last =
      substitutions.length === 0 ? template.evaluateWhole() : template.evaluate(this.substitute()));
  }

  /** As `$(( ))` gives it. Substituting is a call of its own, so that recursion through it takes little stack. */
  text(texts: readonly string[]): string {
    const { state } = this;
    const outer = state.format;
    state.format = undefined;
    const text = formatNumber(this.runtime, (state.last = this.template.evaluate(texts)), state.format);
    state.format = outer;
    return text;
  }

  substitute(): readonly string[] {
    const { substitutions } = this;
    if (substitutions.length === 0) return NONE;
    // Not with `map`, which would take two more frames.
    const texts = new Array<string>(substitutions.length);
    for (let at = 0; at < texts.length; at++) texts[at] = (substitutions[at] as SingleWord).expand();
    return texts;
  }
}
