// What is open in a command that is only partly typed. The parser cannot say, since it reads whole commands.

/** What ends each construct that no reserved word ends. */
const CLOSERS: Readonly<Record<string, string>> = {
  quote: "'",
  dollarquote: "'",
  dquote: '"',
  bquote: '`',
  braceparam: '}',
  mathsubst: '))',
  math: '))',
  cmdsubst: ')',
  subsh: ')',
  array: ')',
  group: ')',
};
const TEXTUAL = new Set([
  'quote',
  'dollarquote',
  'dquote',
  'braceparam',
  'mathsubst',
  'math',
  'array',
  'group',
]);
const SUBSTITUTIONS = [
  ['$((', 'mathsubst'],
  ['$(', 'cmdsubst'],
  ['${', 'braceparam'],
  ['`', 'bquote'],
] as const;
const QUOTES = [
  ["$'", 'dollarquote'],
  ["'", 'quote'],
  ['"', 'dquote'],
] as const;
const OPERATORS = [
  ['&&', 'cmdand'],
  ['||', 'cmdor'],
  ['|&', 'errpipe'],
  ['|', 'pipe'],
] as const;
const LOOPS = ['for', 'foreach', 'select', 'while', 'until', 'repeat'];
const BRANCHES = ['if', 'then', 'elif', 'elif-then', 'else'];
const OPENING_WORDS = new Set([...LOOPS, 'if', 'case', 'function']);
/** What a reserved word closes. */
const CLOSING_WORDS = new Map([
  ['done', LOOPS],
  ['end', LOOPS],
  ['fi', BRANCHES],
  ['esac', ['case']],
  ['}', ['cursh', 'function']],
  [']]', ['cond']],
]);
const BEFORE_COMMAND = new Set(['if', 'then', 'elif', 'else', 'while', 'until', 'do', '{', '!', 'time']);
const PLAIN_WORD = /[^\s;&|()<>'"`$\\]+(?=[\s;&|()<>]|$)/y;

class Scanner {
  readonly open: string[] = [];
  private at = 0;
  private commandStarts = true;
  /** Whether a function's name has been read, and its body has yet to begin. */
  private awaitsBody = false;

  constructor(
    private readonly text: string,
    private readonly comments: boolean,
  ) {}

  private get innermost(): string {
    return this.open.at(-1) ?? '';
  }

  run(): void {
    while (this.at < this.text.length) this.step();
  }

  private step(): void {
    const { innermost } = this;
    const literal = innermost === 'quote' || innermost === 'dollarquote';
    if (innermost !== 'quote' && this.eat('\\')) this.at++;
    else if (this.close()) return;
    else if (!literal && (this.enter(SUBSTITUTIONS) || (!this.inDoubleQuotes && this.enter(QUOTES)))) return;
    else if (!TEXTUAL.has(innermost)) this.readCode();
    else if (CLOSERS[innermost]?.startsWith(')') && this.eat('(')) this.open.push('group');
    else this.at++;
  }

  private get inDoubleQuotes(): boolean {
    return this.open.findLast((name) => name !== 'braceparam') === 'dquote';
  }

  private eat(token: string): boolean {
    const found = this.text.startsWith(token, this.at);
    if (found) this.at += token.length;
    return found;
  }

  private enter(table: readonly (readonly [string, string])[]): boolean {
    const name = table.find(([token]) => this.eat(token))?.[1];
    if (name === undefined) return false;
    this.open.push(name);
    this.commandStarts = !TEXTUAL.has(name);
    return true;
  }

  private close(): boolean {
    const at = this.open.findLastIndex((name) => name in CLOSERS || name === 'case');
    const closer = CLOSERS[this.open[at] ?? ''];
    if (closer === undefined || !this.eat(closer)) return false;
    this.open.length = at;
    this.commandStarts = false;
    return true;
  }

  private readCode(): void {
    const { text, at } = this;
    const startsWord = /^[\s;&|(]?$/.test(text.charAt(at - 1));
    if (this.comments && startsWord && text[at] === '#') this.readComment();
    else if (this.eat('()')) this.commandStarts = this.awaitsBody = true;
    else if (this.eat('(')) this.readParenthesis(text.charAt(at - 1));
    else if (this.innermost !== 'cond' && this.readOperator()) return;
    else if (/[;&\n)]/.test(text.charAt(at))) this.readSeparator();
    else if (!startsWord || !this.readWord()) this.commandStarts &&= /\s/.test(text.charAt(at));
    if (this.at === at) this.at++;
  }

  /** A pipeline ends at the next operator. */
  private readOperator(): boolean {
    const piped = this.innermost.endsWith('pipe');
    const found = this.enter(OPERATORS);
    if (found && piped && !this.innermost.endsWith('pipe')) this.open.splice(-2, 1);
    return found;
  }

  private readComment(): void {
    const end = this.text.indexOf('\n', this.at);
    this.at = end < 0 ? this.text.length : end;
    if (end < 0) this.open.push('comment');
  }

  private readParenthesis(before: string): void {
    if (this.eat('(')) this.open.push('math');
    else if (before === '=') this.open.push('array');
    else this.open.push(this.commandStarts ? 'subsh' : 'group');
  }

  /** A newline straight after an operator does not end its list. */
  private readSeparator(): void {
    if (!this.commandStarts) while (OPERATORS.some(([, name]) => name === this.innermost)) this.open.pop();
    this.commandStarts = true;
  }

  private readWord(): boolean {
    PLAIN_WORD.lastIndex = this.at;
    const word = PLAIN_WORD.exec(this.text)?.[0];
    if (word === undefined) return false;
    this.at += word.length;
    const reserved = this.commandStarts || word === '}' || word === ']]' || (word === '{' && this.awaitsBody);
    if (reserved) this.readReservedWord(word);
    this.commandStarts = reserved && BEFORE_COMMAND.has(word);
    return true;
  }

  private readReservedWord(word: string): void {
    const { open, innermost, awaitsBody } = this;
    const closed = open.findLastIndex((name) => CLOSING_WORDS.get(word)?.includes(name));
    this.awaitsBody = word === 'function';
    if (closed >= 0) open.length = closed;
    else if (word === '{' && awaitsBody && innermost === 'function') return;
    else if (word === '{') open.push(awaitsBody ? 'function' : 'cursh');
    else if (word === '[[') open.push('cond');
    else if (OPENING_WORDS.has(word)) open.push(word);
    else if (BRANCHES.includes(word) && BRANCHES.includes(innermost))
      open.splice(-1, 1, word === 'then' && innermost === 'elif' ? 'elif-then' : word);
  }
}

/** With `comments`, the last may be `comment`. */
export function openConstructs(text: string, comments: boolean): string[] {
  const scanner = new Scanner(text, comments);
  scanner.run();
  return scanner.open
    .filter((name) => name !== 'group')
    .map((name) => (name === 'dollarquote' ? 'quote' : name));
}
