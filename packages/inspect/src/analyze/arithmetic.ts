// Arithmetic evaluates the text of each parameter that it meets, and a subscript in that text can hold `$(...)`.
// So an expression is harmless only if all that it reads is known to be a number.
import {
  type MathExpression,
  type MathParameter,
  type ParameterExpansion,
  parseArithmetic,
  type Span,
  type WordPart,
} from '@zshkit/syntax';
import type { Argument } from './argument';
import { isAssociation, write } from './assignment';
import type { Scan } from './scan';
import { changesUnseen, INTEGERS } from './specials';
import { HOLE, spell } from './spelling';

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|0x[\da-f]+)?$/i;
const DEEPEST = 16;

type Kind = 'arithmetic' | 'subscript';

function holdsNumber({ facts, sure }: Scan, name: string): boolean {
  if (INTEGERS.has(name)) return !facts.has('text', name);
  return sure.has('assigned', name) && !changesUnseen(name) && !facts.has('text', name);
}

function givesNumber(scan: Scan, node: ParameterExpansion): boolean {
  const { subject, flags, prefixes, subscripts, operator, modifiers } = node;
  if (!flags.every(({ name }) => 'cwWm'.includes(name))) return false;
  if (prefixes.some(({ name }) => name === '#')) return true;
  if (modifiers.length > 0) return false;
  if (prefixes.some(({ name }) => name === '+')) return !operator;
  if (operator && !(operator.type === 'Fallback' && isNumber(scan, operator.word))) return false;
  return (
    subject?.type === 'ParameterName' &&
    subscripts.length + prefixes.length === 0 &&
    holdsNumber(scan, subject.name)
  );
}

/** Whether the parts make a number, or nothing. In a base above ten, a bare number can spell a name. */
export function isNumber(scan: Scan, parts: readonly WordPart[]): boolean {
  const { text, holes } = spell(parts);
  const [hole] = holes;
  if (!hole) return NUMBER.test(text);
  if (text !== HOLE && text !== `-${HOLE}`) return false;
  if (hole.type === 'ArithmeticExpansion') return !/\[\s*#/.test(spell(hole.parts).text);
  return hole.type === 'ParameterExpansion' && givesNumber(scan, hole);
}

/** One expression, whose findings all have its span. */
class Evaluation {
  /** What it reads that may be more than a number. */
  readonly doubts = new Set<string>();
  private depth = 0;

  constructor(
    private readonly scan: Scan,
    private readonly span: Span,
  ) {}

  visitText(text: string): void {
    if (/[$`]/.test(text.replace(/\$(?![\w({['"#=~^+])/g, '')) || this.depth === DEEPEST) {
      this.doubts.add('text that is expanded again');
      return;
    }
    const { body, format } = parseArithmetic(text, { placeholders: true });
    this.depth++;
    // A list, and no recursion, since a long sum is a deep tree.
    for (const pending = body ? [body] : []; pending.length > 0;) {
      const node = pending.pop();
      if (node) for (const child of this.visit(node, text, format === undefined)) pending.push(child);
    }
    this.depth--;
  }

  /** Returns the expressions inside it. */
  private visit(node: MathExpression, text: string, isDecimal: boolean): readonly MathExpression[] {
    switch (node.type) {
      case 'MathParameter':
        this.read(node);
        return [];
      case 'MathUpdate':
      case 'MathAssignment': {
        const { target, operator } = node;
        if (target.type === 'MathParameter') this.assign(target, isDecimal);
        const reads = operator !== undefined || target.type !== 'MathParameter';
        return [...(reads ? [target] : []), ...('value' in node ? [node.value] : [])];
      }
      case 'MathCall':
        // rand48 takes the name of a parameter.
        if (node.name === 'rand48' ? node.text !== '' : node.args.length === 0 && node.text.trim() !== '')
          this.doubts.add(`the argument of ${node.name}`);
        return node.args;
      case 'MathUnary':
        return [node.operand];
      case 'MathBinary':
        return [node.right, node.left];
      case 'MathConditional':
        return [node.alternate, node.consequent, node.test];
      case 'MathError':
        if (/[\p{L}_\0]/u.test(text)) this.doubts.add('an expression that cannot be read');
        return [];
      default:
        return [];
    }
  }

  private read(node: MathParameter): void {
    this.scan.parameter(this.span, node.name, 'read');
    this.visitSubscript(node);
    if (!node.code && (node.subscript !== undefined || !holdsNumber(this.scan, node.name)))
      this.doubts.add(node.name);
  }

  private assign(node: MathParameter, isDecimal: boolean): void {
    const isPart = node.subscript !== undefined;
    this.visitSubscript(node);
    if (!isPart) this.scan.facts.add('number', node.name);
    write(this.scan, this.span, node.name, { value: isDecimal && !isPart ? 'number' : 'evaluated', isPart });
  }

  private visitSubscript({ name, subscript }: MathParameter): void {
    if (subscript === undefined) return;
    if (!isAssociation(this.scan, name) || /[$`([]/.test(subscript)) this.visitText(subscript);
  }
}

function report(scan: Scan, span: Span, kind: Kind, doubts: Iterable<string>): void {
  const what = [...doubts].join(', ');
  const where = kind === 'subscript' ? 'the subscript' : 'arithmetic';
  if (what !== '')
    scan.unknown(span, kind, `${where} evaluates ${what}; a value such as a[$(cmd)] would run cmd`);
}

const describe = (part: WordPart): string =>
  part.type === 'ParameterExpansion'
    ? part.raw
    : part.type === 'CommandSubstitution'
      ? "a command's output"
      : 'substituted text';

/** Evaluates what the parts expand to. Their own substitutions are the caller's to visit. */
export function evaluate(
  scan: Scan,
  span: Span,
  parts: readonly WordPart[],
  kind: Kind = 'arithmetic',
): void {
  const { text, holes } = spell(parts);
  const doubts = holes.filter((hole) => !isNumber(scan, [hole])).map(describe);
  const evaluation = new Evaluation(scan, span);
  evaluation.visitText(text);
  if (doubts.length > 0) evaluation.doubts.delete('an expression that cannot be read');
  report(scan, span, kind, new Set([...doubts, ...evaluation.doubts]));
}

export function evaluateText(scan: Scan, span: Span, text: string, kind?: Kind): void {
  evaluate(scan, span, [{ type: 'Quoted', style: 'single', text, span }], kind);
}

export function evaluateArgument(scan: Scan, { span, parts }: Pick<Argument, 'span' | 'parts'>): void {
  if (parts) evaluate(scan, span, parts);
  else report(scan, span, 'arithmetic', ['text that is not fixed']);
}

/** The names to which the expression is sure to give a value, if it does not fail. */
export function assignedBy(parts: readonly WordPart[]): string[] {
  const names: string[] = [];
  for (let node = parseArithmetic(spell(parts).text, { placeholders: true }).body; node;) {
    const list = node.type === 'MathBinary' && node.operator === ',' ? node : undefined;
    const last = list?.right ?? node;
    if (
      last.type === 'MathAssignment' &&
      last.target.type === 'MathParameter' &&
      last.target.subscript === undefined
    )
      names.push(last.target.name);
    node = list?.left;
  }
  return names;
}
