import type { Builtin } from '@zshkit/core';
import { getln } from './getln';
import { letBuiltin } from './let';
import { echo, print, pushln } from './print';
import { printf } from './printf';

export const outputBuiltins: Readonly<Record<string, Builtin>> = {
  echo,
  getln,
  let: letBuiltin,
  print,
  printf,
  pushln,
};
