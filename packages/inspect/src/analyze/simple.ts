import type { Assignment, SimpleCommand, Span } from '@zshkit/syntax';
import { type Argument, argumentOf, singleArgumentOf } from './argument';
import { visitAssignment } from './assignment';
import { isBuiltin, visitBuiltin } from './builtins';
import { visitDeclaration } from './builtins/declarations';
import type { Scan } from './scan';
import { visitWord } from './words';

/** A command, after its precommand modifiers. */
interface Call {
  readonly args: Argument[];
  /** What `builtin` or `command` restricts it to. */
  only?: 'builtin' | 'external';
  isExec?: boolean;
}

export function visitSimpleCommand(scan: Scan, node: SimpleCommand): void {
  const { assignments, words } = node;
  for (const assignment of assignments) {
    visitAssignment(scan, assignment);
    if (words.length === 0 && isWhole(assignment)) scan.sure.add('assigned', assignment.name.raw);
  }
  const isPlain = words[0]?.type === 'Word' && words[0].raw === 'noglob' && !node.declaration;
  const operands = words.map((word) => {
    if (word.type === 'Assignment') return word;
    visitWord(scan, word, 'words');
    return isPlain && !word.raw.includes('{') ? singleArgumentOf(scan, word) : argumentOf(scan, word);
  });
  const args = operands.filter((operand) => 'count' in operand);
  const [head] = args;
  if (node.declaration && head?.text !== undefined) {
    scan.command(
      node.span,
      head.text,
      'builtin',
      operands.slice(1).map((one) => ('count' in one ? (one.text ?? null) : null)),
    );
    // Assignments before it may be what it declares, and they do not last.
    const visit = (): void => visitDeclaration(scan, head.text ?? '', operands.slice(1), node.span);
    if (assignments.length > 0) scan.sure.perhaps(visit);
    else visit();
    return;
  }
  if (head?.text === 'private' && words.some((word) => word.type === 'Word' && word.raw.includes('=(')))
    scan.unknown(
      node.span,
      'unreadable',
      'how this array is read depends on whether zsh/param/private is loaded',
    );
  const call = withoutModifiers(args);
  if (call?.args.length === 0 && !call.isExec) visitNullCommand(scan, node);
  else if (call) visitCall(scan, node.span, call);
}

const isWhole = ({ subscript, append }: Assignment): boolean => !subscript && !append;

function visitNullCommand(scan: Scan, { redirections, assignments, span }: SimpleCommand): void {
  if (redirections.length === 0 || assignments.length > 0) return;
  scan.command(
    span,
    redirections.length === 1 && redirections[0]?.operator === '<' ? 'more' : 'cat',
    'external',
  );
}

/** Gives nothing for `command -v`, which runs nothing. */
function withoutModifiers(words: readonly Argument[]): Call | undefined {
  const call: Call = { args: [...words] };
  const { args } = call;
  while (call.only !== 'external' && /^(?:-|builtin|command|exec|noglob)$/.test(args[0]?.text ?? '')) {
    const modifier = args.shift()?.text;
    if (modifier === 'builtin') call.only = 'builtin';
    if (modifier === 'exec') {
      call.isExec = true;
      skipExecOptions(args);
    }
    if (modifier !== 'command') continue;
    call.only = 'external';
    while (/^-[pvV]+$/.test(args[0]?.text ?? '')) if (/v/i.test(args.shift()?.text ?? '')) return undefined;
    if (args[0]?.text === '--') args.shift();
  }
  return call;
}

function skipExecOptions(args: Argument[]): void {
  while (/^-./.test(args[0]?.text ?? '')) {
    const option = args.shift()?.text ?? '';
    if (option === '--') return;
    if (/^-[cl]*a$/.test(option) && args[0]?.count === 'one') args.shift();
  }
}

function visitCall(scan: Scan, span: Span, { args: [head, ...args], only }: Call): void {
  if (!head) return;
  const name = head.text;
  const texts = args.map(({ text }) => text ?? null);
  if (name === undefined) {
    scan.flag(head.span, 'command-name', 'the name of the command is not fixed');
    scan.command(span, null, 'unknown', texts);
    return;
  }
  const mayBeOwn = only !== 'external';
  // `trap` removes the function that handles the same signal.
  const isFunction =
    !only && !name.startsWith('TRAP') && scan.sure.has('function', name) && !scan.facts.has('removed', name);
  const kind = isFunction
    ? 'function'
    : mayBeOwn && (only === 'builtin' || isBuiltin(name))
      ? 'builtin'
      : 'external';
  scan.command(span, name, kind, texts);
  // The one alias of a fresh shell that leads to a program.
  if (name === 'run-help') scan.command(span, 'man', 'external', texts);
  if (mayBeOwn) visitBuiltin(scan, name, args, span);
}
