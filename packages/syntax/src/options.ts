/** The shell options that change how text is read. One that is left out has its value in native zsh. */
export type SyntaxOptions = Readonly<
  Record<
    | 'aliases'
    | 'aliasFuncDef'
    | 'cshJunkieLoops'
    | 'cshJunkieQuotes'
    | 'ignoreBraces'
    | 'ignoreCloseBraces'
    | 'kshArrays'
    | 'kshGlob'
    | 'multibyte'
    | 'multiFuncDef'
    | 'posixAliases'
    | 'posixIdentifiers'
    | 'rcQuotes'
    | 'shGlob'
    | 'shortLoops'
    | 'shortRepeat',
    boolean
  >
>;

export interface Alias {
  readonly text: string;
  readonly global?: boolean;
}

/** A `Map` will do. */
export interface AliasTable {
  get(name: string): Alias | undefined;
}

/** A `declaration` takes assignments as arguments, like `typeset`; a `block` reads `keyword word { list }`. */
export type ReservedWordKind = 'standard' | 'declaration' | 'block';

export interface ParseOptions {
  readonly options?: Partial<SyntaxOptions>;
  readonly aliases?: AliasTable;
  /** By file extension. */
  readonly suffixAliases?: AliasTable;
  /** Stands in for `reservedWords`, to disable some or add others. */
  readonly reservedWord?: (name: string) => ReservedWordKind | undefined;
  /** Whether `#` starts a comment. Default: true. */
  readonly comments?: boolean;
  /** The dots that a parameter's name may have: none, those of `.a.b` (the default), any number inside `${...}`, or any. */
  readonly namespaces?: 'none' | 'single' | 'braced' | 'nested';
  /** After one of these option letters, the value of a declaration's `name=(...)` is one quoted word, as written. */
  readonly unexpandedOptions?: string;
  /** The number of the first line. Default: 1. */
  readonly line?: number;
  /** Default: 256. */
  readonly maxNesting?: number;
  /** Is told now and then how many more nodes a long parse has made. It may throw, to stop the parse. */
  readonly onProgress?: (nodes: number) => void;
}

const STANDARD =
  '! [[ { } case coproc do done elif else end esac fi for foreach function if nocorrect repeat select then time until while';
const DECLARATIONS = 'declare export float integer local readonly typeset';

/** The reserved words of a fresh shell. */
export const reservedWords: ReadonlyMap<string, ReservedWordKind> = /* @__PURE__ */ new Map([
  ...STANDARD.split(' ').map((name): [string, ReservedWordKind] => [name, 'standard']),
  ...DECLARATIONS.split(' ').map((name): [string, ReservedWordKind] => [name, 'declaration']),
]);
