import type { Builtin } from '@zshkit/core';
import { evaluate } from '../../compile/code';
import { shellOf } from '../../shell';
import { withoutDashes } from './arguments';
import { getopts } from './getopts';
import { jumpBuiltins } from './jumps';
import { source } from './source';
import { trap } from './trap';

export const controlBuiltins: Record<string, Builtin> = {
  ':': { run: () => 0 },
  true: { run: () => 0 },
  false: { run: () => 1 },
  '.': source,
  source,
  eval: { run: (io, args) => evaluate(shellOf(io.zsh), withoutDashes(args).join(' ')) },
  getopts,
  trap,
  ...jumpBuiltins,
};
