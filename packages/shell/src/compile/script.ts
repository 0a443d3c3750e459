import { CommandReader, type List, walk } from '@zshkit/syntax';
import type { Frame } from '../functions/frames';
import { callPreexec } from '../functions/preexec';
import { noteLastCommands } from '../process/last-command';
import { Jump, type Shell } from '../shell';
import { holdingTree, inContext, parseCode } from './code';
import { finishReturn } from './exit';
import { attempt, outcomeOf, statusOf } from './failure';
import { compileList } from './list';
import { parseOptionsOf, reportSyntaxError } from './parse-options';
import { traceLine } from './trace';

/** The whole text, or a function that returns the next line until there is none. */
export type ScriptSource = string | (() => string | undefined);

export interface ScriptOrigin {
  readonly name: string;
  /** A `command`, as after `-c`, is read whole before any of it runs. */
  readonly kind: 'file' | 'command' | 'stdin';
}

const BROKEN_FILE = 126;

/** An offset in the last line of some commands, which may be the delimiter of a here-document. */
function lastOffset(list: List): number {
  let offset = list.span.end - 1;
  walk(list, (node) => {
    if (node.type === 'HereDocument') offset = Math.max(offset, node.span.end);
  });
  return offset;
}

/** Reads a script one command at a time, and echoes it under VERBOSE. */
class Script {
  private readonly reader: CommandReader;
  private echoedTo = 0;
  /** `$?` before the command that could not be read. A failure there outlives the syntax error. */
  statusAtFault = 0;

  constructor(
    private readonly shell: Shell,
    private readonly source: ScriptSource,
  ) {
    const { budget } = shell.runtime;
    if (typeof source === 'string' && source.length > budget.limits.sourceLength)
      throw budget.exceeded('sourceLength');
    const input = typeof source === 'string' ? source : (): string | undefined => this.echo(source());
    this.reader = new CommandReader(input, () => parseOptionsOf(shell));
  }

  /** Runs the next command, or returns `undefined` at the end. */
  runNext(): number | undefined {
    const list = this.read();
    if (!list) return undefined;
    const { shell, source } = this;
    if (typeof source === 'string') this.echoThrough(source, list);
    const { budget } = shell.runtime;
    budget.storage.noteSource(list.span.end - list.span.start);
    budget.spend(list.span.end - list.span.start);
    if (shell.contexts.at(-1) === 'toplevel' && list.sublists.length > 0) callPreexec(shell, list);
    return shell.jump === Jump.halt ? shell.jumpStatus : holdingTree(shell, list, compileList(shell, list))();
  }

  private read(): List | undefined {
    this.statusAtFault = 0;
    try {
      return this.reader.next();
    } catch (error) {
      this.statusAtFault = this.shell.runtime.status;
      const failure = reportSyntaxError(this.shell, error);
      this.mentionMixedLineEnds();
      throw failure;
    }
  }

  /** Where only some lines have a carriage return it stays, as in zsh, and is the likely cause of a syntax error. */
  private mentionMixedLineEnds(): void {
    const { source, shell } = this;
    const at = typeof source === 'string' ? source.indexOf('\r\n') : -1;
    if (typeof source !== 'string' || at < 0) return;
    const line = countLines(source.slice(0, at));
    shell.io.write(
      2,
      `${shell.scriptName}: mixed line ends: line ${line} has a carriage return, and others do not\n`,
    );
  }

  private echo(text: string | undefined): string | undefined {
    if (text && this.shell.runtime.options.verbose) this.shell.io.write(2, text);
    return text;
  }

  private echoThrough(source: string, list: List): void {
    const { verbose } = this.shell.runtime.options;
    const end = source.indexOf('\n', verbose ? lastOffset(list) : list.span.end - 1) + 1 || source.length;
    if (verbose) this.echo(source.slice(this.echoedTo, end));
    this.echoedTo = end;
  }
}

/** Runs commands until the end, a jump or an error. */
function runCommands(shell: Shell, script: Script): number {
  for (let status = 0; ;) {
    const next = script.runNext();
    if (next === undefined) return status;
    status = next;
    if (shell.jump !== Jump.none || shell.runtime.options.singleCommand) return status;
  }
}

function runTopLevel(shell: Shell, script: Script, kind: ScriptOrigin['kind']): number {
  const { runtime } = shell;
  for (;;) {
    const result = attempt(shell, () => runCommands(shell, script));
    if (typeof result === 'number') return runtime.status;
    if (script.statusAtFault) runtime.status = script.statusAtFault;
    const { continueOnError, interactive } = runtime.options;
    const goesOn = result.code === 'syntax' ? kind === 'stdin' : continueOnError || interactive;
    if (!goesOn || shell.jump !== Jump.none) return script.statusAtFault || statusOf(result);
  }
}

function runCommandString(shell: Shell, code: string): number {
  if (shell.runtime.options.verbose) shell.io.write(2, `${code}\n`);
  const result = attempt(shell, () => {
    const list = parseCode(shell, code, 1);
    noteLastCommands(shell, list);
    return compileList(shell, list)();
  });
  return statusOf(result);
}

function countLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

export function runScript(shell: Shell, source: ScriptSource, { name, kind }: ScriptOrigin): number {
  shell.scriptFile = name;
  shell.codeName = kind === 'file' ? undefined : name;
  const status =
    kind === 'command' && typeof source === 'string'
      ? inContext(shell, 'cmdarg', () => runCommandString(shell, source))
      : inContext(shell, 'toplevel', () => runTopLevel(shell, new Script(shell, source), kind));
  if (shell.traps.onExit)
    shell.runtime.line = kind === 'file' && typeof source === 'string' ? countLines(source) : 1;
  return finishReturn(shell, status);
}

function fileFrame({ frame: outer, scriptFile, runtime }: Shell, name: string): Frame {
  const caller = outer?.name ?? scriptFile;
  return { kind: 'file', name, file: name, fileLine: 0, caller, callerLine: runtime.line, outer };
}

function runFile(shell: Shell, text: string): number {
  shell.runtime.line = 1;
  if (shell.runtime.options.sourceTrace) traceLine(shell, '<sourcetrace>');
  const result = attempt(shell, () => runCommands(shell, new Script(shell, text)));
  return outcomeOf(result, BROKEN_FILE);
}

/** Runs the text of a file as `source` does. */
export function sourceText(shell: Shell, name: string, text: string): number {
  const { frame, codeName, scriptFile, loops, runtime, traps } = shell;
  const { shinStdin } = runtime.options;
  const { listDepth } = traps;
  shell.frame = fileFrame(shell, name);
  shell.codeName = shell.scriptFile = name;
  shell.loops = 0;
  traps.listDepth = -1;
  runtime.setOption('shinStdin', false);
  try {
    const status = inContext(shell, 'file', () => runFile(shell, text));
    return finishReturn(shell, status);
  } finally {
    Object.assign(shell, { frame, codeName, scriptFile, loops });
    Object.assign(traps, { listDepth, failureSeen: false });
    runtime.setOption('shinStdin', shinStdin);
  }
}
