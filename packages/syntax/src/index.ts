export type * from './tree';
export * from './arithmetic';
export { isSyntaxError, ZshSyntaxError } from './error';
export { reservedWords } from './options';
export type { Alias, AliasTable, ParseOptions, ReservedWordKind, SyntaxOptions } from './options';
export {
  CommandReader,
  parse,
  parseModifiers,
  parseQuotedText,
  parseReference,
  parseWords,
  type Reference,
} from './parse';
export { print, type Printable, type PrintOptions } from './print/print';
export { splitShellWords, type SplitOptions } from './split';
export { walk } from './walk';
