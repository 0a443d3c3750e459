import type { Mode } from '../lexer/lexer';
import type { Redirection, RedirectionOperator, Word } from '../tree';
import type { PendingHereDocument } from './here-document';
import type { Parser } from './parser';

/** Each synonym becomes the operator that zsh lists. */
function operatorOf(text: string): RedirectionOperator {
  return text.replace('!', '|').replace(/^(>>|>(?=&\|))&/, '&$1') as RedirectionOperator;
}

/** Parses the redirection at the current token. `name` is the `{name}` before it. */
export function parseRedirection(parser: Parser, next: Mode, name?: Word): Redirection {
  const { text } = parser.lexer;
  const start = name?.span.start ?? parser.mark().start;
  const numbered = /^\d/.test(text);
  const operator = operatorOf(numbered ? text.slice(1) : text);
  const descriptor = numbered ? Number(text[0]) : name?.raw.slice(1, -1);
  parser.advance('argument');
  if (!parser.is('word')) throw parser.unexpected();
  const target = parser.word();
  const span = { start, end: target.span.end };
  const redirection: PendingHereDocument = {
    type: 'Redirection',
    operator,
    descriptor,
    target,
    hereDocument: undefined,
    span,
  };
  if (operator === '<<' || operator === '<<-') {
    // This stands if a substitution closes before the line ends.
    redirection.hereDocument = {
      type: 'HereDocument',
      raw: '',
      parts: [],
      span: { start: span.end, end: span.end },
    };
    parser.hereDocuments.push(redirection);
  }
  parser.advance(next);
  return redirection;
}

/** Adds the redirections that come next to `redirections`. */
export function parseRedirections(
  parser: Parser,
  redirections: Redirection[],
  next: Mode = 'command',
): Redirection[] {
  while (parser.is('redirection')) redirections.push(parseRedirection(parser, next));
  return redirections;
}
