import type { Case, CaseBranch, Command, If, List, Pipeline, SimpleCommand, Sublist, Word } from '../tree';
import { conditionText, wordsText, wordText, writeRedirection } from './words';
import type { Writer } from './writer';

export function writeList(out: Writer, { sublists }: List): void {
  sublists.forEach((sublist, index) => {
    if (index > 0) out.newline(sublists[index - 1]?.terminator === ';' ? '; ' : ' ');
    writeSublist(out, sublist);
  });
}

export function writeSublist(out: Writer, { pipelines, operators, terminator }: Sublist): void {
  pipelines.forEach((pipeline, index) => {
    if (index > 0) out.write(` ${operators[index - 1] ?? ''} `);
    writePipeline(out, pipeline);
  });
  if (terminator !== ';') out.write(` ${terminator}`);
}

export function writePipeline(out: Writer, { negated, coproc, commands, operators }: Pipeline): void {
  if (negated || coproc) out.write((negated ? '!' : 'coproc') + (commands.length > 0 ? ' ' : ''));
  commands.forEach((command, index) => {
    if (index > 0) out.write(operators[index - 1] === '|&' ? ' 2>&1 | ' : ' | ');
    writeCommand(out, command);
  });
}

export function writeCommand(out: Writer, command: Command): void {
  writeBare(out, command);
  for (const redirection of command.redirections) {
    out.write(' ');
    writeRedirection(out, redirection);
  }
}

function writeBare(out: Writer, node: Command): void {
  switch (node.type) {
    case 'SimpleCommand':
      out.write(simpleText(node));
      break;
    case 'Subshell':
      writeBlock(out, '(', node.body, ')');
      break;
    case 'Group':
      writeBlock(out, '{', node.body, '}');
      break;
    case 'Try':
      writeBlock(out, '{', node.body, '}');
      writeBlock(out, ' always {', node.always, '}');
      break;
    case 'Block':
      writeBlock(out, `${node.keyword} ${node.word.raw} {`, node.body, '}');
      break;
    case 'If':
      writeIf(out, node);
      break;
    case 'Case':
      writeCase(out, node);
      break;
    case 'FunctionDefinition':
      writeFunction(out, node.names, node.body);
      break;
    case 'AnonymousFunction':
      writeFunction(out, [], node.body);
      if (node.args.length > 0) out.write(` ${wordsText(node.args)}`);
      break;
    case 'ArithmeticCommand':
      out.write(`((${node.expression.raw}))`);
      break;
    case 'ConditionalCommand':
      out.write(`[[ ${conditionText(node.condition)} ]]`);
      break;
    case 'Time':
      writeTime(out, node.pipeline);
      break;
    default:
      writeLoop(out, node);
  }
}

/** zsh leaves a blank after each assignment in front, and after a declaration that has any. */
function simpleText({ assignments, words }: SimpleCommand): string {
  const before = assignments.map((assignment) => `${wordText(assignment)} `).join('');
  return before + wordsText(words) + (words.some((word) => word.type === 'Assignment') ? ' ' : '');
}

/** `open`, the list on lines of its own, and `close`. On one line a bracket needs no `;` after it. */
function writeBlock(out: Writer, open: string, body: List, close?: string): void {
  out.write(open);
  out.indented(() => {
    out.newline(/[({]$/.test(open) ? ' ' : '; ');
    writeList(out, body);
  });
  out.newline();
  if (close) out.write(close);
}

function writeHead(out: Writer, keyword: string, condition: List): void {
  out.write(`${keyword} `);
  out.indented(() => {
    writeList(out, condition);
  });
  out.newline();
}

function writeIf(out: Writer, { branches, otherwise }: If): void {
  branches.forEach(({ condition, body }, index) => {
    writeHead(out, index === 0 ? 'if' : 'elif', condition);
    writeBlock(out, 'then', body);
  });
  if (otherwise) writeBlock(out, 'else', otherwise);
  out.write('fi');
}

function writeLoop(
  out: Writer,
  node: Extract<Command, { type: 'For' | 'ArithmeticFor' | 'While' | 'Repeat' | 'Select' }>,
): void {
  if (node.type === 'While') writeHead(out, node.until ? 'until' : 'while', node.condition);
  else if (node.type === 'ArithmeticFor')
    out.write(`for ((${node.init.raw}; ${node.condition.raw}; ${node.step.raw})) `);
  else {
    if (node.type === 'Repeat') out.write(`repeat ${node.count.raw}`);
    else out.write(node.type === 'For' ? `for ${node.names.join(' ')}` : `select ${node.name}`);
    if (node.type !== 'Repeat' && node.words) out.write(` in ${wordsText(node.words)}`);
    out.newline();
  }
  if (node.type !== 'Select') {
    writeBlock(out, 'do', node.body, 'done');
    return;
  }
  // zsh does not indent the first line of this body.
  out.write('do');
  out.newline();
  out.indented(() => {
    writeList(out, node.body);
  });
  out.newline();
  out.write('done');
}

function writeCase(out: Writer, { subject, branches }: Case): void {
  out.write(`case ${subject.raw} in`);
  out.indented(() => {
    for (const branch of branches) writeBranch(out, branch);
  });
  out.newline(' ');
  out.write('esac');
}

function writeBranch(out: Writer, { patterns, grouped, body, terminator }: CaseBranch): void {
  out.newline(' ');
  out.write(`(${patterns.map(wordText).join(grouped ? '|' : ' | ')}) `);
  out.indented(() => {
    writeList(out, body);
  });
  out.write(` ${terminator}`);
}

function writeFunction(out: Writer, names: readonly Word[], body: List): void {
  const head =
    names.length > 1
      ? `function ${wordsText(names)} {`
      : `${wordsText(names)}${names.length > 0 ? ' ' : ''}() {`;
  if (out.multiline) writeBlock(out, head, body, '}');
  else out.write(`${head} ... }`);
}

function writeTime(out: Writer, pipeline: Pipeline | undefined): void {
  out.write(pipeline ? 'time ' : 'time');
  out.indented(() => {
    if (pipeline) writePipeline(out, pipeline);
  });
}
