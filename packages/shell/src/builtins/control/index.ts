import type { Builtin } from '@zshkit/core';
import { evaluate } from '../../compile/code';
import type { FoldingBuiltin } from '../../compile/lookup';
import { shellOf } from '../../shell';
import { withoutDashes } from './arguments';
import { getopts } from './getopts';
import { jumpBuiltins } from './jumps';
import { source } from './source';
import { trap } from './trap';

function constant(status: number): FoldingBuiltin {
  const run = (): number => status;
  return { run, fold: () => run };
}

export const controlBuiltins: Record<string, Builtin> = {
  ':': constant(0),
  true: constant(0),
  false: constant(1),
  '.': source,
  source,
  eval: { run: (io, args) => evaluate(shellOf(io.zsh), withoutDashes(args).join(' ')) },
  getopts,
  trap,
  ...jumpBuiltins,
};
