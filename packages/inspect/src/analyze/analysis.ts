import type { Span } from '@zshkit/syntax';

export interface AnalyzeOptions {
  /** The modules that are loaded before the script starts, such as `zsh/stat`. */
  readonly modules?: readonly string[];
}

/** What a script may do. It is plain data, each list is in the order of the source, and `null` means unknown. */
export interface Analysis {
  readonly commands: readonly CommandUse[];
  readonly files: readonly FileUse[];
  readonly parameters: readonly ParameterUse[];
  /** The places where data can become code. */
  readonly flags: readonly Flag[];
  readonly notes: readonly Note[];
  /** A syntax error. What comes before its line is analysed, and the rest is an unknown command. */
  readonly error?: Located & { readonly message: string };
}

/** What lies inside a string, such as the argument of `eval`, has the place of the whole string. */
export interface Located {
  readonly span: Span;
  /** Where the span starts. Both count from 1. */
  readonly line: number;
  readonly column: number;
}

export interface CommandUse extends Located {
  readonly name: string | null;
  /** A `function` is one that the script is sure to have defined by then; its own commands are listed too. */
  readonly kind: 'external' | 'builtin' | 'function' | 'unknown';
  /** A `null` stands for any number of words. */
  readonly args: readonly (string | null)[];
}

export interface FileUse extends Located {
  readonly path: string | null;
  readonly access: 'read' | 'write' | 'append' | 'read-write';
}

export interface ParameterUse extends Located {
  readonly name: string | null;
  readonly access: 'read' | 'write';
}

export type FlagKind =
  | 'command-substitution'
  | 'process-substitution'
  | 'command-name'
  | 're-evaluation'
  | 'prompt-expansion'
  | 'glob-qualifier'
  | 'pattern'
  | 'arithmetic'
  | 'subscript'
  | 'indirection'
  | 'dynamic-directory'
  | 'eval'
  | 'source'
  | 'trap'
  | 'alias'
  | 'autoload'
  | 'command-lookup'
  | 'option'
  | 'module'
  | 'builtin'
  | 'unreadable';

export interface Flag extends Located {
  readonly kind: FlagKind;
  readonly message: string;
}

export type NoteKind =
  'accidental-modifier' | 'tied-parameter' | 'read-only-status' | 'loop-over-scalar' | 'subscript-zero';

/** A well-known trap, and the way round it. */
export interface Note extends Located {
  readonly kind: NoteKind;
  readonly message: string;
}
