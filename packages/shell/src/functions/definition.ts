import type { Emulation, Options } from '@zshkit/core/internal';
import type { AnonymousFunction, FunctionDefinition, List, Redirection } from '@zshkit/syntax';
import type { Step } from '../shell';

export const ANONYMOUS = '(anon)';

/** What a function runs. Copies of a function share it, and it is compiled at the first call. */
export interface FunctionBody {
  readonly list: List;
  readonly redirections: readonly Redirection[];
  /** The line of the tree that is line 0 inside the function; absent where its lines are not counted. */
  readonly firstLine: number | undefined;
  step?: Step | undefined;
}

/** How to load a function that is still undefined. */
export interface Autoload {
  /** `-k` or `-z`; without either, KSH_AUTOLOAD decides. */
  readonly style?: 'ksh' | 'zsh';
  /** The one directory to look in, in place of `$fpath`. */
  readonly directory?: string;
  /** Whether `directory` came from an absolute name, so that the function's own autoloads look there too. */
  readonly absolute?: boolean;
  /** `-d`: try `$fpath` where the file is not in `directory`. */
  readonly fallback?: boolean;
}

/** The emulation that `emulate -c` gives to the functions that it defines. */
export interface StickyEmulation {
  readonly emulation: Emulation;
  readonly reset: boolean;
  readonly changes: Partial<Options>;
  /** The same for equal emulations. */
  readonly key: string;
}

/** It never changes: put a changed copy in the table. */
export interface ShellFunction {
  readonly name: string;
  /** Absent until an autoloaded function is loaded. */
  readonly body: FunctionBody | undefined;
  readonly autoload?: Autoload;
  /** Where it was defined. */
  readonly file: string | undefined;
  readonly line: number;
  readonly sticky?: StickyEmulation;
  readonly disabled?: boolean;
  /** `-U`: its file is read without aliases. */
  readonly unaliased?: boolean;
  /** `-t` */
  readonly traced?: boolean;
  /** `-T`: traced, but not the functions that it calls. */
  readonly tracedAlone?: boolean;
  /** `-W` */
  readonly warnsNested?: boolean;
}

/** zsh counts no lines where the body is one bare command, without braces. */
export function bodyOf(node: FunctionDefinition | AnonymousFunction): FunctionBody {
  const last = node.body.sublists.at(-1)?.pipelines.at(-1)?.commands.at(-1);
  const isBare = last?.span.end === node.span.end && last.type.endsWith('Command');
  const redirections = node.type === 'FunctionDefinition' ? node.redirections : [];
  return { list: node.body, redirections, firstLine: isBare ? undefined : node.line, step: undefined };
}
