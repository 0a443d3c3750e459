import type { Command, List, Pipeline, Redirection } from '@zshkit/syntax';
import { compileCommandIn } from '../compile/command';
import { type Context, inside } from '../compile/context';
import type { Channel } from '../io/channel';
import type { Piping } from '../io/descriptors';
import type { Shell, Step } from '../shell';

/** One command of a pipeline, or all of a process substitution. */
export interface Stage {
  readonly node: Command;
  readonly step: Step;
  /** What another process needs to compile it with the same line numbers. */
  readonly firstLine: number | undefined;
}

/** `|&` is `2>&1 |`. */
function withMergedErrors(node: Command): Command {
  const { span } = node;
  const merge: Redirection = {
    type: 'Redirection',
    operator: '>&',
    descriptor: 2,
    target: { type: 'Word', raw: '1', parts: [{ type: 'Literal', text: '1', span }], span },
    hereDocument: undefined,
    span,
  };
  return { ...node, redirections: [...node.redirections, merge] };
}

function stageOf(context: Context, node: Command): Stage {
  return { node, step: compileCommandIn(context, node), firstLine: context.firstLine };
}

export function stagesOfPipeline(context: Context, { commands, operators }: Pipeline): Stage[] {
  return commands.map((node, at) =>
    stageOf(
      at > 0 ? inside(context, 'pipe') : context,
      operators[at] === '|&' ? withMergedErrors(node) : node,
    ),
  );
}

export function stagesOfList(context: Context, body: List): Stage[] {
  const [sublist] = body.sublists;
  const [pipeline] = sublist?.pipelines ?? [];
  const plain = body.sublists.length === 1 && sublist?.pipelines.length === 1 && sublist.terminator === ';';
  if (plain && pipeline && !pipeline.negated && !pipeline.coproc) return stagesOfPipeline(context, pipeline);
  return [
    stageOf(context, { type: 'Group', body, redirections: [], line: sublist?.line ?? 1, span: body.span }),
  ];
}

/** The channels that take the place of a stage's standard input and output. */
export interface Ends {
  readonly input: Channel | undefined;
  readonly output: Channel | undefined;
}

export function connect({ io }: Shell, { input, output }: Ends): void {
  if (input) io.set(0, input);
  if (output) io.set(1, output);
}

export type Pipes = Omit<Piping, 'redirections' | 'depth'>;

/** Describes the pipes of a stage. Call it before they are connected. */
export function pipesOf({ io }: Shell, node: Command, input: boolean, output: boolean): Pipes {
  const isSeen = node.type === 'SimpleCommand' && !node.declaration;
  return {
    input,
    output,
    hiddenInput: isSeen && input ? io.get(0) : undefined,
    hiddenOutput: isSeen && output ? io.get(1) : undefined,
  };
}

/** Runs a stage's command, telling its words and redirections which descriptors are pipes. */
export function runPiped(shell: Shell, stage: Pick<Stage, 'node' | 'step'>, pipes: Pipes): number {
  const { io } = shell;
  const { piping } = io;
  io.piping = { redirections: stage.node.redirections, depth: shell.contexts.length, ...pipes };
  try {
    return stage.step();
  } finally {
    io.piping = piping;
  }
}
