import { compileScalar, type Value } from '@zshkit/core/internal';
import type { CommandSubstitution, List, Redirection } from '@zshkit/syntax';
import { compileSubstitutionBody, inContext } from '../compile/code';
import type { Shell } from '../shell';
import { errnoText } from './errno';
import { readText } from './files';
import { compileInPlace } from './in-place';
import { descriptorOf } from './redirections';

const NEWLINE = 10;

export function trimNewlines(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) === NEWLINE) end--;
  return text.slice(0, end);
}

/** The one input redirection that is all of `list`, as in `$(<file)`. */
export function loneInput({ sublists }: List): Redirection | undefined {
  const [sublist] = sublists;
  if (sublists.length !== 1 || sublist?.terminator !== ';' || sublist.pipelines.length !== 1) return undefined;
  const [command, second] = sublist.pipelines[0]?.commands ?? [];
  if (command?.type !== 'SimpleCommand' || second) return undefined;
  const [redirection] = command.redirections;
  const alone = command.words.length + command.assignments.length + command.redirections.length === 1;
  return alone && redirection && descriptorOf(redirection) === 0 ? redirection : undefined;
}

/** Runs a substitution's commands with the standard input that they should see. */
export function beforePipe<T>({ io, contexts }: Shell, body: () => T): T {
  const { piping } = io;
  return piping?.hidden && piping.depth === contexts.length ? io.with(0, piping.hidden, body) : body();
}

function compileFileContents(shell: Shell, { target }: Redirection): () => string {
  const { runtime } = shell;
  const name = compileScalar(runtime, target.parts, 'leading');
  return () => {
    const path = name();
    try {
      const text = readText(shell, path);
      runtime.status = 0;
      return text;
    } catch (error) {
      const reason = errnoText(error);
      runtime.warn(reason === 'is a directory' ? `error when reading ${path}: ${reason}` : `${reason}: ${path}`);
      runtime.status = 1;
      return '';
    }
  };
}

function compileOutput(shell: Shell, node: CommandSubstitution): () => string {
  const { runtime, io } = shell;
  const body = compileSubstitutionBody(shell, node);
  const inSubshell = (): number => inContext(shell, 'cmdsubst', body);
  const run = (): void => {
    runtime.status = shell.subshell(inSubshell);
};
const capture = (): string => io.capture(run);
return () => beforePipe(shell, capture);
}

/** Every form sets `$?`, and counts in `io.substitutions`. */
export function compileCommandSubstitution(shell: Shell, node: CommandSubstitution, quoted: boolean): () => Value {
  if (node.form !== 'parentheses' && node.form !== 'backquotes') return compileInPlace(shell, node, quoted);
  const input = loneInput(node.body);
  const output = input?.operator === '<' ? compileFileContents(shell, input) : compileOutput(shell, node);
  return () => {
    shell.io.substitutions++;
    return trimNewlines(output());
  };
}
