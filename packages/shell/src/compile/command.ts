import { compileScalar } from '@zshkit/core/internal';
import type { Block, Command, If, Word } from '@zshkit/syntax';
import { compileConditional } from '../conditions/conditional';
import { compileAnonymousFunction, compileFunctionDefinition } from '../functions/compile';
import { compileRedirections } from '../io';
import { Jump, type Step } from '../shell';
import { compileArithmeticCommand } from './arithmetic';
import { compileCase } from './case';
import { type Context, inside, lineOf, NO_LINE } from './context';
import { checkFailure, Tolerate } from './failure';
import { compileListIn, compileTestedList } from './list';
import { compileArithmeticFor, compileFor, compileRepeat, compileWhile } from './loops';
import { compileSelect } from './select';
import { compileSimpleCommand } from './simple';
import { compileTime } from './time';
import { compileTry } from './try';

function compileIf(context: Context, node: If): Step {
  const { shell } = context;
  const branches = node.branches.map(({ condition, body }, at) => ({
    condition: compileTestedList(inside(context, at === 0 ? 'if' : 'elif'), condition),
    body: compileListIn(inside(context, at === 0 ? 'then' : 'elif-then'), body),
  }));
  const otherwise = node.otherwise && compileListIn(inside(context, 'else'), node.otherwise);
  return () => {
    const { tolerance } = shell;
    for (let at = 0, branch; (branch = branches[at]); at++) {
      shell.tolerance = Tolerate.both;
      const status = branch.condition();
      shell.tolerance = tolerance;
      if (shell.jump !== Jump.none) return status;
      if (status === 0) return branch.body();
    }
    return otherwise ? otherwise() : 0;
  };
}

function compileBlock(context: Context, node: Block): Step {
  const { runtime } = context.shell;
  const line = lineOf(context, node);
  const word = compileScalar(runtime, node.word.parts, 'none');
  const body = compileListIn(context, node.body);
  return () => {
    if (line !== NO_LINE) runtime.line = line;
    const meaning = runtime.features.reservedWords.get(node.keyword);
    if (meaning?.kind !== 'block') throw runtime.error(`${node.keyword}: its module is not loaded`);
    return meaning.run(runtime.zsh, word(), body);
  };
}

function compileBare(context: Context, node: Command): Step {
  switch (node.type) {
    case 'SimpleCommand':
      return compileSimpleCommand(context, node);
    case 'Subshell': {
      context.tally.commands++;
      const body = compileListIn(context, node.body);
      return () => context.shell.subshell(body);
    }
    case 'Group':
      return compileListIn(inside(context, 'cursh'), node.body);
    case 'Try':
      return compileTry(context, node);
    case 'If':
      return compileIf(context, node);
    case 'For':
      return compileFor(inside(context, 'for'), node);
    case 'ArithmeticFor':
      return compileArithmeticFor(inside(context, 'for'), node);
    case 'While':
      return compileWhile(inside(context, node.until ? 'until' : 'while'), node);
    case 'Repeat':
      return compileRepeat(inside(context, 'repeat'), node);
    case 'Case':
      return compileCase(inside(context, 'case'), node);
    case 'Select':
      return compileSelect(inside(context, 'select'), node);
    case 'FunctionDefinition':
      return compileFunctionDefinition(context, node);
    case 'AnonymousFunction':
      return compileAnonymousFunction(context, node);
    case 'ArithmeticCommand':
      return compileArithmeticCommand(context, node);
    case 'ConditionalCommand':
      return compileConditional(context, node);
    case 'Time':
      return compileTime(context, node);
    case 'Block':
      return compileBlock(context, node);
  }
}

/** Whether the failure of a command counts for ERR_EXIT. That of a construct does not: its commands have. */
export function isChecked({ type }: Command): boolean {
  return /^(Subshell|AnonymousFunction|Time|.*Command)$/.test(type);
}

function redirected(context: Context, node: Command, step: Step): Step {
  const { shell } = context;
  const line = lineOf(context, node);
  const redirect = compileRedirections(shell, node.redirections);
  const checked = isChecked(node);
  context.tally.commands++;
  return () => {
    if (line !== NO_LINE) shell.runtime.line = line;
    let result: number | undefined;
    const status = redirect(() => (result = step()));
    if (result === undefined && !checked) checkFailure(shell, (shell.runtime.status = status));
    return status;
  };
}

/** The text of the words that a command expands itself. */
function ownText(node: Command): string[] {
  const raw = (words: readonly Word[] = []): string[] => words.map((word) => word.raw);
  if (node.type === 'For' || node.type === 'Select') return raw(node.words);
  if (node.type === 'AnonymousFunction') return raw(node.args);
  if (node.type !== 'SimpleCommand') return [];
  return [...node.assignments, ...node.words].flatMap((word) => {
    if (word.type === 'Word') return word.raw;
    const { value } = word;
    if (value.type === 'Word') return value.raw;
    return value.elements.map((element) => (element.type === 'Word' ? element : element.value).raw);
  });
}

/** Frees the descriptors and files of a command's process substitutions when it ends. */
export function releasing({ shell: { io } }: Context, step: Step): Step {
  return () => {
    const { held } = io;
    try {
      return step();
    } finally {
      if (io.held > held) io.release(held);
    }
  };
}

export const mayHoldFiles = (text: string): boolean => /[<>=]\(/.test(text);

/** `print -P` or the flag `(%)`. */
const MAY_EXPAND_PROMPT = /^-\w*P|\$\{\([^)]*%|\bprint +-\w*P/;

/** Tells `%_` where the command stands. Other commands do so only when they are traced. */
function showingConstructs({ shell, constructs }: Context, step: Step): Step {
  return () => {
    shell.constructs = constructs;
    return step();
  };
}

export function compileCommandIn(context: Context, node: Command): Step {
  const bare = compileBare(context, node);
  const redirectsItself = node.type === 'SimpleCommand' || node.type === 'FunctionDefinition';
  const step = node.redirections.length === 0 || redirectsItself ? bare : redirected(context, node, bare);
  const texts = [...ownText(node), ...node.redirections.map(({ target }) => target.raw)];
  const placed = texts.some((text) => MAY_EXPAND_PROMPT.test(text)) ? showingConstructs(context, step) : step;
  return texts.some(mayHoldFiles) ? releasing(context, placed) : placed;
}
