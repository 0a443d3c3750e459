// What can be told about a stage from its tree and the present functions. A wrong guess costs time, never the result.
import { constantText } from '@zshkit/core/internal';
import type { Command, List, SimpleCommand } from '@zshkit/syntax';
import { descriptorOf, directionOf } from '../io/redirections';
import { functionNameFor } from '../compile/lookup';
import type { Shell } from '../shell';
import { findCommand } from './command-table';
import type { Tail } from './launch';
import type { Stage } from './stage';

/** Builtins that wait, or run code that cannot be seen from here. */
const OPEN_ENDED = new Set([
  'read',
  'wait',
  'eval',
  'source',
  '.',
  'emulate',
  'trap',
  'exec',
  'command',
  'builtin',
]);
const DEEPEST_CALL = 4;
/** So many commands are looked at before giving up. */
const EFFORT = 400;

type Target =
  | { readonly kind: 'function'; readonly body: List | undefined }
  | { readonly kind: 'builtin' | 'external'; readonly name: string }
  | { readonly kind: 'unknown' };

function targetOf(shell: Shell, { words, redirections }: SimpleCommand): Target {
  const wordAt = (at: number): string | undefined => {
    const word = words[at];
    return word?.type === 'Word' ? constantText(word.parts) : undefined;
  };
  if (words.length === 0)
    return redirections.length > 0 ? { kind: 'unknown' } : { kind: 'builtin', name: '' };
  const forced = wordAt(0) === 'command';
  const name = wordAt(forced || wordAt(0) === 'noglob' ? 1 : 0);
  if (name === undefined || name.startsWith('-')) return { kind: 'unknown' };
  const definition = forced ? undefined : shell.functions.get(functionNameFor(shell, name));
  if (definition) return { kind: 'function', body: definition.body?.list };
  return { kind: shell.runtime.features.builtins.has(name) ? 'builtin' : 'external', name };
}

/** `only` says that nothing runs before it, so a function that it calls is called just this once. */
function tailOfList(shell: Shell, list: List, place: Omit<Tail, 'node'>, only: boolean): Tail | undefined {
  const sublist = list.sublists.at(-1);
  const pipeline = sublist?.pipelines.at(-1);
  const node = pipeline?.commands.at(-1);
  if (!node || sublist?.terminator !== ';' || pipeline?.negated || pipeline?.coproc) return undefined;
  if (pipeline?.commands.length !== 1) return { ...place, node };
  return tailAt(
    shell,
    { ...place, node },
    only && list.sublists.length === 1 && sublist.pipelines.length === 1,
  );
}

function tailAt(shell: Shell, tail: Tail, only: boolean): Tail | undefined {
  const { node, calls, subshells } = tail;
  if (node.type === 'Group') return tailOfList(shell, node.body, tail, only);
  if (node.type === 'Subshell')
    return tailOfList(shell, node.body, { calls, subshells: subshells + 1 }, only);
  if (node.type !== 'SimpleCommand') return undefined;
  const target = targetOf(shell, node);
  if (target.kind !== 'function') return tail;
  if (!target.body || !only || calls === DEEPEST_CALL) return undefined;
  return tailOfList(shell, target.body, { calls: calls + 1, subshells }, only);
}

export const tailOf = (shell: Shell, node: Command): Tail | undefined =>
  tailAt(shell, { node, calls: 0, subshells: 0 }, true);

function hasMultio({ redirections }: Command, piped: boolean): boolean {
  const outputs = redirections.filter((node) => directionOf(node) === 'output').map(descriptorOf);
  if (piped) outputs.push(1);
  return new Set(outputs).size < outputs.length;
}

/** The lists inside a command that cannot go on for ever by itself. */
function listsOf(node: Command): (List | undefined)[] | undefined {
  switch (node.type) {
    case 'Group':
    case 'Subshell':
    case 'For':
    case 'AnonymousFunction':
      return [node.body];
    case 'Try':
      return [node.body, node.always];
    case 'If':
      return [...node.branches.flatMap((branch) => [branch.condition, branch.body]), node.otherwise];
    case 'Case':
      return node.branches.map((branch) => branch.body);
    case 'FunctionDefinition':
    case 'ArithmeticCommand':
    case 'ConditionalCommand':
      return [];
    default:
      return undefined;
  }
}

/** Whether a stage is sure to reach its end, or the launch of its tail, whatever the other stages do. */
export function isFinite(shell: Shell, stage: Command, tail: Tail | undefined, piped: boolean): boolean {
  let effort = EFFORT;
  const isFiniteList = (list: List | undefined): boolean =>
    (list?.sublists ?? []).every(({ pipelines }) =>
      pipelines.every(({ commands }) => {
        const launched = commands.at(-1) === tail?.node && commands.length > 1 && isLaunched(commands.at(-1));
        return commands.every((node) => (launched && isLaunched(node)) || isFiniteCommand(node));
      }),
    );
  const isLaunched = (node: Command | undefined): boolean =>
    node?.type === 'SimpleCommand' && targetOf(shell, node).kind === 'external';
  const isFiniteCommand = (node: Command): boolean => {
    if (--effort < 0) return false;
    if (node.type !== 'SimpleCommand') return listsOf(node)?.every(isFiniteList) ?? false;
    const target = targetOf(shell, node);
    if (target.kind === 'function') return target.body !== undefined && isFiniteList(target.body);
    if (target.kind === 'builtin') return !OPEN_ENDED.has(target.name);
    return target.kind === 'external' && node === tail?.node && !hasMultio(node, piped && node === stage);
  };
  return isFiniteCommand(stage);
}

/** Whether a stage is one external command that will start without the shell's waiting for anything. */
export function isExternal(shell: Shell, { node }: Stage, piped = false): boolean {
  if (node.type !== 'SimpleCommand' || (piped && hasMultio(node, piped))) return false;
  const target = targetOf(shell, node);
  return target.kind === 'external' && findCommand(shell, target.name) !== undefined;
}

/** Whether a stage is one builtin or external command, so that nothing is gained by streaming its shell code. */
export function isPlain(shell: Shell, { node }: Stage): boolean {
  if (node.type !== 'SimpleCommand') return false;
  const target = targetOf(shell, node);
  return target.kind === 'builtin'
    ? !OPEN_ENDED.has(target.name)
    : target.kind === 'external' && !hasMultio(node, true);
}
