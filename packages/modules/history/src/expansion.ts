import type { Zsh } from '@zshkit/core';
import { consoleOf } from '@zshkit/shell';
import { HistoryList } from './list';
import { applyModifiers, substitute } from './modifiers';
import { type Context, previous, Reader, readReference } from './reference';

/** After these, `!` is an ordinary character. */
const NO_REFERENCE = /^[\s=(;}'`]?$/;

/** History expansion over the lines of one command. */
export class Expansion {
  /** The command as the history keeps it, where each `!` that is no reference stays protected. */
  recorded = '';
  /** Whether any reference was replaced. */
  changed = false;
  private readonly context: Context;
  private readonly hat: string;
  /** What the parser has been given, less here-documents, whose quotes mean nothing. */
  private code = '';
  /** `!"` */
  private suspended = false;

  constructor(private readonly zsh: Zsh) {
    const [bang = '', hat = ''] = zsh.params.getScalar('HISTCHARS') ?? '';
    this.context = { zsh, list: new HistoryList(zsh), bang, typed: () => this.recorded };
    this.hat = hat;
  }

  get printOnly(): boolean {
    return this.context.printOnly ?? false;
  }

  /** Returns the line for the parser. */
  addLine(line: string, inHereDocument: boolean): string {
    if (inHereDocument || !this.zsh.options.bangHist || this.context.bang === '') {
      this.recorded += line;
      return line;
    }
    const { length } = this.code;
    const reader = new Reader(line);
    if (this.recorded === '' && this.hat !== '' && line.startsWith(this.hat)) this.quickSubstitution(reader);
    this.scan(reader, true);
    return this.code.slice(length);
  }

  /** `^old^new` */
  private quickSubstitution(reader: Reader): void {
    const { context } = this;
    this.insert(applyModifiers(context, reader, substitute(context, reader, previous(context).text, 's')));
  }

  private scan(reader: Reader, expands: boolean): void {
    const { bang } = this.context;
    while (reader.peek() !== '') {
      if (reader.eat(`\\${bang}`)) this.add(this.innermost() === 'dquote' ? bang : `\\${bang}`, `\\${bang}`);
      else if (reader.eat(bang)) this.readBang(reader, expands && !this.suspended);
      else this.add(reader.match(/\\?./sy)?.[0] ?? '');
    }
  }

  private readBang(reader: Reader, expands: boolean): void {
    const { context } = this;
    const { bang } = context;
    if (NO_REFERENCE.test(reader.peek()) || ['quote', 'comment'].includes(this.innermost())) this.add(bang);
    else if (!expands && reader.eat(bang)) this.add(bang + bang, `\\${bang}\\${bang}`);
    else if (!expands) this.add(bang, `\\${bang}`);
    else if (reader.eat('"')) this.suspended = true;
    else {
      const braced = reader.eat('{');
      const text = applyModifiers(context, reader, readReference(context, reader));
      if (braced && !reader.eat('}')) throw this.zsh.error("'}' expected");
      this.insert(text);
    }
  }

  /** Expansions do not nest. */
  private insert(text: string): void {
    this.zsh.budget.checkString(this.recorded.length + text.length);
    this.changed = true;
    this.scan(new Reader(text), false);
  }

  private innermost(): string {
    return consoleOf(this.zsh).openConstructs(this.code).at(-1) ?? '';
  }

  private add(code: string, recorded = code): void {
    this.code += code;
    this.recorded += recorded;
  }
}
