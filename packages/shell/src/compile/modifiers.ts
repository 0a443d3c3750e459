import { compileWord, compileWords } from '@zshkit/core/internal';
import type { Word } from '@zshkit/syntax';
import type { Shell } from '../shell';
import { findBuiltin, findFunction } from './lookup';

export const PRECOMMAND_MODIFIERS: readonly string[] = ['-', 'builtin', 'command', 'exec', 'noglob'];

/** What the precommand modifiers of one command ask for. */
export interface Modifiers {
  '-'?: boolean;
  builtin?: boolean;
  command?: boolean;
  exec?: boolean;
  noglob?: boolean;
  /** `command -p` */
  defaultPath?: boolean;
  /** `command -v` or `-V`: the options to describe the remaining words with, in place of running them. */
  describe?: string;
  /** `exec -a` */
  argv0?: string;
  /** `exec -c` */
  emptyEnvironment?: boolean;
}

type WordStyle = 'plain' | 'noglob' | 'assignment';

/** Expands a command's words a few at a time, because the first ones decide how the rest are expanded. */
export class CommandWords {
  private readonly heads: (() => string[])[] = [];
  private readonly tails: Record<WordStyle, (() => string[])[]> = { plain: [], noglob: [], assignment: [] };

  constructor(
    private readonly shell: Shell,
    readonly nodes: readonly Word[],
  ) {}

  /** One word, with no filename generation after `noglob`. */
  expandOne(at: number, noglob: boolean): string[] {
    const word = this.nodes.slice(at, at + 1);
    const compile = (): (() => string[]) => compileWords(this.shell.runtime, word, { glob: !noglob });
    return (this.heads[at * 2 + Number(noglob)] ??= compile())();
  }

  expandFrom(at: number, style: WordStyle): string[] {
    return (this.tails[style][at] ??= this.compileTail(this.nodes.slice(at), style))();
  }

  private compileTail(words: readonly Word[], style: WordStyle): () => string[] {
    const { runtime } = this.shell;
    if (style !== 'assignment') return compileWords(runtime, words, { glob: style === 'plain' });
    const expanders = words.map((word) => compileWord(runtime, word, { assignment: true }));
    return () => {
      const out: string[] = [];
      for (const expand of expanders) expand(out);
      return out;
    };
  }
}

/** One run through a command's words, which takes the precommand modifiers off their front. */
export class WordReader {
  readonly modifiers: Modifiers = {};
  private pending: string[] = [];
  private at = 0;

  constructor(
    private readonly shell: Shell,
    private readonly words: CommandWords,
  ) {}

  /** Returns the command's name, if there is one. */
  readName(): string | undefined {
    for (;;) {
      const word = this.next();
      if (word === undefined || !this.isModifier(word)) return word;
      this.modifiers[word] = true;
      if (word === 'exec') this.readExecOptions();
      if (word === 'command') this.readCommandOptions();
      if (this.modifiers.describe !== undefined) return word;
    }
  }

  readArguments(assignments: boolean): string[] {
    const plain = assignments ? 'assignment' : 'plain';
    const rest = this.words.expandFrom(this.at, this.modifiers.noglob ? 'noglob' : plain);
    return this.pending.length === 0 ? rest : this.pending.concat(rest);
  }

  private isModifier(word: string): word is '-' | 'builtin' | 'command' | 'exec' | 'noglob' {
    if (!PRECOMMAND_MODIFIERS.includes(word)) return false;
    const { shell, modifiers } = this;
    if (modifiers.command && !shell.runtime.options.posixBuiltins) return false;
    if (!modifiers.builtin && !modifiers.command && findFunction(shell, word)) return false;
    return findBuiltin(shell, word) !== undefined;
  }

  private peek(noglob = this.modifiers.noglob === true): string | undefined {
    while (this.pending.length === 0 && this.at < this.words.nodes.length)
      this.pending = this.words.expandOne(this.at++, noglob);
    return this.pending[0];
  }

  private next(noglob?: boolean): string | undefined {
    this.peek(noglob);
    return this.pending.shift();
  }

  private readCommandOptions(): void {
    let letters = '';
    while (/^-[pvV]+$/.test(this.peek() ?? '')) letters += this.next()?.slice(1) ?? '';
    if (this.peek() === '--') this.next();
    if (letters.includes('p')) this.modifiers.defaultPath = true;
    if (/[vV]/.test(letters)) this.modifiers.describe = `-${letters}`;
  }

  private readExecOptions(): void {
    while (/^-./.test(this.peek() ?? '')) {
      const word = this.next() ?? '';
      if (word !== '--') this.readExecLetters(word);
      if (this.peek() === undefined) throw this.shell.runtime.error('exec requires a command to execute');
      if (word === '--') return;
    }
  }

  private readExecLetters(word: string): void {
    const { modifiers } = this;
    for (let at = 1; at < word.length; at++) {
      const letter = word.charAt(at);
      if (letter === 'a') {
        modifiers.argv0 = word.slice(at + 1) || this.next(true);
        return;
      }
      if (letter === 'c') modifiers.emptyEnvironment = true;
      else if (letter === 'l') modifiers['-'] = true;
      else throw this.shell.runtime.error(`unknown exec flag -${letter}`);
    }
  }
}
