import type { Span } from '../tree/span';
import { mistake } from './constants';
import { Lexer } from './lexer';
import { groupsRight, Level, precedences } from './precedence';
import type {
  Arithmetic,
  ArithmeticOptions,
  MathError,
  MathExpression,
  MathOperator,
  MathTarget,
} from './tree';

const MAX_DEPTH = 256;
const EXCERPT = 10;

const isTarget = (node: MathExpression): node is MathTarget =>
  node.type === 'MathAssignment' ||
  (node.type === 'MathParameter' && !node.code && !'?$#'.includes(node.name));

const after = (error: MathError, ...before: MathExpression[]): MathError => ({ ...error, before });

/** A precedence-climbing parser. A mistake is returned, not thrown, and gathers what zsh would have evaluated. */
class Parser {
  private readonly lexer: Lexer;
  private readonly levels: ReadonlyMap<string, number>;

  constructor(
    private readonly text: string,
    from: number,
    options: ArithmeticOptions,
    private depth: number,
  ) {
    this.levels = precedences(options.cPrecedences ?? false);
    this.lexer = new Lexer(text, from, options, (start, end) =>
      new Parser(text.slice(0, end), start, options, this.depth + 1).parseArguments(),
    );
  }

  parse(): Arithmetic {
    const { lexer } = this;
    lexer.advance(true);
    const body = this.expectEnd(this.atEnd() ? undefined : this.expression(Level.comma));
    const { format, inputBase } = lexer;
    return { type: 'Arithmetic', body, format, inputBase, span: { start: 0, end: this.text.length } };
  }

  private parseArguments(): MathExpression[] {
    const { lexer } = this;
    if (this.depth > MAX_DEPTH) return [this.error('stack overflow')];
    const args: MathExpression[] = [];
    lexer.advance(true);
    while (lexer.start < this.text.length) {
      const argument = this.expression(Level.assignment);
      if (lexer.operator !== ',' || argument.type === 'MathError')
        return [...args, this.expectEnd(argument) ?? argument];
      args.push(argument);
      lexer.advance(true);
    }
    return args;
  }

  private spanFrom(start: number): Span {
    return { start, end: this.lexer.previousEnd };
  }

  private atEnd(): boolean {
    return this.lexer.operator === '' && !this.lexer.operand;
  }

  private expectEnd(node: MathExpression | undefined): MathExpression | undefined {
    const [junk] = this.text.slice(this.lexer.start, this.lexer.start + 2);
    if (junk === undefined || node?.type === 'MathError') return node;
    const error = this.bad(junk === ')' ? "unexpected ')'" : `invalid character: ${junk}`);
    return node ? after(error, node) : error;
  }

  private error(message: string): MathError {
    return mistake(message, this.lexer.start, this.lexer.end);
  }

  private bad(problem: string): MathError {
    return this.error(`bad math expression: ${problem}`);
  }

  private expected(what: 'operand' | 'operator'): MathError {
    const rest = this.text.slice(this.lexer.previousEnd).replace(/^[ \t\n]+/, '');
    if (rest === '') return this.bad(`${what} expected at end of string`);
    const characters = Array.from(rest.slice(0, 2 * EXCERPT + 1));
    const excerpt = characters.slice(0, EXCERPT).join('') + (characters.length > EXCERPT ? '...' : '');
    return this.bad(`${what} expected at \`${excerpt}'`);
  }

  /** Parses from the current token, and stops at an operator that is looser than `floor`. */
  private expression(floor: number): MathExpression {
    if (++this.depth > MAX_DEPTH) return this.error('stack overflow');
    const { start } = this.lexer;
    let node = this.operand();
    while (node.type !== 'MathError') {
      const level = this.levels.get(this.lexer.operator);
      if (level === undefined || level < floor) break;
      node = this.operation(node, start, level);
    }
    this.depth--;
    return node;
  }

  /** Passes an operator, and parses what follows it. */
  private following(floor: number): MathExpression {
    this.lexer.advance(true);
    return this.expression(floor);
  }

