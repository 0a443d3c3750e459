import { isCatchable } from '@zshkit/core/internal';
import type { Pipeline } from '@zshkit/syntax';
import type { Context } from '../compile/context';
import type { Channel } from '../io/channel';
import type { Shell, Step } from '../shell';
import { childrenOf, type Task } from './children';
import { Launch, launchFor } from './launch';
import { isExternal, isPlain } from './shape';
import { pipesOf, runPiped, type Stage, stagesOfPipeline } from './stage';
import { newPipe, runHere, startStage } from './start';
import { Stopwatch } from './stopwatch';

/** Shell code with only external commands after it. They start first, and it then runs here and streams to them. */
interface Feeder {
  readonly at: number;
  readonly stage: Stage;
  readonly input: Channel | undefined;
  readonly output: Channel;
}

/** One run of a pipeline. Its last stage runs in the current shell, except as sh. */
class PipelineRun {
  /** For each stage; the last task gives its status. */
  private readonly tasks: Task[][] = [];
  private feeder: Feeder | undefined = undefined;
  /** Where the pipeline is the tail of an outer stage, that stage takes over its processes. */
  private readonly outer: Launch | undefined;
  private readonly stopwatch: Stopwatch | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly stages: readonly Stage[],
    private readonly last: Stage,
  ) {
    this.outer = launchFor(shell, last.node);
    this.stopwatch = Stopwatch.of(shell, last.node);
  }

  run(): number[] {
    const children = childrenOf(this.shell);
    try {
      this.runStages();
    } catch (error) {
      this.dropFeeder();
      if (isCatchable(error)) children.abandon(this.tasks.flat());
      else children.destroy(this.tasks.flat());
      throw error;
    }
    if (this.outer?.tasks.length) this.outer.tasks.unshift(...this.tasks.flat());
    else if (this.stopwatch)
      this.tasks.forEach((tasks, at) => this.charged(at, () => children.finish(tasks))());
    else children.finish(this.tasks.flat());
    return this.tasks.map((tasks) => tasks.at(-1)?.status ?? 0);
  }

  private charged<T>(at: number, body: () => T): () => T {
    const { stopwatch } = this;
    return stopwatch ? (): T => stopwatch.charge((this.stages[at] ?? this.last).node, body) : body;
  }

  /** It is put together with `bind`, which takes no room on the stack when a function recurses through it. */
  private lastStage(input: Channel | undefined, launch: Launch | undefined): Step {
    const { shell, last } = this;
    let step: Step = runPiped.bind(undefined, shell, last, pipesOf(shell, last.node, true, false));
    if (launch) step = launch.run.bind(launch, shell, step);
    if (shell.runtime.emulation === 'sh') step = shell.subshell.bind(shell, step);
    if (input) step = shell.io.with.bind(shell.io, 0, input, step) as Step;
    return this.charged(this.stages.length - 1, step);
  }

  private runStages(): void {
    const { runtime } = this.shell;
    const { status } = runtime;
    let input: Channel | undefined;
    for (let at = 0; at < this.stages.length - 1; at++)
      input = this.charged(at, this.start.bind(this, at, input))();
    const launch = this.feeder && new Launch({ node: this.last.node, calls: 0, subshells: 0 }, 'last');
    const result = this.lastStage(input, launch)();
    this.tasks.push(launch?.tasks.length ? launch.tasks : [{ status: result }]);
    runtime.status = status;
    this.runFeeder();
  }

  /** Returns the next stage's input. */
  private start(at: number, input: Channel | undefined): Channel | undefined {
    const stage = this.stages[at] ?? this.last;
    if (this.feeds(at, stage)) {
      this.shell.io.trial?.before('child');
      const { reader, writer } = newPipe(this.shell);
      this.feeder = { at, stage, input: input?.retain(), output: writer.retain() };
      this.tasks.push([]);
      return reader;
    }
    const { tasks, output } = startStage(this.shell, stage, { input, piped: true });
    this.tasks.push(tasks);
    return output;
  }

  private feeds(at: number, stage: Stage): boolean {
    const { shell, last } = this;
    if (this.feeder || this.outer || isPlain(shell, stage)) return false;
    const external = this.stages.slice(at + 1).every((next) => isExternal(shell, next, next !== last));
    return external && shell.runtime.host.processes !== undefined;
  }

  private runFeeder(): void {
    const { shell, feeder } = this;
    if (!feeder) return;
    const status = this.charged(feeder.at, () =>
      runHere(shell, feeder.stage, feeder, new Launch(undefined, 'beside')),
    )();
    this.tasks[feeder.at] = [{ status }];
    this.dropFeeder();
  }

  private dropFeeder(): void {
    this.feeder?.input?.release();
    this.feeder?.output.release();
    this.feeder = undefined;
  }
}

/** The result is the status of each stage. */
export function compilePipeline(context: Context, node: Pipeline): () => number[] {
  const stages = stagesOfPipeline(context, node);
  const last = stages.at(-1);
  return () => (last ? new PipelineRun(context.shell, stages, last).run() : [0]);
}
