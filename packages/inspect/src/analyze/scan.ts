import type { Span } from '@zshkit/syntax';
import type { CommandUse, FileUse, Flag, FlagKind, Note, NoteKind, ParameterUse } from './analysis';
import { Certainties, type Facts } from './facts';

type Found<T> = Omit<T, 'line' | 'column'>;

/** One reading of a script: what it has found, and what it knows at the present place. */
export class Scan {
  readonly commands: Found<CommandUse>[] = [];
  readonly files: Found<FileUse>[] = [];
  readonly parameters: Found<ParameterUse>[] = [];
  readonly flags: Found<Flag>[] = [];
  readonly notes: Found<Note>[] = [];
  readonly sure = new Certainties();
  /** Whether a declaration here makes a local. */
  inFunction = false;
  /** How many strings that are read as code, and substitutions, lie around the present place. */
  depth = 0;
  /** The outermost of them. */
  private string: Span | undefined = undefined;

  constructor(readonly facts: Facts) {}

  command(span: Span, name: string | null, kind: CommandUse['kind'], args: CommandUse['args'] = []): void {
    this.commands.push({ name, kind, args, span: this.string ?? span });
  }

  file(span: Span, path: string | null, access: FileUse['access']): void {
    this.files.push({ path, access, span: this.string ?? span });
  }

  parameter(span: Span, name: string | null, access: ParameterUse['access']): void {
    this.parameters.push({ name, access, span: this.string ?? span });
  }

  note(span: Span, kind: NoteKind, message: string): void {
    this.notes.push({ kind, message, span: this.string ?? span });
  }

  /** A place that runs only code which the analysis has seen. */
  flag(span: Span, kind: FlagKind, message: string): void {
    this.flags.push({ kind, message, span: this.string ?? span });
  }

  /** A place that may run anything. */
  unknown(span: Span, kind: FlagKind, message: string): void {
    this.flag(span, kind, message);
    this.command(span, null, 'unknown');
  }

  /** Visits nodes that were parsed from a string, whose own spans mean nothing in the script. */
  inside(span: Span, visit: () => void): void {
    const { string } = this;
    this.string ??= span;
    this.nested(visit);
    this.string = string;
  }

  /** Visits code that may have parameters of its own, which end with it. */
  nested(visit: () => void): void {
    this.depth++;
    this.sure.perhaps(visit);
    this.depth--;
  }

  /** Visits the body of a function or a trap, which runs at another time. */
  later(inFunction: boolean, visit: () => void): void {
    const outer = this.inFunction;
    this.inFunction = inFunction;
    if (outer || this.depth > 0) this.sure.afresh(visit);
    else this.sure.perhaps(visit);
    this.inFunction = outer;
  }
}
