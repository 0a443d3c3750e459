import type { SubscriptArgument, WordPart } from '@zshkit/syntax';
import { evaluateArithmetic, Expression, readPlainInteger, toIndex } from '../arithmetic';
import { compileQuoted, quotedWord, type SingleWord } from '../expand';
import { decodeEscapes } from '../quoting';
import type { Runtime } from '../runtime/runtime';
import { SLOW_READ } from './binding';

/** The subscript flags. Where two disagree, the later wins. */
class SubscriptFlags {
  /** The last of `r R i I k K`. */
  search: string | undefined = undefined;
  words = false;
  separator: string | undefined = undefined;
  exact = false;
  /** The expressions of `n` and `b`. */
  nth: string | undefined = undefined;
  begin: string | undefined = undefined;

  constructor(runtime: Runtime, flags: SubscriptArgument['flags']) {
    let escapes = false;
    for (const { name, args } of flags) {
      const [argument = ''] = args;
      if (name === 'p') escapes = true;
      else if (name === 'e') this.exact = true;
      else if (name === 'n') this.nth = argument;
      else if (name === 'b') this.begin = argument;
      else if (name === 's')
        this.separator = escapes ? decodeEscapes(runtime, argument, 'print').text : argument;
      else if (name === 'w' || name === 'f') this.words = true;
      else this.search = name;
      if (name === 'f') this.separator = '\n';
    }
  }

  get backward(): boolean {
    return this.search === 'R' || this.search === 'I' || this.search === 'K';
  }

  get givesIndex(): boolean {
    return this.search === 'i' || this.search === 'I';
  }
}

/** The name in a subscript that is only `$name` or `${name}`. */
function loneName(parts: readonly WordPart[]): string | undefined {
  const [part] = parts;
  if (parts.length !== 1 || part?.type !== 'ParameterExpansion') return undefined;
  return /^\$\{?([A-Za-z_]\w*)\}?$/.exec(part.raw)?.[1];
}

/** An index that is all substitution may turn out empty, which only a subscript takes as an error. */
function compileSubstitutedIndex(runtime: Runtime, parts: readonly WordPart[]): () => number {
  const text = compileQuoted(runtime, parts);
  const evaluate = (): number => {
    const expression = text();
    if (expression === '') throw runtime.error('bad math expression: empty string');
    return readPlainInteger(expression) ?? toIndex(evaluateArithmetic(runtime, expression));
  };
  const name = loneName(parts);
  if (name === undefined) return evaluate;
  const slot = runtime.params.slot(name);
  return () => {
    const { binding } = slot;
    const plain = binding?.type === 'integer' && (binding.attributes & SLOW_READ) === 0;
    return plain && typeof binding.value === 'number' ? binding.value : evaluate();
  };
}

function compileIndex(runtime: Runtime, parts: readonly WordPart[]): () => number {
  const [first] = parts;
  const constant = parts.length === 1 && first?.type === 'Literal' ? readPlainInteger(first.text) : undefined;
  if (constant !== undefined) return () => constant;
  if (parts.every((part) => part.type === 'ParameterExpansion'))
    return compileSubstitutedIndex(runtime, parts);
  const expression = new Expression(runtime, parts);
  return () => toIndex(expression.evaluate());
}

/** A backslash that lets a bracket into the subscript also makes it literal in a pattern. */
function keepingBackslashes(part: WordPart): WordPart {
  const protects = part.type === 'Quoted' && part.style === 'backslash' && '()[]{}'.includes(part.text);
  return protects ? { ...part, text: `\\${part.text}` } : part;
}

/** Runs no command, as the subscript of a referent must not. */
function withoutCommands<T>(runtime: Runtime, evaluate: () => T): () => T {
  return () => {
    const { exec } = runtime.options;
    runtime.setOption('exec', false);
    try {
      return evaluate();
    } finally {
      runtime.setOption('exec', exec);
    }
  };
}

/** One side of a subscript. The parameter's type picks the reading, so each is compiled at its first use. */
export class CompiledArgument {
  readonly flags: SubscriptFlags;
  private asIndex: (() => number) | undefined = undefined;
  private asKey: SingleWord | undefined = undefined;
  private asPattern: (() => string) | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly node: SubscriptArgument,
    private readonly inert: boolean,
  ) {
    this.flags = new SubscriptFlags(runtime, node.flags);
  }

  index(): number {
    return (this.asIndex ??= this.guard(compileIndex(this.runtime, this.node.parts)))();
  }

  key(): string {
    const word = (this.asKey ??= quotedWord(this.runtime, this.node.parts));
    return this.inert ? this.guard(word.expand.bind(word))() : word.expand();
  }

  pattern(): string {
    return (this.asPattern ??= this.guard(
      compileQuoted(this.runtime, this.node.parts.map(keepingBackslashes)),
    ))();
  }

  /** The value of the expression of `n` or `b`. */
  evaluate(expression: string): number {
    return this.guard(() => toIndex(evaluateArithmetic(this.runtime, expression)))();
  }

  private guard<T>(evaluate: () => T): () => T {
    return this.inert ? withoutCommands(this.runtime, evaluate) : evaluate;
  }
}
