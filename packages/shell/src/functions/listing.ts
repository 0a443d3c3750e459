import { quote } from '@zshkit/core/internal';
import { print } from '@zshkit/syntax';
import type { Shell } from '../shell';
import type { FunctionBody, ShellFunction } from './definition';

function autoloadCommand(shell: Shell, definition: ShellFunction): string {
  const { unaliased, traced, tracedAlone, autoload } = definition;
  const flags = {
    U: unaliased,
    t: traced,
    T: tracedAlone,
    k: autoload?.style === 'ksh',
    z: autoload?.style === 'zsh',
    c: autoload?.fallback,
  };
  const letters = Object.entries(flags).map(([letter, on]) => (on ? letter : ''));
  const directory =
    autoload?.directory === undefined ? '' : ` ${quote(shell.runtime, autoload.directory, 'output')}`;
  return `builtin autoload -X${letters.join('')}${directory}`;
}

/** The commands, one level in. */
function commandsText({ list }: FunctionBody, unit: string): string {
  return unit + print(list, { style: 'function', indent: unit, depth: 1 });
}

function redirectionsText(body: FunctionBody | undefined): string {
  return body?.redirections.map((node) => ` ${print(node, { style: 'function' }).trim()}`).join('') ?? '';
}

/** As `functions` prints it. `indent` is a number of spaces, in place of each tab. */
export function functionText(shell: Shell, definition: ShellFunction, indent?: number): string {
  const { name, body, traced, tracedAlone } = definition;
  const unit = indent === undefined ? '\t' : ' '.repeat(indent);
  const lines = [
    `${quote(shell.runtime, name, 'output')} () {`,
    ...(body ? [] : [`${unit}# undefined`]),
    ...(traced || tracedAlone ? [`${unit}# traced`] : []),
    body ? commandsText(body, unit) : unit + autoloadCommand(shell, definition),
    `}${redirectionsText(body)}`,
  ];
  return `${lines.join('\n')}\n`;
}

/** As `$functions` holds it. */
export function functionBodyText(_shell: Shell, { body, unaliased, traced }: ShellFunction): string {
  if (!body) return `builtin autoload -X${unaliased ? 'U' : ''}${traced ? 't' : ''}`;
  const commands = commandsText(body, '\t');
  return body.redirections.length > 0 ? `{\n${commands}\n}${redirectionsText(body)}` : commands;
}
