import type { Builtin } from '@zshkit/core';
import { evaluate } from '../../compile/code';
import { shellOf } from '../../shell';
import { getopts } from './getopts';
import { jumpBuiltins } from './jumps';
import { source } from './source';
import { trap } from './trap';

/** Builtins that take no options still drop a leading `--`. */
function withoutDashes(builtin: Builtin): Builtin {
  return { ...builtin, run: (io, args) => builtin.run(io, args[0] === '--' ? args.slice(1) : args) };
}

export const controlBuiltins: Record<string, Builtin> = {
  ':': { run: () => 0 },
  true: { run: () => 0 },
  false: { run: () => 1 },
  '.': withoutDashes(source),
  source: withoutDashes(source),
  eval: withoutDashes({ run: (io, args) => evaluate(shellOf(io.zsh), args.join(' ')) }),
  getopts,
  trap: withoutDashes(trap),
  ...jumpBuiltins,
};
