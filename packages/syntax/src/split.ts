import { isSyntaxError } from './error';
import { findInQuoted, UNCLOSED } from './lexer/extent';
import { Lexer, type Mode } from './lexer/lexer';
import { Source } from './lexer/source';
import type { ParseOptions } from './options';

export interface SplitOptions extends Pick<ParseOptions, 'options' | 'maxNesting'> {
  /** Whether a comment is split like any other text (the default), kept as one word, or dropped. */
  readonly comments?: 'words' | 'keep' | 'drop';
  /** Whether newlines are blanks. By default each becomes a `;`. */
  readonly newlines?: boolean;
}

/** Text in which only blanks are special. */
const PLAIN = /^[^\n;&|(){}<>\\'"`#$]*$/;
/** A word in which only backslashes, and closed quotes with no substitution in them, are special. */
const SIMPLE_WORD = /(?:[^ \t\n;&|(){}<>\\'"`#$]|\\[^\n]|'[^'\n]*'|"[^"\n\\`$]*")+/y;
const LONGEST_SIMPLE = 4096;
const BEFORE_ONE_WORD = new Set(['for', 'foreach', 'select', 'repeat']);
const BEFORE_CONDITIONS = new Set(['(', '&&', '||', '!']);

/** Splits text as the shell would, keeping the quotes: the flags `(z)` and `(Z)`. What does not close is one word. */
export function splitShellWords(text: string, options: SplitOptions = {}): string[] {
  if (PLAIN.test(text)) return text.match(/[^ \t]+/g) ?? [];
  const simple = text.length <= LONGEST_SIMPLE && splitSimply(text);
  if (simple) return simple;
  const splitter = new Splitter(
    new Source(text, { options: options.options, maxNesting: options.maxNesting }),
    options,
  );
  splitter.run();
  return splitter.words;
}

/** An operator with several spellings is given in one of them. */
function spellingOf({ kind, text }: Lexer): string {
  if (kind === 'redirection')
    return text
      .replace(/!$/, '|')
      .replace(/^(\d*)>&\|/, '$1&>|')
      .replace('&>>', '>>&');
  return text === '\n' ? ';' : text === '&!' ? '&|' : text;
}

/** Gives up at the first character that needs the lexer. */
function splitSimply(text: string): string[] | undefined {
  const words: string[] = [];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === ' ' || text[at] === '\t') continue;
    SIMPLE_WORD.lastIndex = at;
    if (!SIMPLE_WORD.test(text)) return undefined;
    words.push(text.slice(at, SIMPLE_WORD.lastIndex));
    at = SIMPLE_WORD.lastIndex - 1;
  }
  return words;
}

/** With no grammar to say how the next token is read, this guesses from the last few. */
class Splitter {
  readonly words: string[] = [];
  readonly lexer: Lexer;
  private mode: Mode = 'command';
  /** The mode to go back to after a redirection's word, a loop's name or a count. */
  private resume: Mode | undefined = undefined;
  private inArray = false;

  constructor(
    source: Source,
    private readonly options: SplitOptions,
  ) {
    this.lexer = new Lexer(source);
    this.lexer.comments = options.comments ?? 'words';
  }

  run(): void {
    const { lexer } = this;
    while (this.read()) {
      if (lexer.text === '\n' && this.options.newlines) continue;
      if (lexer.kind === 'word') lexer.recognize(this.mode);
      if (lexer.kind === 'arithmetic' && this.mode === 'loop') this.addLoopClauses();
      else this.words.push(spellingOf(lexer));
      this.mode = this.nextMode();
    }
  }

  /** Tells whether there was another token. */
  private read(): boolean {
    const { lexer } = this;
    try {
      lexer.read(this.mode);
    } catch (error) {
      if (!isSyntaxError(error)) throw error;
      // Under CSH_JUNKIE_QUOTES a quote that does not close ends with its line.
      lexer.salvage(error.message.startsWith('unmatched') ? error.span.end : lexer.input.text.length);
    }
    return lexer.kind !== 'end';
  }

  private nextMode(): Mode {
    const { kind, text } = this.lexer;
    const symbol = kind === 'operator' || kind === 'reserved' ? text : '';
    const { resume, mode } = this;
    this.resume = undefined;
    if (mode === 'condition' || mode === 'operand') {
      return symbol === ']]' ? 'command' : BEFORE_CONDITIONS.has(symbol) ? 'condition' : 'operand';
    }
    if (kind === 'redirection' || BEFORE_ONE_WORD.has(symbol)) {
      this.resume = resume ?? mode;
      return symbol === 'for' ? 'loop' : 'argument';
    }
    if (resume && symbol === '') return resume;
    if (kind === 'array') this.inArray = true;
    else if (symbol === ')' && this.inArray) {
      this.inArray = false;
      return 'command';
    } else if (symbol === ')') return 'argument';
    if (kind === 'word' || kind === 'array' || kind === 'declaration' || symbol === 'case') return 'argument';
    return symbol === '[[' ? 'condition' : kind === 'operator' ? 'command' : mode;
  }

  /** `for ((a;b;c))` gives `((`, `a;`, `b;`, `c` and `))`. */
  private addLoopClauses(): void {
    const { input, start, end } = this.lexer;
    this.words.push('((');
    for (let pos = start + 2, clause = 0; clause < 3; clause++) {
      const semicolon = clause < 2 ? findInQuoted(input, pos, ';', end - 2) : UNCLOSED;
      const to = semicolon === UNCLOSED ? end - 2 : semicolon + 1;
      const text = input.text.slice(pos, to).replace(/^[ \t]+/, '');
      if (text !== '') this.words.push(text);
      pos = to;
    }
    this.words.push('))');
  }
}
