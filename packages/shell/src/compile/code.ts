import { Cache, type Options } from '@zshkit/core/internal';
import { type List, parse } from '@zshkit/syntax';
import { callPosition, type Frame } from '../functions/frames';
import { type Shell, type Step } from '../shell';
import { newContext } from './context';
import { attempt, hasStackRoom, outcomeOf } from './failure';
import { compileListIn } from './list';
import { parseOptionsOf, reportSyntaxError, syntaxVersion } from './parse-options';

/** Code is compiled anew when any of these has changed. */
interface Compiled {
  readonly options: Options;
  readonly version: number;
  readonly line: number | undefined;
  readonly step: Step;
}

const CACHED_TEXTS = 256;
const LONGEST_CACHED_TEXT = 16_384;
const compiledTexts = (): Cache<string, Compiled> => new Cache(CACHED_TEXTS);

/** Parses all of `code`, whose first line is `line`; without one, a syntax error is on the current line. */
export function parseCode(shell: Shell, code: string, line: number | undefined, aliases = true): List {
  const { budget } = shell.runtime;
  if (code.length > budget.limits.sourceLength) throw budget.exceeded('sourceLength');
  budget.spend(code.length);
  try {
    return parse(code, { ...parseOptionsOf(shell, aliases), line: line ?? 1 });
  } catch (error) {
    throw reportSyntaxError(shell, error, line !== undefined);
  }
}

function refresh(
  shell: Shell,
  known: Compiled | undefined,
  code: string,
  line: number | undefined,
): Compiled {
  const { options } = shell.runtime;
  const version = syntaxVersion(shell);
  if (known?.options === options && known.version === version && known.line === line) return known;
  const context = newContext(shell, line === undefined ? undefined : 0);
  return { options, version, line, step: compileListIn(context, parseCode(shell, code, line)) };
}

/** Compiles text that a script made at run time. Without `line`, it leaves `$LINENO` alone. */
export function compileCode(shell: Shell, code: string, line: number | undefined): Step {
  if (code.length > LONGEST_CACHED_TEXT) return refresh(shell, undefined, code, line).step;
  const cache = shell.runtime.state(compiledTexts);
  const known = cache.get(code);
  const compiled = refresh(shell, known, code, line);
  return compiled === known ? known.step : cache.set(code, compiled).step;
}

/** The commands of a substitution. They are read when they run, with the aliases and options of that moment. */
export function compileSubstitutionBody(shell: Shell, { source }: { readonly source: string }): Step {
  let compiled: Compiled | undefined;
  return () => {
    compiled = refresh(shell, compiled, source, shell.runtime.line);
    return compiled.step();
  };
}

function checkStackRoom(shell: Shell): void {
  if (!hasStackRoom(shell)) throw shell.runtime.error('recursion limit exceeded');
}

/** Runs `body` with one more word in `$zsh_eval_context`. */
export function inContext<T>(shell: Shell, name: string, body: () => T): T {
  const { contexts, runtime } = shell;
  checkStackRoom(shell);
  const { line } = runtime;
  contexts.push(name);
  try {
    return body();
  } finally {
    contexts.pop();
    runtime.line = line;
  }
}

function evalFrame(shell: Shell): Frame {
  const { frame: outer, runtime } = shell;
  const call = { caller: outer?.name ?? runtime.params.argzero, callerLine: runtime.line, outer };
  const { file, line } = callPosition(call);
  return { kind: 'eval', name: '(eval)', file, fileLine: line, ...call };
}

/** `eval`. It does its own book-keeping, so that recursion through it takes little of the JavaScript stack. */
export function evaluate(shell: Shell, code: string): number {
  const { frame, codeName, runtime, traps, contexts } = shell;
  const { line, options } = runtime;
  checkStackRoom(shell);
  if (options.evalLineno) {
    shell.frame = evalFrame(shell);
    shell.codeName = '(eval)';
  }
  contexts.push('eval');
  try {
    const firstLine = options.evalLineno && !traps.runningList ? 1 : undefined;
    return outcomeOf(attempt(shell, () => compileCode(shell, code, firstLine)()));
  } finally {
    contexts.pop();
    runtime.line = line;
    shell.frame = frame;
    shell.codeName = codeName;
    traps.failureSeen = false;
  }
}
