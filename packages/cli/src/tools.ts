// --explain, --analyze and --template.
import { encodeText } from '@zshkit/core';
import type * as Inspect from '@zshkit/inspect';
import { decodeScript, errnoOf, readWholeFile, type Shell } from '@zshkit/shell/internal';
import { type Invocation, type Tool, UsageError } from './invocation';
import { NOT_FOUND, runInvocation } from './script';
import { fillTemplate } from './template';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- its bundle is read only when it is reached
const inspect = (): typeof Inspect => require('@zshkit/inspect') as typeof Inspect;

const ACCEPTED = { explain: ['--json'], analyze: ['--json', '--strict'], template: ['--strict'] };

function readInput(shell: Shell, path: string): Uint8Array {
  try {
    if (path !== '-') return readWholeFile(shell, path);
    let text = '';
    for (let line; (line = shell.io.readLine(0)) !== undefined;) text += line;
    return encodeText(text);
  } catch (error) {
    errnoOf(error);
    throw new UsageError(`can't open input file: ${path}`, NOT_FOUND);
  }
}

function show<T>(
  { io, runtime }: Shell,
  { switches }: Invocation,
  result: T,
  format: (result: T, options: Inspect.FormatOptions) => string,
): void {
  const { environment } = runtime.host;
  const color = io.isTerminal(1) && !environment?.get('NO_COLOR') && environment?.get('TERM') !== 'dumb';
  io.write(
    1,
    switches.includes('--json') ? `${JSON.stringify(result, undefined, 2)}\n` : format(result, { color }),
  );
}

function explain(shell: Shell, program: string, invocation: Invocation, word: string): number {
  const status = invocation.command ? runInvocation(shell, program, invocation) : 0;
  if (status !== 0) shell.io.write(2, `zshkit: the setup ended with status ${status}\n`);
  const explanation = inspect().explain(word, shell.runtime.zsh);
  show(shell, invocation, explanation, inspect().formatExplanation);
  return Number(explanation.error !== undefined);
}

function analyze(shell: Shell, invocation: Invocation, path: string): number {
  const analysis = inspect().analyze(decodeScript(readInput(shell, path)));
  show(shell, invocation, analysis, inspect().formatAnalysis);
  const isRefused =
    invocation.switches.includes('--strict') && analysis.commands.some(({ kind }) => kind === 'unknown');
  return Number(isRefused || analysis.error !== undefined);
}

function checkUsage({ command, words: [extra], switches }: Invocation, { name }: Tool): void {
  const stray =
    switches.find((word) => !ACCEPTED[name].includes(word)) ??
    (command && name !== 'explain' ? '-c' : undefined);
  if (stray) throw new UsageError(`${stray} does not go with --${name}`);
  if (extra !== undefined && !command)
    throw new UsageError(`--${name} takes one ${name === 'explain' ? 'word' : 'file'}; unexpected: ${extra}`);
}

export function runTool(shell: Shell, program: string, invocation: Invocation, tool: Tool): number {
  const { name, subject } = tool;
  checkUsage(invocation, tool);
  if (name === 'explain') return explain(shell, program, invocation, subject);
  if (name === 'analyze') return analyze(shell, invocation, subject);
  const strict = invocation.switches.includes('--strict');
  const file = subject === '-' ? '(standard input)' : subject;
  shell.io.write(1, fillTemplate(shell.runtime, readInput(shell, subject), { file, strict }));
  return 0;
}
