import type { Builtin } from '@zshkit/core';
import { letBuiltin } from './let';
import { echo, print, pushln } from './print';
import { printf } from './printf';

export const outputBuiltins: Readonly<Record<string, Builtin>> = {
  echo,
  let: letBuiltin,
  print,
  printf,
  pushln,
};
