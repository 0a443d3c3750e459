import { type Builtin, compileWords, constantText, lazy } from '@zshkit/core/internal';
import type { SimpleCommand, Word } from '@zshkit/syntax';
import { compileDeclaration } from '../builtins/parameters';
import { callFunction } from '../functions/call';
import { runExternal } from '../process';
import type { Step } from '../shell';
import { Assignments } from './assignment';
import { type Context, lineOf, NO_LINE } from './context';
import { failWords } from './failure';
import { GeneralCommand } from './general';
import { CallSite, isPermitted, runBuiltin } from './lookup';
import { PRECOMMAND_MODIFIERS } from './modifiers';
import { kindOfBuiltin, Surroundings } from './surroundings';

function constantName(word: Word): string | undefined {
  return word.raw === '[' ? '[' : constantText(word.parts);
}

function constantWords(words: readonly Word[]): string[] | undefined {
  const texts = words.map((word) => constantText(word.parts));
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

const isBare = (node: SimpleCommand): boolean =>
  node.assignments.length === 0 && node.redirections.length === 0;

/** Its status is that of its last command substitution. */
function compileBareAssignments(context: Context, node: SimpleCommand): Step {
  const { shell, constructs } = context;
  const { runtime, io } = shell;
  const line = lineOf(context, node);
  const { params } = runtime;
  const assignments = new Assignments(shell, node.assignments);
  return () => {
    if (line !== NO_LINE) runtime.line = line;
    if (runtime.options.xtrace) shell.constructs = constructs;
    const { substitutions } = io;
    const { refusals } = params;
    assignments.run();
    shell.lastArgument = '';
    if (params.refusals !== refusals) return 1;
    return io.substitutions === substitutions ? 0 : runtime.status;
  };
}

/** The usual shape: a name and arguments. Only a builtin may have assignments or redirections around it here. */
function compilePlainCommand(context: Context, node: SimpleCommand, name: string, words: Word[]): Step {
  const { shell } = context;
  const { runtime } = shell;
  const line = lineOf(context, node);
  const expand = compileWords(runtime, words);
  const site = new CallSite(shell, () => constantWords(words));
  const surroundings = isBare(node) ? undefined : new Surroundings(context, node);
  const general = lazy(() => new GeneralCommand(context, node, surroundings));
  const surrounded = (body: Step): number => surroundings?.around(body, kindOfBuiltin(shell, name)) ?? body();
  const callSurrounded = (builtin: Builtin, args: string[]): number =>
    surrounded(() => runBuiltin(shell, name, builtin, args, site.takeOptions(builtin, args)));
  const lastWord = constantWords(words.slice(-1))?.[0] ?? name;
  return () => {
    if (line !== NO_LINE) runtime.line = line;
    site.resolve(name);
    const { function: definition, builtin, folded } = site;
    if (runtime.options.xtrace || site.assigns || (surroundings && (definition || !builtin)))
      return general().run();
    if (folded) {
      shell.lastArgument = lastWord;
      return surrounded(folded);
    }
    let args: string[];
    try {
      args = expand();
    } catch (error) {
      return failWords(shell, error, !definition && !builtin);
    }
    shell.lastArgument = args.length > 0 ? (args[args.length - 1] ?? '') : name;
    if (definition) return callFunction(shell, definition, args);
    if (!builtin) return runExternal(shell, [name, ...args], { node });
    return surroundings
      ? callSurrounded(builtin, args)
      : runBuiltin(shell, name, builtin, args, site.takeOptions(builtin, args));
  };
}

/** `typeset` and its kin as reserved words, whose arguments may be assignments. */
function compileDeclarationCommand(context: Context, node: SimpleCommand, name: string): Step {
  const { shell, constructs } = context;
  const { runtime, io } = shell;
  const line = lineOf(context, node);
  const declare = compileDeclaration(shell, node);
  const surroundings = isBare(node) ? undefined : new Surroundings(context, node);
  return () => {
    if (line !== NO_LINE) runtime.line = line;
    if (runtime.options.xtrace) shell.constructs = constructs;
    const status = surroundings ? surroundings.around(declare, kindOfBuiltin(shell, name)) : declare();
    return io.writeFailure ? io.reportWriteFailure(name, status) : status;
  };
}

export function compileSimpleCommand(context: Context, node: SimpleCommand): Step {
  const [first, ...rest] = node.words;
  if (!first && node.redirections.length === 0) return compileBareAssignments(context, node);
  context.tally.commands++;
  const name = first?.type === 'Word' ? constantName(first) : undefined;
  if (name !== undefined && node.declaration && isPermitted(context.shell, name))
    return compileDeclarationCommand(context, node, name);
  if (name !== undefined && !node.declaration && !PRECOMMAND_MODIFIERS.includes(name))
    return compilePlainCommand(context, node, name, rest as Word[]);
  const { runtime } = context.shell;
  const line = lineOf(context, node);
  const command = new GeneralCommand(context, node);
  return () => {
    if (line !== NO_LINE) runtime.line = line;
    return command.run();
  };
}
