import { Cell, type Runtime } from '@zshkit/core/internal';

/** The editing buffer stack, top last: `print -z` pushes onto it and `read -z` pops. */
export const bufferStack = (runtime: Runtime): Cell<readonly string[]> =>
  new Cell<readonly string[]>(runtime.journal, []);
