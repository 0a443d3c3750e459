import type { BuiltinIO } from '@zshkit/core';
import { absolutePath, quote } from '@zshkit/core/internal';
import { evaluate } from '../../compile/code';
import { findDirectory, isFunctionFile, loadFunction, notFoundMessage } from '../../functions/autoload';
import type { Autoload, ShellFunction } from '../../functions/definition';
import { defineFunction, newFunction } from '../../functions/table';
import { type Shell, shellOf } from '../../shell';

const ATTRIBUTES = { U: 'unaliased', t: 'traced', T: 'tracedAlone', W: 'warnsNested' } as const;

/** A copy of the function with the attributes that the options turn on and off. */
export function withAttributes({ options }: BuiltinIO, definition: ShellFunction): ShellFunction {
  const changed = { ...definition };
  for (const [letter, attribute] of Object.entries(ATTRIBUTES))
    if (options.letters.includes(letter)) changed[attribute] = options.has(letter);
  if (options.has('z') || options.has('k'))
    changed.autoload = { ...changed.autoload, style: options.has('k') ? 'ksh' : 'zsh' };
  return changed;
}

/** Where to look for a function that was named without a directory: beside the running one, if that has a place. */
function inheritedPlace(shell: Shell, name: string): Autoload | undefined {
  const { absolute, directory = '' } = shell.running?.autoload ?? {};
  return absolute && isFunctionFile(shell, `${directory}/${name}`) ? { absolute, directory } : undefined;
}

/** `-r` and `-R` find the file now. */
function resolved(io: BuiltinIO, shell: Shell, definition: ShellFunction): ShellFunction {
  if (!io.options.has('r') && !io.options.has('R')) return definition;
  const directory = findDirectory(shell, definition);
  if (directory !== undefined)
    return {
      ...definition,
      autoload: {
        ...definition.autoload,
        directory: absolutePath(shell.runtime, directory || '.').replace(/\/\.$/, ''),
      },
    };
  if (io.options.has('R')) throw shell.runtime.error(notFoundMessage(definition.name));
  return definition;
}

function placed(io: BuiltinIO, definition: ShellFunction, place: Autoload | undefined): ShellFunction {
  const fallback = io.options.has('d') || definition.autoload?.fallback;
  return { ...definition, autoload: { ...definition.autoload, ...place, fallback } };
}

/** Marks a function for autoloading, or with `+X` loads it. One that is defined only gets the attributes. */
export function markForAutoload(io: BuiltinIO, text: string): number {
  const shell = shellOf(io.zsh);
  const slash = text.startsWith('/') ? text.lastIndexOf('/') : -1;
  const name = text.slice(slash + 1);
  const known = shell.functions.get(name);
  const definition = withAttributes(io, known ?? newFunction(shell, name, undefined));
  if (definition.body) {
    shell.functions.set(name, definition);
    return Number(io.options.hasPlus('X'));
  }
  const own = slash < 0 ? undefined : { directory: text.slice(0, slash) || '/', absolute: true };
  const marked = resolved(
    io,
    shell,
    placed(io, definition, own ?? (known ? undefined : inheritedPlace(shell, name))),
  );
  defineFunction(shell, marked);
  return Number(io.options.hasPlus('X') && !loadFunction(shell, marked));
}

/** `autoload -X` loads the running function anew, and calls it. */
export function reloadRunning(io: BuiltinIO, [directory, extra]: string[]): number {
  const shell = shellOf(io.zsh);
  const { runtime, running } = shell;
  if (extra !== undefined) return io.fail('-X: too many arguments');
  if (!running) throw runtime.error('bad autoload', { builtin: io.name });
  const definition = withAttributes(io, { ...running, body: undefined });
  shell.functions.set(
    running.name,
    placed(io, definition, directory === undefined ? undefined : { directory }),
  );
  return evaluate(shell, `${quote(runtime, running.name, 'single')} "$@"`);
}