  /** Passes the last token of `node`. If no operator comes next, zsh has evaluated only `done`. */
  private close(node: MathExpression, done = node): MathExpression {
    const { lexer } = this;
    lexer.advance(false);
    const { operand, operator } = lexer;
    if (operand?.type === 'MathError') return after(operand, done);
    const error = operand || /^[(!~]$/.test(operator) ? this.expected('operator') : undefined;
    if (!error) return node;
    return operand?.type === 'MathCall' ? after(error, done, operand) : after(error, done);
  }

  private operand(): MathExpression {
    const { operand, operator, start } = this.lexer;
    if (operand) return operand.type === 'MathError' ? operand : this.close(operand);
    if (operator === '(') return this.group();
    if (!/^(\+\+?|--?|[!~])$/.test(operator)) return this.expected('operand');
    const inner = this.following(Level.unary);
    if (inner.type === 'MathError') return inner;
    const span = this.spanFrom(start);
    if (operator === '++' || operator === '--') return this.update(inner, operator, true, span);
    return { type: 'MathUnary', operator: operator as '+' | '-' | '!' | '~', operand: inner, span };
  }

  private group(): MathExpression {
    const { lexer } = this;
    const { start } = lexer;
    lexer.advance(true);
    if (this.atEnd()) return this.bad("')' expected");
    const inner = this.expression(Level.comma);
    if (inner.type === 'MathError') return inner;
    if (lexer.operator !== ')') return after(this.bad("')' expected"), inner);
    const isLeaf = !('operator' in inner || 'test' in inner);
    // A leaf keeps the span of its own text; any other node takes in its parentheses.
    return this.close(isLeaf ? inner : { ...inner, span: { start, end: lexer.end } });
  }

  private update(target: MathExpression, operator: '++' | '--', prefix: boolean, span: Span): MathExpression {
    if (!isTarget(target)) return after(this.bad('lvalue required'), target);
    const { format, inputBase } = this.lexer;
    return { type: 'MathUpdate', operator, prefix, target, format, inputBase, span };
  }

  private operation(left: MathExpression, start: number, level: number): MathExpression {
    const { operator } = this.lexer;
    if (operator === '?') return this.conditional(left, start);
    if (operator === '++' || operator === '--') {
      const closed = this.close(left);
      return closed.type === 'MathError' ? closed : this.update(left, operator, false, this.spanFrom(start));
    }
    const right = this.following(groupsRight(operator, level) ? level : level + 1);
    const span = this.spanFrom(start);
    if (right.type === 'MathError') {
      const logical = operator.slice(0, 2);
      if (logical !== '&&' && logical !== '||') return after(right, left, right);
      return after(right, { type: 'MathBinary', operator: logical, left, right, span });
    }
    if (operator === ':') return after(this.bad("':' without '?'"), left, right);
    // zsh computes `^^=` as `^^`, and stores nothing.
    if (operator === '^^=') return { type: 'MathBinary', operator: '^^', left, right, span };
    if (level === Level.assignment) return this.assignment(left, operator, right, span);
    return { type: 'MathBinary', operator: operator as MathOperator, left, right, span };
  }

  private assignment(
    target: MathExpression,
    sign: string,
    value: MathExpression,
    span: Span,
  ): MathExpression {
    const operator = sign === '=' ? undefined : (sign.slice(0, -1) as MathOperator);
    const { format, inputBase } = this.lexer;
    if (isTarget(target)) return { type: 'MathAssignment', operator, target, value, format, inputBase, span };
    const error = this.bad('lvalue required');
    if (!operator)
      return after(error, { type: 'MathBinary', operator: ',', left: target, right: value, span });
    return after(error, { type: 'MathBinary', operator, left: target, right: value, span });
  }

  private conditional(test: MathExpression, start: number): MathExpression {
    const consequent = this.following(Level.conditional);
    let alternate = consequent;
    if (consequent.type !== 'MathError')
      alternate = this.lexer.operator === ':' ? this.following(Level.conditional) : this.bad("':' expected");
    const span = this.spanFrom(start);
    if (alternate.type !== 'MathError') return { type: 'MathConditional', test, consequent, alternate, span };
    const unreached = alternate === consequent ? after(alternate) : alternate;
    return after(alternate, { type: 'MathConditional', test, consequent, alternate: unreached, span });
  }
}

/** Parses an arithmetic expression whose substitutions have been made. It never throws: see `MathError`. */
export function parseArithmetic(text: string, options: ArithmeticOptions = {}): Arithmetic {
  return new Parser(text, 0, options, 0).parse();
}
