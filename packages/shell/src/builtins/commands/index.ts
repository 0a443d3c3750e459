import type { Builtin } from '@zshkit/core';
import { alias } from './alias';
import { disable, enable } from './enable';
import { removalBuiltins } from './unhash';
import { whenceBuiltins } from './whence';

/** The interpreter takes these off the front of a command, so only a call from JavaScript runs one. */
const modifier: Builtin = { run: (io) => io.fail('only valid before a command') };

export const commandBuiltins: Record<string, Builtin> = {
  '-': modifier,
  builtin: modifier,
  exec: modifier,
  noglob: modifier,
  alias,
  enable,
  disable,
  ...removalBuiltins,
  ...whenceBuiltins,
};
