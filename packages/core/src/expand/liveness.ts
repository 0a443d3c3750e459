import type { ParameterExpansion, WordPart } from '@zshkit/syntax';
import type { Dialect } from './context';
import type { Filenames } from './parts';

// Most words hold nothing that a later stage would act on. Knowing that at compile time lets them be plain
// strings all the way.

/** What can begin a pattern, a brace expansion, or a filename expansion. */
const SPECIAL = /[*?[(|<^#~{]|(?:^|[=:])=/;
/** The same, where a filename expansion can only begin the word. */
const LEADING_SPECIAL = /[*?[(|<^#~{]|^=/;
const FILENAME_SPECIAL = /[~=]/;

/** The unquoted text that `:s` puts into the value. */
export const substitutedText = ({ modifiers }: ParameterExpansion): string =>
  modifiers
    .flatMap(({ substitution }) => substitution?.to ?? [])
    .map((part) => (part.type === 'Literal' ? part.text : ''))
    .join('');

function substitutesLive(node: ParameterExpansion, dialect: Dialect, special: RegExp): boolean {
  const { subject, operator } = node;
  return (
    dialect.globSubst ||
    node.prefixes.some(({ name }) => name === '~') ||
    node.flags.some(({ name }) => name === '~') ||
    special.test(substitutedText(node)) ||
    (operator?.type === 'Fallback' && hasLive(operator.word, dialect, special)) ||
    (subject?.type === 'NestedSubstitution' && !subject.quoted && hasLive([subject.part], dialect, special))
  );
}

function hasLive(parts: readonly WordPart[], dialect: Dialect, special: RegExp): boolean {
  return parts.some((part) => {
    if (part.type === 'Literal') return special.test(part.text);
    if (part.type === 'CommandSubstitution') return dialect.globSubst;
    if (part.type !== 'ParameterExpansion') return false;
    // Under KSH_ARRAYS the brackets of `$a[1]` are a pattern.
    if (dialect.kshArrays && !part.braced && part.subscripts.length > 0) return true;
    return substitutesLive(part, dialect, special);
  });
}

/** Whether these unquoted parts can give a word that a stage after substitution changes. */
export const mayBeLive = (
  parts: readonly WordPart[],
  dialect: Dialect,
  filenames: Filenames = 'leading',
): boolean => hasLive(parts, dialect, filenames === 'leading' ? LEADING_SPECIAL : SPECIAL);

/** The same, where only `~` and `=` could act. */
export const mayNameFile = (parts: readonly WordPart[], dialect: Dialect): boolean =>
  hasLive(parts, dialect, FILENAME_SPECIAL);

/** The text of a word with no substitution and no live character. */
export function constantText(parts: readonly WordPart[], quoted = false): string | undefined {
  let text = '';
  for (const part of parts) {
    const piece = constantPart(part, quoted);
    if (piece === undefined) return undefined;
    text += piece;
  }
  return text;
}

function constantPart(part: WordPart, quoted: boolean): string | undefined {
  switch (part.type) {
    case 'Literal':
      return quoted || !SPECIAL.test(part.text) ? part.text : undefined;
    case 'Quoted':
      return part.text;
    case 'DoubleQuoted':
      return constantText(part.parts, true);
    default:
      return undefined;
  }
}

/** A bracket in the word of an operator may close one that the word around it opened. */
export const closesPattern = (parts: readonly WordPart[]): boolean =>
  parts.some((part) => part.type === 'Literal' && /[)\]]/.test(part.text));
