import { lazy } from '@zshkit/core/internal';
import type { Command, List, Pipeline, Sublist } from '@zshkit/syntax';
import { Jump, type Shell, type Step } from '../shell';
import { debugAfter, debugBefore } from '../traps/debug';
import { compileArithmeticCommand } from './arithmetic';
import { compileCommandIn, isChecked } from './command';
import { type Context, inside, lineOf, newContext, NO_LINE } from './context';
import { checkFailure, Tolerate } from './failure';
import { compileJob, compileStages } from './pipeline';

/** A step, with what must follow it. The list does that itself, which saves a call for each command. */
interface Item {
  readonly step: Step;
  /** Whether its failure counts for ERR_EXIT. */
  readonly checked: boolean;
  readonly setsPipeStatus: boolean;
}

interface ListItem extends Item {
  readonly node: Sublist;
  readonly line: number;
}

const succeed: Step = () => 0;

const unchecked = (step: Step): Item => ({ step, checked: false, setsPipeStatus: false });

function finishItem(shell: Shell, item: Item, status: number): number {
  shell.runtime.status = status;
  if (item.setsPipeStatus) shell.pipeStatus = status;
  if (status !== 0 && item.checked) checkFailure(shell, status);
  return status;
}

/** Runs a command whose failure is being tested for. */
function runTolerantly(shell: Shell, step: Step): number {
  const { tolerance } = shell;
  shell.tolerance = Tolerate.both;
  const status = step();
  shell.tolerance = tolerance;
  return status;
}

function compileUnnegated(context: Context, node: Pipeline): Item {
  const { tally } = context;
  const [command] = node.commands;
  if (!command) return unchecked(succeed);
  if (node.coproc) return unchecked(compileJob(context, node, ';'));
  if (node.commands.length > 1) {
    tally.commands++;
    return { step: compileStages(context, node), checked: true, setsPipeStatus: false };
  }
  const before = tally.commands;
  const step = compileCommandIn(context, command);
  return { step, checked: isChecked(command), setsPipeStatus: tally.commands > before };
}

function compilePipeline(context: Context, node: Pipeline): Item {
  const { shell } = context;
  const item = compileUnnegated(context, node);
  if (!node.negated) return item;
  const negated = { ...item, checked: false };
  return unchecked(() => {
    const status = finishItem(shell, negated, runTolerantly(shell, item.step));
    if (shell.jump >= Jump.return) return status;
    return status === 0 ? 1 : 0;
  });
}

/** A pipeline on its own, as `time` runs it. */
export function compileLonePipeline(context: Context, node: Pipeline): Step {
  const item = { ...compilePipeline(context, node), checked: false };
  return () => finishItem(context.shell, item, item.step());
}

function compileChain(context: Context, { pipelines, operators }: Sublist, background?: Step): Step {
  const { shell } = context;
  const links = pipelines.map((pipeline, at) => {
    const operator = operators[at - 1];
    const place = operator ? inside(context, operator === '&&' ? 'cmdand' : 'cmdor') : context;
    const last = at === pipelines.length - 1;
    const item = last && background ? unchecked(background) : compilePipeline(place, pipeline);
    return { ...item, checked: item.checked && last, last, afterSuccess: operator !== '||' };
  });
  return () => {
    const { tolerance } = shell;
    let status = 0;
    for (let at = 0, link; (link = links[at]); at++) {
      if (link.afterSuccess !== (status === 0)) continue;
      shell.tolerance = link.last ? tolerance : Tolerate.both;
      status = finishItem(shell, link, link.step());
      if (shell.jump !== Jump.none) break;
    }
    shell.tolerance = tolerance;
    return status;
  };
}

function compileSublist(context: Context, node: Sublist): Item {
  const last = node.pipelines.at(-1);
  if (!last) return unchecked(succeed);
  // Only the last pipeline of a chain goes to the background.
  const background = node.terminator === ';' ? undefined : compileJob(context, last, node.terminator);
  if (node.pipelines.length > 1) return unchecked(compileChain(context, node, background));
  return background ? unchecked(background) : compilePipeline(context, last);
}

/** Under NO_EXEC nothing runs, but a simple command's bad substitution is still an error. */
function inspect({ runtime }: Shell, { pipelines }: Sublist): number {
  for (const command of pipelines.flatMap((pipeline) => pipeline.commands)) {
    if (command.type !== 'SimpleCommand') continue;
    for (const word of command.words)
      for (const part of word.type === 'Word' ? word.parts : []) {
        const parts = part.type === 'DoubleQuoted' ? part.parts : [part];
        const bad = parts.find((inner) => inner.type === 'BadSubstitution');
        if (bad) throw runtime.error(bad.message, { span: bad.span });
      }
  }
  return 0;
}

/** The slow way, with a DEBUG or ZERR trap or under NO_EXEC. */
function runWatched(shell: Shell, item: ListItem): number {
  const { runtime, traps } = shell;
  if (item.line !== NO_LINE) runtime.line = item.line;
  if (!runtime.options.exec) return inspect(shell, item.node);
  if (!debugBefore(shell, item.node)) return runtime.status;
  if (traps.depth === 0) traps.failureSeen = false;
  return finishWatched(shell, item, item.step());
}

/** A command that sets a DEBUG trap is the first that it runs after. */
function finishWatched(shell: Shell, item: ListItem, status: number): number {
  finishItem(shell, item, status);
  if (!shell.traps.watching) return status;
  if (item.line !== NO_LINE) shell.runtime.line = item.line;
  debugAfter(shell);
  return status;
}

export function compileListIn(context: Context, list: List): Step {
  const { shell } = context;
  const { runtime, traps } = shell;
  const items = list.sublists.map((node): ListItem => {
    const { step, checked, setsPipeStatus } = compileSublist(context, node);
    return { step, checked, setsPipeStatus, node, line: lineOf(context, node) };
  });
  const [only] = items;
  if (!only) return () => (runtime.status = 0);
  if (items.length === 1) {
    const { step } = only;
    return () =>
      traps.watching || !runtime.options.exec ? runWatched(shell, only) : finishWatched(shell, only, step());
  }
  return () => {
    let status = 0;
    for (let at = 0, item: ListItem | undefined = only; item; item = items[++at]) {
      if (traps.watching || !runtime.options.exec) status = runWatched(shell, item);
      else status = finishWatched(shell, item, item.step());
      if (shell.jump !== Jump.none) break;
    }
    return status;
  };
}

function loneCommand({ sublists }: List): Command | undefined {
  const [sublist] = sublists;
  const [pipeline] = sublist?.pipelines ?? [];
  if (sublists.length > 1 || sublist?.terminator !== ';' || sublist.pipelines.length > 1) return undefined;
  return pipeline?.commands.length === 1 && !pipeline.negated && !pipeline.coproc
    ? pipeline.commands[0]
    : undefined;
}

/** The condition of an `if` or a loop. No failure in it counts, so a lone `(( ))` needs no list around it. */
export function compileTestedList(context: Context, list: List): Step {
  const command = loneCommand(list);
  if (command?.type !== 'ArithmeticCommand' || command.redirections.length > 0)
    return compileListIn(context, list);
  const watched = lazy(() => compileListIn(context, list));
  return compileArithmeticCommand(context, command, () => watched()());
}

export function compileList(shell: Shell, list: List): Step {
  return compileListIn(newContext(shell, 0), list);
}
