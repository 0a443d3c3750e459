import { Cache, isZshError, LARGE, type Options } from '@zshkit/core/internal';
import { type List, parse } from '@zshkit/syntax';
import { callPosition, type Frame } from '../functions/frames';
import { type Shell, type Step } from '../shell';
import { newContext } from './context';
import { hasStackRoom, outcomeOf, settle } from './failure';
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
  budget.storage.noteSource(code.length);
  budget.spend(code.length);
  try {
    return parse(code, { ...parseOptionsOf(shell, aliases), line: line ?? 1 });
  } catch (error) {
    throw reportSyntaxError(shell, error, line !== undefined);
  }
}

/** A large tree counts as stored while it runs, since code that runs itself has one at each level. */
export function holdingTree({ runtime: { budget } }: Shell, list: List, step: Step): Step {
  if (list.span.end - list.span.start < LARGE) return step;
  return () => {
    budget.spend(list.span.end - list.span.start);
    return budget.holding(list, step);
  };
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
  const list = parseCode(shell, code, line);
  return { options, version, line, step: holdingTree(shell, list, compileListIn(context, list)) };
}

/** Compiles text that a script made at run time. Without `line`, it leaves `$LINENO` alone. */
export function compileCode(shell: Shell, code: string, line: number | undefined): Step {
  if (code.length > LONGEST_CACHED_TEXT) return refresh(shell, undefined, code, line).step;
  const cache = shell.runtime.state(compiledTexts);
  const known = cache.get(code);
  shell.runtime.budget.spend(1 + (code.length >> 7));
  const compiled = refresh(shell, known, code, line);
  return compiled === known ? known.step : cache.set(code, compiled).step;
}

/** The commands of a substitution. They are read when they run, with the aliases and options of that moment. */
export function compileSubstitutionBody(shell: Shell, node: { readonly source: string }): Step {
  const current = substitutionCode(shell, node);
  return () => current()();
}

/** A syntax error in a substitution is the shell's own, so `read` comes before the subshell. */
export function readSubstitution<T>({ runtime }: Shell, kind: 'command' | 'process', read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (isZshError(error) && error.code === 'syntax') runtime.warn(`parse error in ${kind} substitution`);
    throw error;
  }
}

/** `compileSubstitutionBody` in two stages. */
export function substitutionCode(shell: Shell, { source }: { readonly source: string }): () => Step {
  let compiled: Compiled | undefined;
  return () => (compiled = refresh(shell, compiled, source, shell.runtime.line)).step;
}

export function checkStackRoom(shell: Shell): void {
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

/** Returns what leaves it again, however its commands have ended. */
function enterEval(shell: Shell): () => void {
  const { frame, codeName, loops, tolerance, runtime, traps, contexts } = shell;
  const { line } = runtime;
  checkStackRoom(shell);
  if (runtime.options.evalLineno) {
    shell.frame = evalFrame(shell);
    shell.codeName = '(eval)';
  }
  contexts.push('eval');
  return () => {
    contexts.pop();
    runtime.line = line;
    shell.frame = frame;
    shell.codeName = codeName;
    shell.loops = loops;
    shell.tolerance = tolerance;
    traps.failureSeen = false;
  };
}

const firstLineOfEval = ({ runtime, traps }: Shell): number | undefined =>
  runtime.options.evalLineno && !traps.runningList ? 1 : undefined;

/** `eval`. It does its own book-keeping, so that recursion through it takes little of the JavaScript stack. */
export function evaluate(shell: Shell, code: string): number {
  const leave = enterEval(shell);
  try {
    return compileCode(shell, code, firstLineOfEval(shell))();
  } catch (caught) {
    return outcomeOf(settle(shell, caught));
  } finally {
    leave();
  }
}
