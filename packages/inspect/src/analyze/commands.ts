import type {
  ArithmeticFor,
  Command,
  Condition,
  For,
  FunctionDefinition,
  List,
  Pipeline,
  Select,
  Word,
} from '@zshkit/syntax';
import { argumentOf, mayBeArray, singleArgumentOf } from './argument';
import { assignedBy, evaluate, isNumber } from './arithmetic';
import { visitName, write } from './assignment';
import { isDeclaration } from './builtins/declarations';
import { ANY } from './facts';
import { nameOf } from './parameter';
import { visitRedirection } from './redirection';
import type { Scan } from './scan';
import { visitSimpleCommand } from './simple';
import { spell } from './spelling';
import { visitArithmetic, visitWord } from './words';

export function visitList(scan: Scan, { sublists }: List): void {
  for (const { pipelines, terminator } of sublists) {
    pipelines.forEach((pipeline, at) => {
      const isSure = at === 0 && terminator === ';' && pipeline.commands.length === 1 && !pipeline.coproc;
      if (isSure && pipeline.commands[0]) visitCommand(scan, pipeline.commands[0]);
      else visitPipeline(scan, pipeline);
    });
  }
}

function visitPipeline(scan: Scan, { commands }: Pipeline): void {
  for (const command of commands) scan.sure.perhaps(() => visitCommand(scan, command));
}

function visitBodies(scan: Scan, ...bodies: (List | undefined)[]): void {
  for (const body of bodies) if (body) scan.sure.perhaps(() => visitList(scan, body));
}

function visitWords(scan: Scan, words: readonly Word[] = []): void {
  for (const word of words) visitWord(scan, word, 'words');
}

function visitCommand(scan: Scan, node: Command): void {
  if (node.type === 'FunctionDefinition') {
    visitDefinition(scan, node);
    return;
  }
  for (const redirection of node.redirections) visitRedirection(scan, redirection);
  // A redirection that fails skips the command.
  if (node.type === 'SimpleCommand' && node.redirections.length === 0) visitSimpleCommand(scan, node);
  else scan.sure.perhaps(() => visitContent(scan, node));
}

function visitContent(scan: Scan, node: Exclude<Command, FunctionDefinition>): void {
  switch (node.type) {
    case 'SimpleCommand':
      visitSimpleCommand(scan, node);
      break;
    case 'Subshell':
    case 'Group':
    case 'Block':
      visitList(scan, node.body);
      break;
    case 'Try':
      visitBodies(scan, node.body, node.always);
      break;
    case 'If':
      for (const { condition, body } of node.branches) visitBodies(scan, condition, body);
      visitBodies(scan, node.otherwise);
      break;
    case 'While':
      visitBodies(scan, node.condition, node.body);
      break;
    case 'For':
    case 'Select':
      visitLoop(scan, node);
      break;
    case 'ArithmeticFor':
      visitArithmeticFor(scan, node);
      break;
    case 'Repeat':
      visitArithmetic(scan, node.count);
      visitList(scan, node.body);
      break;
    case 'Case':
      for (const word of [node.subject, ...node.branches.flatMap(({ patterns }) => patterns)])
        visitWord(scan, word, 'single');
      for (const { body } of node.branches) visitBodies(scan, body);
      break;
    case 'AnonymousFunction':
      visitWords(scan, node.args);
      scan.later(true, () => visitList(scan, node.body));
      break;
    case 'ArithmeticCommand':
      visitArithmetic(scan, node.expression);
      break;
    case 'ConditionalCommand':
      visitCondition(scan, node.condition);
      break;
    case 'Time':
      if (node.pipeline) visitPipeline(scan, node.pipeline);
  }
}

/** Every body counts as run, so hooks, traps and handlers need no list of their names. */
function visitDefinition(scan: Scan, { names, body, redirections }: FunctionDefinition): void {
  visitWords(scan, names);
  for (const { text } of names.map((name) => argumentOf(scan, name))) {
    if (text !== undefined) scan.sure.add('function', text);
    if (text === undefined || text === 'TRAPDEBUG' || isDeclaration(text)) distrustDefinitions(scan);
  }
  scan.later(true, () => {
    for (const redirection of redirections) visitRedirection(scan, redirection);
    visitList(scan, body);
  });
}

/** For where a function may stand in for `local` and its kin, or a DEBUG trap may skip any command. */
export function distrustDefinitions({ facts }: Scan): void {
  facts.add('removed', ANY);
  facts.add('text', ANY);
  facts.add('retyped', ANY);
}

const RANGE = /^\{(?:-?\d+|\0)\.\.(?:-?\d+|\0)(?:\.\.-?[1-9]\d*)?\}$/;

function makesNumbers(scan: Scan, { parts }: Word): boolean {
  const { live, holes } = spell(parts);
  return RANGE.test(live) ? holes.every((hole) => isNumber(scan, [hole])) : isNumber(scan, parts);
}

function visitLoop(scan: Scan, node: For | Select): void {
  const { words, body, span } = node;
  const names = node.type === 'For' ? node.names : [node.name];
  const isNumeric = words?.every((word) => makesNumbers(scan, word)) ?? false;
  const head = { start: span.start, end: words?.at(-1)?.span.end ?? body.span.start };
  visitWords(scan, words);
  if (!words) scan.parameter(head, '@', 'read');
  if (words?.length === 1 && words[0]) noteLoneScalar(scan, words[0]);
  for (const name of names) {
    write(scan, head, name, { value: isNumeric ? 'number' : 'text', isCasual: true });
    scan.sure.add('assigned', name);
  }
  visitList(scan, body);
}

function noteLoneScalar(scan: Scan, { parts: [part, ...rest], span }: Word): void {
  if (part?.type !== 'ParameterExpansion' || rest.length + part.flags.length + part.prefixes.length > 0)
    return;
  const name = nameOf(part);
  if (name === undefined || part.operator || part.subscripts.length > 0 || mayBeArray(scan, name)) return;
  const message = `zsh does not split $${name}, so for a scalar the loop runs once; use \${=${name}} or an array`;
  scan.note(span, 'loop-over-scalar', message);
}

function visitArithmeticFor(scan: Scan, { init, condition, step, body }: ArithmeticFor): void {
  visitArithmetic(scan, init);
  for (const name of assignedBy(init.parts)) scan.sure.add('assigned', name);
  visitArithmetic(scan, condition);
  visitArithmetic(scan, step);
  visitList(scan, body);
}

const EVALUATING = /^-(?:eq|ne|lt|gt|le|ge|t)$/;

function visitCondition(scan: Scan, node: Condition): void {
  if (node.type !== 'Test') {
    for (const operand of node.type === 'Negation' ? [node.operand] : node.operands)
      visitCondition(scan, operand);
    return;
  }
  const { operator, operands, span } = node;
  if (/[$`]/.test(operator)) scan.unknown(span, 'unreadable', 'the operator of the condition is not fixed');
  for (const operand of operands) {
    visitWord(scan, operand, 'condition');
    if (EVALUATING.test(operator)) evaluate(scan, operand.span, operand.parts);
    if (operator !== '-v') continue;
    const name = visitName(scan, singleArgumentOf(scan, operand), 'read');
    if (name !== undefined) scan.parameter(operand.span, name, 'read');
  }
}
