import type { Builtin } from '@zshkit/core';
import { runBuiltin } from '../../compile/lookup';
import { shellOf } from '../../shell';
import { read } from '../input/read';

/** Takes the top line off the buffer stack, as `read -zr` does. */
export const getln: Builtin = {
  options: 'AclneE',
  run: (io, args) =>
    runBuiltin(shellOf(io.zsh), io.name, read, [`-zr${io.options.letters.replace('-', '')}`, '--', ...args]),
};
