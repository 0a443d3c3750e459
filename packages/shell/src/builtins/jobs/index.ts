import type { Builtin } from '@zshkit/core';
import { disown, jobs, times } from './jobs';
import { kill } from './kill';
import { limit, ulimit, unlimit } from './ulimit';
import { wait } from './wait';

export const jobBuiltins: Readonly<Record<string, Builtin>> = {
  disown,
  jobs,
  kill,
  limit,
  times,
  ulimit,
  unlimit,
  wait,
};
