import type { Command } from '@zshkit/syntax';
import { errnoOf } from '../../io/errno';
import { findCommand } from '../../process/command-table';
import type { Shell } from '../../shell';
import { findDestination } from './destination';

/** AUTO_CD: whether a lone word from standard input, which is no command, names a directory to go to. */
export function changesDirectory(shell: Shell, argv: readonly string[], node: Command | undefined): boolean {
  const { runtime } = shell;
  const [name = ''] = argv;
  if (!runtime.options.autoCd || !runtime.options.shinStdin || argv.length > 1 || name === '') return false;
  if (node?.redirections.length || findCommand(shell, name) !== undefined) return false;
  try {
    findDestination(runtime, name, { physical: false, refuseLinks: false });
    return true;
  } catch (error) {
    errnoOf(error);
    return false;
  }
}
