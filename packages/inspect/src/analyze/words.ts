import type {
  CommandSubstitution,
  List,
  ParameterExpansion,
  Redirection,
  Subscript,
  SubscriptArgument,
  Word,
  WordPart,
} from '@zshkit/syntax';
import { fixedArgument } from './argument';
import { evaluate } from './arithmetic';
import { isAssociation, writeNamed } from './assignment';
import { visitList } from './commands';
import { visitFlagNumber, visitParameter } from './parameter';
import { visitQualifiers } from './qualifiers';
import { visitRedirection } from './redirection';
import type { Scan } from './scan';
import { spell } from './spelling';

/** `words` generate filenames. An operand of `[[ ]]` does so only by `(#q...)`, and a `single` word never. */
type Place = 'words' | 'condition' | 'single';

export function visitWord(scan: Scan, { parts, span }: Pick<Word, 'parts' | 'span'>, place: Place): void {
  const spelling = spell(parts);
  const globs = place === 'words' || (place === 'condition' && spelling.text.includes('(#'));
  visitParts(scan, parts, globs);
  if (globs && spelling.live.includes(')')) visitQualifiers(scan, span, spelling);
  if (/(?:^|[=:{,\0])~\[/.test(spelling.live))
    scan.unknown(span, 'dynamic-directory', '~[name] calls the function zsh_directory_name');
}

/** `globs` is true where what they give may generate filenames. */
export function visitParts(scan: Scan, parts: readonly WordPart[], globs = false): void {
  parts.forEach((part, at) => {
    visitPart(scan, part, globs);
    if (part.type === 'ParameterExpansion') noteModifier(scan, part, parts[at + 1]);
  });
}

/** A letter straight after a modifier shows that it was meant as the start of a word. */
function noteModifier(scan: Scan, node: ParameterExpansion, next: WordPart | undefined): void {
  const [modifier] = node.modifiers;
  const tail = next?.type === 'Literal' ? /^\w+/.exec(next.text)?.[0] : undefined;
  if (node.braced || !modifier || tail === undefined) return;
  const colon = node.raw.indexOf(':', node.raw.lastIndexOf(']') + 1);
  const [name, letters] = [node.raw.slice(1, colon), node.raw.slice(colon)];
  const span = { start: node.span.start, end: node.span.end + tail.length };
  scan.note(
    span,
    'accidental-modifier',
    `${letters} is read as a modifier; write \${${name}}${letters}${tail}`,
  );
}

function visitPart(scan: Scan, part: WordPart, globs: boolean): void {
  switch (part.type) {
    case 'DoubleQuoted':
      visitParts(scan, part.parts);
      break;
    case 'ParameterExpansion':
      visitParameter(scan, part, globs);
      break;
    case 'ArithmeticExpansion':
      visitArithmetic(scan, part);
      break;
    case 'CommandSubstitution':
      visitSubstitution(scan, part);
      break;
    case 'ProcessSubstitution':
      scan.flag(part.span, 'process-substitution', `${part.operator}(...) runs commands; they are listed`);
      scan.sure.perhaps(() => visitList(scan, part.body));
      break;
    case 'BadSubstitution':
      scan.unknown(part.span, 'unreadable', part.message);
      break;
    default:
  }
}

export function visitArithmetic(scan: Scan, { parts, span }: Pick<Word, 'parts' | 'span'>): void {
  visitParts(scan, parts);
  evaluate(scan, span, parts);
}

/** The redirection of `$(<file)`, which runs no command. */
function loneInput({ sublists }: List): Redirection | undefined {
  const only = <T>(items: readonly T[] | undefined): T | undefined =>
    items?.length === 1 ? items[0] : undefined;
  const sublist = only(sublists);
  const pipeline = sublist?.terminator === ';' ? only(sublist.pipelines) : undefined;
  const command = pipeline?.negated || pipeline?.coproc ? undefined : only(pipeline?.commands);
  if (
    command?.type !== 'SimpleCommand' ||
    command.nocorrect ||
    command.words.length + command.assignments.length > 0
  )
    return undefined;
  const input = only(command.redirections);
  return input?.operator === '<' && input.descriptor === undefined ? input : undefined;
}

function visitSubstitution(scan: Scan, { span, form, name, body, error }: CommandSubstitution): void {
  const input = form === 'parentheses' || form === 'backquotes' ? loneInput(body) : undefined;
  if (error !== undefined)
    scan.unknown(span, 'command-substitution', `its commands cannot be read: ${error}`);
  else
    scan.flag(span, 'command-substitution', input ? 'it reads a file' : 'it runs commands; they are listed');
  if (input) visitRedirection(scan, input);
  else scan.nested(() => visitList(scan, body));
  if (name !== undefined) writeNamed(scan, fixedArgument(span, name), { value: 'text' });
}

/** `name` is absent for the subscripts of a nested substitution. */
export function visitSubscripts(
  scan: Scan,
  name: string | undefined,
  subscripts: readonly Subscript[],
): void {
  subscripts.forEach(({ all, whole, range, raw, span }, at) => {
    if (all) return;
    const isKey = at === 0 && name !== undefined && isAssociation(scan, name);
    visitParts(scan, whole.parts);
    for (const side of isKey ? [whole] : (range ?? [whole])) visitIndex(scan, side, isKey);
    if (raw === '0' && !isKey)
      scan.note(span, 'subscript-zero', 'subscripts count from 1, so [0] is nothing');
  });
}

function visitIndex(scan: Scan, { flags, parts, span }: SubscriptArgument, isKey: boolean): void {
  for (const flag of flags) if ('nb'.includes(flag.name)) visitFlagNumber(scan, flag);
  // Of flags that disagree the last wins, and only an association takes (k) for a search.
  const search = flags.findLast(({ name }) => 'rRiIkK'.includes(name));
  if (!isKey && !'rRiI'.includes(search?.name ?? '-')) evaluate(scan, span, parts, 'subscript');
}
