import type { Builtin, BuiltinIO } from '@zshkit/core';
import { loadFunction } from '../../functions/autoload';
import type { ShellFunction } from '../../functions/definition';
import { functionText } from '../../functions/listing';
import { defineFunction } from '../../functions/table';
import { findFunction } from '../../compile/lookup';
import { shellOf } from '../../shell';
import { eachMatch, sorted } from '../commands/names';
import { indentOf } from '../commands/whence';
import { markForAutoload, reloadRunning, withAttributes } from './autoload';
import { runMathFunctions } from './math';

const ATTRIBUTE_LETTERS = /[UuXtTWzkd]/;

const HAS_ATTRIBUTE: Readonly<Record<string, (definition: ShellFunction) => boolean | undefined>> = {
  u: ({ body }) => !body,
  U: ({ unaliased }) => unaliased,
  t: ({ traced }) => traced,
  T: ({ tracedAlone }) => tracedAlone,
  W: ({ warnsNested }) => warnsNested,
  z: ({ autoload }) => autoload?.style === 'zsh',
  k: ({ autoload }) => autoload?.style === 'ksh',
};

function show(
  io: BuiltinIO,
  name: string,
  namesOnly = io.options.hasPlus('f') || io.options.has('+'),
): boolean {
  const shell = shellOf(io.zsh);
  const definition = findFunction(shell, name);
  if (definition) io.write(namesOnly ? `${name}\n` : functionText(shell, definition, indentOf(io)));
  return definition !== undefined;
}

/** With no names, the functions that have one of the attributes in `letters`, or all. */
function list(io: BuiltinIO, letters: string): number {
  const { functions } = shellOf(io.zsh);
  const filters = Object.entries(HAS_ATTRIBUTE).filter(([letter]) => letters.includes(letter));
  const namesOnly = filters.some(([letter]) => io.options.hasPlus(letter)) || undefined;
  const wanted = letters.includes('U') ? filters.filter(([letter]) => letter !== 'u') : filters;
  for (const name of sorted(functions.keys())) {
    const definition = functions.get(name);
    if (definition && (wanted.length === 0 || wanted.some(([, has]) => has(definition))))
      show(io, name, namesOnly);
  }
  return 0;
}

function copy(io: BuiltinIO, args: readonly string[]): number {
  const shell = shellOf(io.zsh);
  const [from = '', name = ''] = args;
  if (args.length !== 2) return io.fail('-c: requires two arguments');
  const known = findFunction(shell, from);
  if (!known) return io.fail(`no such function: ${from}`);
  const loaded = known.body ? known : loadFunction(shell, known);
  if (loaded) defineFunction(shell, { ...loaded, name });
  return Number(!loaded);
}

/** Changes the attributes of one function, or with none to change prints it. */
function visit(io: BuiltinIO, letters: string, name: string): number {
  const shell = shellOf(io.zsh);
  if (!ATTRIBUTE_LETTERS.test(letters)) return Number(!show(io, name));
  if (io.name === 'autoload' || io.options.has('u') || io.options.has('U') || letters.includes('X'))
    return markForAutoload(io, name);
  const definition = shell.functions.get(name);
  if (definition) shell.functions.set(name, withAttributes(io, definition));
  return Number(!definition);
}

function conflicts({ options }: BuiltinIO): boolean {
  if (options.letters.includes('M')) return ATTRIBUTE_LETTERS.test(options.letters);
  return options.hasPlus('u') && options.has('U') ? true : options.has('k') && options.has('z');
}

/** `functions`, `autoload` and `typeset -f`. */
export function runFunctions(io: BuiltinIO, args: string[]): number {
  const { options } = io;
  const letters = options.letters + (io.name === 'autoload' ? 'u' : '');
  if (conflicts(io)) return io.fail('bad option(s)');
  if (Number.isNaN(indentOf(io))) return io.fail('number expected after -x');
  if (options.has('w')) return io.fail('not supported: zshkit has no word code');
  if (options.has('c')) return copy(io, args);
  if (letters.includes('M')) return runMathFunctions(io, args);
  if (options.has('X')) return reloadRunning(io, args);
  if (args.length === 0) return list(io, letters);
  if (!letters.includes('m')) return args.reduce((status, name) => visit(io, letters, name) || status, 0);
  const { functions } = shellOf(io.zsh);
  return Number(
    eachMatch(
      io,
      args,
      () => functions.keys(),
      (name) => visit(io, letters, name),
    ) < 0,
  );
}

export const functionBuiltins: Record<string, Builtin> = {
  autoload: { options: '+dmktrRTUwWXz', run: runFunctions },
  functions: { options: '+ckmMstTuUWx:z', run: runFunctions },
};
