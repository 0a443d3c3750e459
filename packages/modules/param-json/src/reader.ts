// JSON as RFC 8259 has it. Unlike `JSON.parse`, this keeps the digits of numbers, the order of all keys, and places.

import type { Zsh, ZshError } from '@zshkit/core';
import { faultAt } from './source';

/** A `literal` is a number, `true`, `false` or `null`, as it was written. */
export type Json = { readonly at: number } & (
  | { readonly kind: 'string' | 'literal'; readonly text: string }
  | { readonly kind: 'array'; readonly items: readonly Json[] }
  | { readonly kind: 'object'; readonly members: ReadonlyMap<string, Json> }
);

const SPACE = /[ \t\r\n]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
/** A lone surrogate is how the shell carries a byte that is no UTF-8. */
const STRING_STOP = /["\\\0-\x1f\ud800-\udfff]/gu;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? '';
}

export const isLiteral = (text: string): boolean => text !== '' && matchAt(LITERAL, text, 0) === text;

function describe(character: string): string {
  const code = character.codePointAt(0);
  if (code === undefined) return 'the end of the input';
  if (code >= 0xd800 && code <= 0xdfff) return 'text that is not valid UTF-8';
  const isPlain = code > 0x20 && code < 0x7f;
  return isPlain ? `\`${character}'` : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}

class Reader {
  private at = 0;

  constructor(
    private readonly budget: Zsh['budget'],
    private readonly text: string,
    private readonly deepest: number,
  ) {}

  document(): Json {
    const value = this.value(0);
    if (this.peek() !== '') throw this.expected('the end of the input');
    return value;
  }

  private value(depth: number): Json {
    const first = this.peek();
    const { at } = this;
    this.budget.spend(1);
    if (first === '"') return { kind: 'string', at, text: this.string() };
    if (first !== '[' && first !== '{') return { kind: 'literal', at, text: this.literal() };
    if (depth >= this.deepest) throw faultAt(this.text, at, `nested more than ${this.deepest} deep`);
    return first === '[' ? this.array(depth + 1) : this.object(depth + 1);
  }

  private array(depth: number): Json {
    const { at } = this;
    const items: Json[] = [];
    this.sequence(']', () => items.push(this.value(depth)));
    return { kind: 'array', at, items };
  }

  /** Of two members with one name, the last counts. */
  private object(depth: number): Json {
    const { at } = this;
    const members = new Map<string, Json>();
    this.sequence('}', () => {
      if (this.peek() !== '"') throw this.expected('a name in double quotes');
      const name = this.string();
      if (!this.accept(':')) throw this.expected("`:'");
      return members.set(name, this.value(depth)).size;
    });
    return { kind: 'object', at, members };
  }

  /** `item` reads one, and returns how many there are. */
  private sequence(closer: string, item: () => number): void {
    this.at++;
    if (this.accept(closer)) return;
    do this.budget.checkElements(item());
    while (this.accept(','));
    if (!this.accept(closer)) throw this.expected(`\`,' or \`${closer}'`);
  }

  private literal(): string {
    const literal = matchAt(LITERAL, this.text, this.at);
    if (literal === '') throw this.expected('a value');
    this.at += literal.length;
    return literal;
  }

  private string(): string {
    const { text } = this;
    const start = this.at++;
    for (;;) {
      STRING_STOP.lastIndex = this.at;
      this.at = STRING_STOP.exec(text)?.index ?? text.length;
      if (text[this.at] === '"') return JSON.parse(text.slice(start, ++this.at)) as string;
      if (text[this.at] !== '\\') throw this.expected('text or a closing `"\'');
      const escape = matchAt(ESCAPE, text, this.at);
      if (escape === '') throw faultAt(text, this.at, 'bad escape in a string');
      this.at += escape.length;
    }
  }

  private peek(): string {
    this.at += matchAt(SPACE, this.text, this.at).length;
    return this.text.charAt(this.at);
  }

  private accept(character: string): boolean {
    const isThere = this.peek() === character;
    if (isThere) this.at++;
    return isThere;
  }

  private expected(what: string): ZshError {
    const [found = ''] = this.text.slice(this.at, this.at + 2);
    const at = found === '' ? this.text.trimEnd().length : this.at;
    return faultAt(this.text, at, `expected ${what}, found ${describe(found)}`);
  }
}

/** The cap on nesting, `deepest`, is what keeps all that walks the result within the stack. */
export const readJson = (zsh: Zsh, text: string, deepest: number): Json =>
  new Reader(zsh.budget, text, deepest).document();
