import type { Span } from '@zshkit/syntax';
import { Features } from '../module/features';
import type { MainModule } from '../module/main';
import type { Emulation } from '../options/emulation';
import type { OptionName, Options } from '../options/names';
import { defaultOptions, withOption } from '../options/options';
import { ParameterTable } from '../params/table';
import type { Zsh } from '../zsh';
import { Budget } from './budget';
import { ZshError, type ZshErrorCode } from './error';
import type { Host } from '../host';
import type { Interpreter } from './interpreter';
import { Journal } from './journal';
import type { Limits } from './limits';

export interface ErrorDetails {
  readonly code?: ZshErrorCode;
  readonly span?: Span;
  /** The builtin to name before the message. */
  readonly builtin?: string;
}

/** Makes a piece of state for one shell. The function itself is the key. */
export type StateKey<T> = (runtime: Runtime) => T;

/** All the state of one shell. Compiled code closes over it. */
export class Runtime {
  readonly journal: Journal;
  readonly budget: Budget;
  readonly features: Features;
  readonly params: ParameterTable;
  interpreter: Interpreter | undefined = undefined;

  // A subshell restores these by hand: they change too often to go through the journal.
  options: Options = defaultOptions;
  emulation: Emulation = 'zsh';
  /** `$?` */
  status = 0;
  /** The working directory, as `$PWD` had it. */
  directory: string;
  /** Whether the locale's character set is UTF-8. */
  utf8 = true;

  /** `$LINENO` */
  line = 0;
  private quiet = 0;
  private readonly states = new Map<StateKey<unknown>, unknown>();

  constructor(
    /** The public face, which is what modules see. */
    readonly zsh: Zsh,
    public host: Host,
    limits: Limits,
    main: MainModule,
  ) {
    this.budget = new Budget(limits);
    this.journal = new Journal(this.budget);
    this.features = new Features(this, main);
    this.params = new ParameterTable(this);
    this.directory = host.directory ?? '/';
  }

  /** Whether text counts in characters rather than in bytes. */
  get multibyte(): boolean {
    return this.utf8 && this.options.multibyte;
  }

  setOption(name: OptionName, value: boolean): void {
    this.options = withOption(this.options, name, value);
  }

  /** This shell's instance of some state, made at first use. */
  state<T>(key: StateKey<T>): T {
    const known = this.states.get(key) as T | undefined;
    if (known !== undefined) return known;
    const made = key(this);
    this.states.set(key, made);
    return made;
  }

  /** Begins a subshell, which `journal.rollBack` ends with the mark that this returns. */
  enterSubshell(): number {
    const { journal, options, emulation, status, directory, utf8 } = this;
    const mark = journal.begin();
    journal.record(() => {
      this.options = options;
      this.emulation = emulation;
      this.status = status;
      this.directory = directory;
      this.utf8 = utf8;
    });
    return mark;
  }

  /** Runs `body`, then puts everything back as it was. */
  subshell<T>(body: () => T): T {
    const mark = this.enterSubshell();
    try {
      return body();
    } finally {
      this.journal.rollBack(mark);
    }
  }

  warn(message: string, builtin?: string): void {
    if (this.quiet === 0) this.interpreter?.report(message, builtin);
  }

  /**
   * Makes the error to throw. It is reported here and not where it is caught, because by then the line, the
   * function and the redirection of standard error are gone.
   */
  error(message: string, details: ErrorDetails = {}): ZshError {
    this.warn(message, details.builtin);
    return new ZshError(details.code ?? 'expansion', message, details.span);
  }

  /** Runs `body` with no message printed. Errors are still thrown. */
  quietly<T>(body: () => T): T {
    this.quiet++;
    try {
      return body();
    } finally {
      this.quiet--;
    }
  }

  /** The interpreter, for `what`, which cannot be done without one. */
  requireInterpreter(what: string, span?: Span): Interpreter {
    if (this.interpreter) return this.interpreter;
    throw this.denied(what, span);
  }

  denied(what: string, span?: Span): ZshError {
    return this.error(`${what} needs @zshkit/shell`, { code: 'denied', span });
  }
}
