import type { Mode } from '../lexer/lexer';
import type { Assignment, Command, Redirection, Word } from '../tree';
import { parseAssignment } from './assignments';
import { parseFunctionAfterNames } from './functions';
import type { Mark, Parser } from './parser';
import { parseRedirection } from './redirections';

const isBracedName = (text: string): boolean => /^\{[\p{L}\p{N}_.]+\}$/u.test(text);

const MOST_OPTIONS = 32;

const atAssignment = (parser: Parser): boolean => parser.is('assignment') || parser.is('array');

/** Parses a simple command, or a function definition that starts like one. `redirections` came before it. */
export function parseSimpleCommand(
  parser: Parser,
  mark: Mark,
  redirections: Redirection[],
): Command | undefined {
  const assignments: Assignment[] = [];
  let nocorrect = false;
  for (;;) {
    if (parser.accept('nocorrect')) nocorrect = true;
    else if (atAssignment(parser)) assignments.push(parseAssignment(parser, 'command'));
    else if (parser.is('redirection')) redirections.push(parseRedirection(parser, 'command'));
    else break;
  }
  if (parser.at('&') || parser.at('&|') || parser.at('&!')) throw parser.unexpected();
  const alias = parser.source?.aliases[0];
  const declaration = parser.is('declaration');
  const words = parseWords(parser, redirections);
  if (parser.at('()')) {
    const names = words.filter((word) => word.type === 'Word');
    if (assignments.length > 0 || names.length < words.length) throw parser.unexpected();
    checkNames(parser, names, alias && parser.source.aliases[0] !== alias ? alias.name : undefined);
    const definition = parseFunctionAfterNames(parser, names, redirections);
    return Object.assign(definition, { line: mark.line, redirections, span: parser.spanFrom(mark) });
  }
  if (words.length + assignments.length + redirections.length === 0) {
    if (nocorrect) throw parser.unexpected();
    return undefined;
  }
  const span = parser.spanFrom(mark);
  return {
    type: 'SimpleCommand',
    line: mark.line,
    assignments,
    words,
    declaration,
    nocorrect,
    redirections,
    span,
  };
}

/** `alias` is the one that supplied the first name, but not the parentheses. */
function checkNames(parser: Parser, names: readonly Word[], alias: string | undefined): void {
  const { multiFuncDef, aliasFuncDef } = parser.input.reading.options;
  if (multiFuncDef === false && names.length > 1) throw parser.unexpected();
  if (alias !== undefined && !aliasFuncDef)
    throw parser.error(`defining function based on alias \`${alias}'`);
}

function parseWords(parser: Parser, redirections: Redirection[]): (Word | Assignment)[] {
  const words: (Word | Assignment)[] = [];
  const mode: Mode = parser.is('declaration') ? 'declaration' : 'argument';
  for (;;) {
    if (parser.is('word') || parser.is('declaration')) {
      const word = parser.word();
      parser.advance(mode);
      if (namesDescriptor(parser, word)) redirections.push(parseRedirection(parser, mode, word));
      else words.push(word);
    } else if (parser.is('redirection')) redirections.push(parseRedirection(parser, mode));
    else if (atAssignment(parser)) words.push(parseAssignment(parser, mode, leavesUnexpanded(parser, words)));
    else return words;
  }
}

function leavesUnexpanded(parser: Parser, words: readonly (Word | Assignment)[]): boolean {
  const letters = parser.input.reading.settings.unexpandedOptions;
  if (!letters) return false;
  const options = words.slice(1, 1 + MOST_OPTIONS).map((word) => (word.type === 'Word' ? word.raw : ''));
  return options.some(
    (raw) => /^-\w+$/.test(raw) && Array.from(letters).some((letter) => raw.includes(letter)),
  );
}

/** Whether `word` is the `{name}` of the redirection that follows. */
function namesDescriptor(parser: Parser, word: Word): boolean {
  if (!parser.is('redirection') || parser.input.reading.options.ignoreBraces) return false;
  return word.raw.startsWith('{') && isBracedName(word.raw) && !/^\d/.test(parser.lexer.text);
}
