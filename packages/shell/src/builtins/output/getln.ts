import type { Builtin } from '@zshkit/core';
import { read } from '../input/read';

/** Takes the top line off the buffer stack, as `read -zr` does. */
export const getln: Builtin = {
  options: 'AclneE',
  run: (io, args) => io.forward(read, [`-zr${io.options.letters.replace('-', '')}`, '--', ...args]),
};
