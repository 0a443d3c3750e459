// zsh does not start a process for the last command of `-c`, but turns into it.
import { getScalar } from '@zshkit/core/internal';
import type { Command, List } from '@zshkit/syntax';
import type { Shell } from '../shell';

/** Each command that may be the last, with how many subshells it is in. */
const lastCommands = (): Map<Command, number> => new Map();

function finalLists(node: Command): (List | undefined)[] {
  if (node.type === 'Group' || node.type === 'Subshell') return [node.body];
  if (node.type === 'If') return [...node.branches.map(({ body }) => body), node.otherwise];
  if (node.type !== 'Case') return [];
  return node.branches.filter(({ terminator }) => terminator === ';;').map(({ body }) => body);
}

/** Notes the commands after which `list`, the whole of the script, has nothing left to do. */
export function noteLastCommands(shell: Shell, list: List | undefined, subshells = 0): void {
  const sublist = list?.sublists.at(-1);
  const pipeline = sublist?.pipelines.at(-1);
  const [node, second] = pipeline?.commands ?? [];
  if (!node || second || sublist?.terminator !== ';' || pipeline?.negated || pipeline?.coproc) return;
  shell.runtime.state(lastCommands).set(node, subshells);
  for (const inner of finalLists(node))
    noteLastCommands(shell, inner, subshells + Number(node.type === 'Subshell'));
}

/** Whether an external command takes the shell's place, by `exec` or as its last, with no trap to stay for. */
export function replacesShell(shell: Shell, node: Command | undefined, exec: boolean): boolean {
  const subshells = node && shell.runtime.state(lastCommands).get(node);
  if (subshells === shell.subshellDepth && shell.traps.entries().length === 0) return true;
  return exec && shell.subshellDepth === 0;
}

/** `$SHLVL` as it was before this shell. */
export const outerLevel = ({ runtime }: Shell): string => String(Number(getScalar(runtime, 'SHLVL')) - 1);
