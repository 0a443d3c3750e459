import {
  type Fallback,
  type Flag,
  type Modifier,
  type Operator,
  type ParameterExpansion,
  parseQuotedText,
  type WordPart,
} from '@zshkit/syntax';
import { evaluate, evaluateText } from './arithmetic';
import { write } from './assignment';
import { parseOr } from './code';
import type { Scan } from './scan';
import { spell } from './spelling';
import { visitArithmetic, visitParts, visitSubscripts, visitWord } from './words';

export const nameOf = ({ subject }: ParameterExpansion): string | undefined =>
  subject?.type === 'ParameterName' ? subject.name : undefined;

const countOf = ({ flags }: ParameterExpansion, letter: string): number =>
  flags.filter(({ name }) => name === letter).length;

/** `globs` is true where its result may generate filenames. */
export function visitParameter(scan: Scan, node: ParameterExpansion, globs: boolean): void {
  const { subject, operator, span } = node;
  const name = nameOf(node);
  if (name !== undefined) scan.parameter(span, name, 'read');
  if (subject?.type === 'NestedSubstitution')
    visitOperand(scan, node, [subject.part], globs && !subject.quoted);
  visitSubscripts(scan, name, node.subscripts);
  visitFlags(scan, node);
  visitPatternFlags(scan, node, globs);
  if (operator) visitOperator(scan, node, operator, globs);
  for (const modifier of node.modifiers) visitModifier(scan, node, modifier);
  if (name === 'mapfile' && scan.facts.has('loaded', 'zsh/mapfile')) scan.file(span, null, 'read');
}

/** The argument of `(l)`, `(r)`, `(I)`, and of a subscript's `(n)` and `(b)`, is expanded and then evaluated. */
export function visitFlagNumber(scan: Scan, { args: [text = ''], span }: Flag): void {
  const parts = parseOr(() => parseQuotedText(text));
  if (parts) scan.inside(span, () => visitArithmetic(scan, { parts, span }));
  else evaluateText(scan, span, text);
}

function visitFlags(scan: Scan, node: ParameterExpansion): void {
  const { span, flags, subject, operator } = node;
  if (countOf(node, 'e') > 0)
    scan.unknown(span, 're-evaluation', '(e) performs the substitutions inside the value');
  if (countOf(node, '%') > 1)
    scan.unknown(
      span,
      'prompt-expansion',
      '(%%) performs the substitutions inside the value, under PROMPT_SUBST',
    );
  if (countOf(node, 'P') > 0) {
    scan.parameter(span, null, 'read');
    if (operator?.type === 'Fallback' && operator.operator.endsWith('=')) scan.parameter(span, null, 'write');
    scan.unknown(span, 'indirection', '(P) takes the value as a name; one such as a[$(cmd)] would run cmd');
  }
  if (countOf(node, '#') > 0) {
    const isLiteral = !subject && operator?.type === 'Fallback';
    evaluate(scan, span, isLiteral ? operator.word : [{ ...node, flags: [], prefixes: [] }]);
  }
  for (const flag of flags) {
    if ('lrI'.includes(flag.name)) visitFlagNumber(scan, flag);
    const named = countOf(node, 'p') > 0 ? flag.args.filter((text) => /^\$\w+$/.test(text)) : [];
    for (const text of named) scan.parameter(flag.span, text.slice(1), 'read');
  }
}

/** `${~name}` makes the value a pattern, and `(~)` the strings of the flags after it. */
function visitPatternFlags(scan: Scan, node: ParameterExpansion, globs: boolean): void {
  const hasLiveString =
    countOf(node, '~') > 0 && node.flags.some(({ args }) => args.some((text) => text !== '|'));
  if (!hasLiveString && !node.prefixes.some(({ name }) => name === '~')) return;
  if (globs)
    scan.unknown(node.span, 'pattern', 'the value becomes a pattern; one such as *(e:cmd:) would run cmd');
  else scan.flag(node.span, 'pattern', 'the value becomes a pattern, here for matching only');
}

function visitOperator(scan: Scan, node: ParameterExpansion, operator: Operator, globs: boolean): void {
  const { span } = operator;
  switch (operator.type) {
    case 'Fallback':
      visitOperand(scan, node, operator.word, globs);
      if (operator.operator.endsWith('=')) visitDefault(scan, node, operator);
      break;
    case 'Removal':
      visitWord(scan, { parts: operator.pattern, span }, 'single');
      break;
    case 'Replacement':
      visitWord(scan, { parts: operator.pattern, span }, 'single');
      visitOperand(scan, node, operator.replacement, globs);
      break;
    case 'ArrayOperation':
      scan.parameter(span, operator.name, 'read');
      break;
    case 'Slice':
      for (const parts of [operator.offset, operator.length ?? []]) visitArithmetic(scan, { parts, span });
  }
}

/** Parentheses in it stay live, while the levels around may rewrite what is between them. */
function visitOperand(
  scan: Scan,
  { span }: ParameterExpansion,
  parts: readonly WordPart[],
  globs: boolean,
): void {
  if (globs && /[()]/.test(spell(parts).live))
    scan.unknown(
      span,
      'glob-qualifier',
      'parentheses inside the substitution may become glob qualifiers that run code',
    );
  if (spell(parts).live.includes('~['))
    scan.unknown(span, 'dynamic-directory', '~[name] calls the function zsh_directory_name');
  visitParts(scan, parts, globs);
}

function visitDefault(scan: Scan, node: ParameterExpansion, { word }: Fallback): void {
  const name = nameOf(node);
  if (name === undefined) return;
  const isArray = countOf(node, 'A') > 0;
  if (isArray) scan.facts.add('retyped', name);
  // zsh assigns by the name as text, so a subscript is expanded a second time.
  for (const { whole, span } of node.subscripts)
    if (spell(whole.parts).text.includes('$')) evaluate(scan, span, whole.parts, 'subscript');
  write(scan, node.span, name, {
    value: isArray ? 'array' : { parts: word },
    isPart: node.subscripts.length > 0,
  });
}

function visitModifier(
  scan: Scan,
  node: ParameterExpansion,
  { name, repeat, substitution, span }: Modifier,
): void {
  if (typeof repeat === 'string') evaluateText(scan, span, repeat);
  if (!substitution) return;
  const { text, holes } = spell(substitution.to);
  visitParts(scan, substitution.from);
  // A later `:&` takes up the replacement, wherever that stands.
  visitOperand(scan, node, substitution.to, true);
  if (/[$`]/.test(text) || (name === 'S' && holes.length > 0))
    scan.unknown(span, 're-evaluation', `:${name} may expand its replacement a second time`);
}
