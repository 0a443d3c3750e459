import type { Runtime } from '../runtime/runtime';
import { mend } from '../text/bytes';
import { decodeEscapes } from './escapes';

const SIGNIFICANT = /[\\'"`$]/;
const DOLLAR_QUOTES = { octal: true, control: false, meta: true, lenient: true };

/** Removes one level of quoting. The text of a command or arithmetic substitution is kept as it is. */
class Unquoter {
  failure: string | undefined = undefined;
  private at = 0;
  private inDouble = false;
  private braces = 0;
  /** For each `${` that was opened in double quotes, the depth of braces outside it. */
  private readonly quotedBraces: number[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly text: string,
  ) {}

  run(): string {
    let result = '';
    while (this.at < this.text.length && this.failure === undefined) result += this.next();
    if (this.inDouble) this.fail('unmatched "');
    if (this.braces > 0) this.fail('closing brace expected');
    return mend(result);
  }

  private fail(message: string): string {
    this.failure ??= message;
    return '';
  }

  private next(): string {
    const character = this.text.charAt(this.at++);
    switch (character) {
      case '\\':
        return this.backslash();
      case "'":
        return this.inDouble ? character : this.singleQuoted();
      case '"':
        if (this.quotedBraces.length === 0) this.inDouble = !this.inDouble;
        return '';
      case '`':
        return `\`${this.through('`', 'unmatched `').replace(/\\([\\`$])/g, '$1')}\``;
      case '$':
        return this.dollar();
      case '}':
        if (this.inDouble && this.quotedBraces.length === 0) return character;
        if (this.braces > 0 && this.quotedBraces.at(-1) === --this.braces) this.quotedBraces.pop();
        return character;
      default:
        return character;
    }
  }

  private backslash(): string {
    const character = this.text.charAt(this.at);
    const quotable = this.quotedBraces.length > 0 ? '\\$"`\n}' : '\\$"`\n';
    if (this.inDouble && !quotable.includes(character)) return '\\';
    this.at++;
    return character === '\n' ? '' : character;
  }

  private singleQuoted(): string {
    const { text } = this;
    for (let body = ''; ; body += text.charAt(this.at++)) {
      const end = text.indexOf("'", this.at);
      if (end < 0) return this.fail("unmatched '");
      body += text.slice(this.at, end);
      this.at = end + 1;
      if (!this.runtime.options.rcQuotes || text[this.at] !== "'") return body;
    }
  }

  private dollar(): string {
    const opener = this.text.charAt(this.at);
    if (opener === '(') return `$${this.bracketed('(', ')')}`;
    if (opener === '[') return `$${this.bracketed('[', ']')}`;
    if (opener === '{') {
      if (this.inDouble) this.quotedBraces.push(this.braces);
      this.braces++;
    }
    if (opener !== "'" || this.inDouble) return '$';
    this.at++;
    return decodeEscapes(this.runtime, this.through("'", "unmatched '"), DOLLAR_QUOTES).text;
  }

  /** The text before the next `closer` that no backslash hides, which is then passed. */
  private through(closer: string, failure: string): string {
    const { text, at: start } = this;
    while (this.at < text.length && text[this.at] !== closer) this.at += text[this.at] === '\\' ? 2 : 1;
    return this.at < text.length ? text.slice(start, this.at++) : this.fail(failure);
  }

  private bracketed(opener: string, closer: string): string {
    const { text, at: start } = this;
    let depth = 0;
    while (this.at < text.length && this.failure === undefined) {
      const character = text.charAt(this.at++);
      if (character === '\\') this.at++;
      else if (character === "'") this.singleQuoted();
      else if (character === '"') this.through('"', 'unmatched "');
      else if (character === opener) depth++;
      else if (character === closer && --depth === 0) return text.slice(start, this.at);
    }
    return this.fail('parse error in parameter value');
  }
}

/** `(Q)`. Unmatched quotes give `undefined`, or zsh's error if `strict`, which is the `(X)` flag. */
export function unquote(runtime: Runtime, text: string, strict = false): string | undefined {
  if (!SIGNIFICANT.test(text)) return text;
  runtime.budget.allocatePieces(text);
  const unquoter = new Unquoter(runtime, text);
  const result = unquoter.run();
  if (unquoter.failure === undefined) return result;
  if (strict) throw runtime.error(unquoter.failure);
  return undefined;
}
