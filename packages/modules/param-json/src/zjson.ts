import { type Builtin, type BuiltinIO, isZshError } from '@zshkit/core';
import { dump } from './dump';
import { load } from './load';
import { parse, print } from './plain';

interface Subcommand {
  /** Its one option. */
  readonly option?: string;
  readonly minArgs: number;
  readonly maxArgs: number;
  run(io: BuiltinIO, args: readonly string[], hasOption: boolean): number;
}

/** Runs `use` on a file, or on standard input. */
function withInput(io: BuiltinIO, file: string | undefined, use: (text: string) => void): number {
  const path = file === '-' ? undefined : file;
  let text: string;
  try {
    text = io.read(path);
  } catch (error) {
    if (isZshError(error)) throw error;
    return io.fail(`${io.zsh.describeFailure(error)}: ${file ?? '-'}`);
  }
  return reporting(io, () => use(text), path === undefined ? '' : `${path}: `);
}

/** The shell's errors end only this builtin, and are printed under its name. */
function reporting(io: BuiltinIO, body: () => void, prefix = ''): number {
  let message = '';
  const succeeded = io.zsh.attempt(() => {
    try {
      body();
      return true;
    } catch (error) {
      if (isZshError(error)) message = (error.code === 'syntax' ? prefix : '') + error.message;
      throw error;
    }
  });
  return succeeded ? 0 : io.fail(message);
}

function namesToDump(
  { zsh }: BuiltinIO,
  args: readonly string[],
  arePatterns: boolean,
): readonly string[] | undefined {
  if (!arePatterns) return args.length > 0 ? args : undefined;
  const patterns = args.map((text) => zsh.pattern(text));
  return zsh.params.names().filter((name) => patterns.some((pattern) => pattern.test(name)));
}

const SUBCOMMANDS: ReadonlyMap<string, Subcommand> = new Map<string, Subcommand>([
  [
    'dump',
    {
      option: '-m',
      minArgs: 0,
      maxArgs: Infinity,
      run: (io, args, arePatterns) =>
        reporting(io, () => io.write(dump(io.zsh, namesToDump(io, args, arePatterns)))),
    },
  ],
  [
    'load',
    {
      option: '-g',
      minArgs: 0,
      maxArgs: 1,
      run: (io, [file], global) => withInput(io, file, (text) => load(io.zsh, text, { global })),
    },
  ],
  [
    'parse',
    {
      minArgs: 1,
      maxArgs: 2,
      run: (io, [name = '', file]) => withInput(io, file, (text) => parse(io.zsh, name, text)),
    },
  ],
  [
    'print',
    {
      minArgs: 1,
      maxArgs: 1,
      run: (io, [name = '']) => reporting(io, () => io.write(`${print(io.zsh, name)}\n`)),
    },
  ],
]);

export const zjson: Builtin = {
  run(io, [name, ...args]) {
    const subcommand = SUBCOMMANDS.get(name ?? '');
    if (name === undefined) return io.fail('not enough arguments; use dump, load, parse or print');
    if (!subcommand) return io.fail(`unknown subcommand: ${name}; use dump, load, parse or print`);
    const hasOption = args.length > 0 && args[0] === subcommand.option;
    if (hasOption) args.shift();
    const [first = ''] = args;
    if (first === '--') args.shift();
    else if (/^-./.test(first)) return io.fail(`bad option: ${first}`);
    if (args.length < subcommand.minArgs) return io.fail('not enough arguments');
    if (args.length > subcommand.maxArgs) return io.fail('too many arguments');
    return subcommand.run(io, args, hasOption);
  },
};
