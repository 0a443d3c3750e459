import type { Lexer, Mode } from './lexer';
import type { Source } from './source';

/**
 * Replaces the lexer's token if it is an alias here, and tells whether it did.
 * `chained` says that it follows an alias whose text ends in a blank.
 */
export function expandAlias(source: Source, lexer: Lexer, mode: Mode, chained: boolean): boolean {
  const { settings, options } = source.reading;
  const { kind, text } = lexer;
  if (options.aliases === false || mode === 'name' || kind === 'end' || text === '\n') return false;
  if (kind !== 'word' && (options.posixAliases || (kind !== 'operator' && kind !== 'redirection')))
    return false;
  const commandWord = kind === 'word' && mode === 'command';
  const alias = settings.aliases?.get(text);
  if (alias && (alias.global || commandWord || chained) && !isActive(source, text)) {
    if (options.posixAliases && isReserved(lexer)) return false;
    source.expandAlias(text, alias.text, !alias.global && alias.text.endsWith(' '), lexer.start, lexer.end);
    return true;
  }
  return commandWord && expandSuffix(source, lexer);
}

function isReserved(lexer: Lexer): boolean {
  const { kind } = lexer;
  lexer.recognize('command');
  const reserved = lexer.kind !== kind;
  lexer.kind = kind;
  return reserved;
}

function expandSuffix(source: Source, { text, start, end }: Lexer): boolean {
  const dot = text.lastIndexOf('.');
  const alias = dot > 0 ? source.reading.settings.suffixAliases?.get(text.slice(dot + 1)) : undefined;
  if (!alias) return false;
  // No other alias has a blank in its name.
  const name = ` ${text.slice(dot)}`;
  if (isActive(source, name)) return false;
  source.expandAlias(name, `${alias.text} ${text}`, false, start, end);
  return true;
}

function isActive(source: Source, name: string): boolean {
  return source.aliases.some((alias) => alias.name === name);
}
